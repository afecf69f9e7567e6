package org.physiorun.analysis.index;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Spelling;
import org.physiorun.protocols.support.Words;
import org.physiorun.protocols.yaml.parsing.Vocabulary;

/** Every index that there is. A new one is one declaration in one of these families. */
public final class Indices {
    public static final List<Index> ALL = Stream.of(
                    Lirr.ALL,
                    Breathing.ALL,
                    List.of(RhythmAdaptability.BREATH),
                    Pacing.ALL,
                    TimeDomain.ALL,
                    Bands.ALL,
                    Complexity.ALL,
                    Extremes.ALL,
                    Wavelet.ALL,
                    List.of(RhythmAdaptability.HEART),
                    RunWide.ALL,
                    Coupling.ALL,
                    Sleep.ALL,
                    Tasks.ALL)
            .flatMap(List::stream)
            .toList();

    /** What protocols are checked against. */
    public static final Vocabulary VOCABULARY = new Vocabulary() {
        @Override
        public List<String> indexNames() {
            return names();
        }

        @Override
        public Optional<List<Channel>> channelsFor(String index) {
            return find(index).map(Index::channels);
        }

        @Override
        public List<String> companions(String index) {
            return Transforms.companions(index);
        }

        @Override
        public List<String> viewNames() {
            return Views.ALL.stream().map(View::name).toList();
        }

        @Override
        public Map<String, Bounds> settings() {
            return Setting.bounds();
        }

        @Override
        public Map<String, List<Channel>> monitors() {
            return Monitor.ALL.stream()
                    .collect(Collectors.toMap(
                            Monitor::name, Monitor::channels, (first, second) -> first, LinkedHashMap::new));
        }
    };

    private Indices() {}

    public static List<String> names() {
        return ALL.stream().map(Index::name).toList();
    }

    public static Index named(String name) {
        return find(name)
                .orElseThrow(
                        () -> new BadInput(Words.quote(name) + " is not an index. " + Spelling.advice(name, names())));
    }

    private static Optional<Index> find(String name) {
        return ALL.stream()
                .filter(index -> index.name().equals(name))
                .findFirst()
                .or(() -> Lirr.named(name))
                .or(() -> Transforms.named(name, Indices::find));
    }
}
