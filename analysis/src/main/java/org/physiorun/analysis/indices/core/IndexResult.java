package org.physiorun.analysis.indices.core;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.physiorun.analysis.data.TimeSeries;
import org.physiorun.analysis.signal.Numbers;

/** What an index comes to: a value, or a reason. Never NaN, and never 0 for unknown. */
public sealed interface IndexResult {
    /** The reason, or what a reader should know about the value. May be empty. */
    List<String> notes();

    OptionalDouble number();

    /** What the value is the mean of, where it is one. */
    default Optional<TimeSeries> series() {
        return Optional.empty();
    }

    record Value(double value, List<String> notes, Optional<TimeSeries> series) implements IndexResult {
        public static Value of(double value) {
            return new Value(value, List.of(), Optional.empty());
        }

        public static Value meanOf(TimeSeries series) {
            if (series.present().length == 0) {
                throw new NoValue(NoValue.STILL);
            }
            return new Value(Numbers.mean(series.present()), List.of(), Optional.of(series));
        }

        public Value noting(List<String> more) {
            return new Value(
                    value,
                    Stream.concat(notes.stream(), more.stream()).distinct().toList(),
                    series);
        }

        public Value notingIf(boolean holds, String note) {
            return holds ? noting(List.of(note)) : this;
        }

        @Override
        public OptionalDouble number() {
            return OptionalDouble.of(value);
        }
    }

    record Reason(String text) implements IndexResult {
        @Override
        public List<String> notes() {
            return List.of(text);
        }

        @Override
        public OptionalDouble number() {
            return OptionalDouble.empty();
        }
    }
}
