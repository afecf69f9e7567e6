package org.physiorun.analysis.index;

import java.util.List;
import java.util.Optional;
import org.physiorun.protocols.model.Channel;
import org.physiorun.protocols.text.BadInput;
import org.physiorun.protocols.text.Spelling;
import org.physiorun.protocols.text.Words;
import org.physiorun.protocols.yaml.Vocabulary;

/** Every index that there is. A new one is one declaration, and one entry here. */
public final class Indices {
    public static final List<Index> ALL = List.of(
            Lirr.over(4),
            Lirr.over(12),
            Lirr.WHOLE,
            RhythmAdaptability.BREATH,
            TimeDomain.MEAN_HR,
            TimeDomain.SDNN,
            TimeDomain.RMSSD);

    /** What protocols are checked against. */
    public static final Vocabulary VOCABULARY = new Vocabulary() {
        @Override
        public List<String> indexNames() {
            return names();
        }

        @Override
        public Optional<List<Channel>> channelsFor(String index) {
            return find(index).map(found -> List.of(found.channel()));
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
                .or(() -> Lirr.named(name));
    }
}
