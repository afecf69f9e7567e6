package org.physiorun.analysis.formats.core;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;

/**
 * What the user says of a file, where the file does not say it itself.
 *
 * @param channel a label, or a number from 1
 * @param span the time to take, on the file's own clock
 * @param timeUnit that of the file's time column
 * @param intervalUnit that of its RR intervals
 */
public record ReadOptions(
        Optional<TrackKind> as,
        Optional<String> channel,
        OptionalDouble rateHz,
        TimeSpan span,
        Optional<String> timeUnit,
        Optional<String> intervalUnit) {
    public static final List<String> TIME_UNITS = List.of("s", "ms", "us", "ns");
    public static final List<String> INTERVAL_UNITS = List.of("ms", "s", "1/1024", "1/256");

    public static final ReadOptions NONE =
            new ReadOptions(Optional.empty(), Optional.empty(), OptionalDouble.empty(), TimeSpan.ALL);
    public static final double HIGHEST_RATE_HZ = 200_000;

    public ReadOptions(Optional<TrackKind> as, Optional<String> channel, OptionalDouble rateHz, TimeSpan span) {
        this(as, channel, rateHz, span, Optional.empty(), Optional.empty());
    }

    public ReadOptions {
        timeUnit.ifPresent(unit -> requireUnit(unit, TIME_UNITS, "a time column"));
        intervalUnit.ifPresent(unit -> requireUnit(unit, INTERVAL_UNITS, "RR intervals"));
        if (rateHz.isPresent() && !(rateHz.getAsDouble() > 0 && rateHz.getAsDouble() <= HIGHEST_RATE_HZ)) {
            throw new BadInput("A rate of " + Words.exact(rateHz.getAsDouble())
                    + " Hz cannot be right. Give the samples a second, above 0 and up to "
                    + Words.exact(HIGHEST_RATE_HZ) + ".");
        }
        if (!(span.from() < span.to())) {
            throw new BadInput("\"from\" (" + Words.exact(span.from()) + " s) must come before \"to\" ("
                    + Words.exact(span.to()) + " s). Both are seconds on the file's clock.");
        }
    }

    public static void requireUnit(String unit, List<String> units, String what) {
        if (units.stream().noneMatch(known -> ColumnLabels.secondsPer(known).equals(ColumnLabels.secondsPer(unit)))) {
            throw new BadInput(Words.quote(unit) + " is not a unit of " + what + ". Give one of "
                    + String.join(", ", units) + ".");
        }
    }

    public ReadOptions within(TimeSpan other) {
        return new ReadOptions(as, channel, rateHz, other, timeUnit, intervalUnit);
    }
}
