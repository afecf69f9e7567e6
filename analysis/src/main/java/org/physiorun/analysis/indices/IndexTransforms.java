package org.physiorun.analysis.indices;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.physiorun.analysis.data.TimeSeries;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.indices.breathing.Lirr;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.indices.core.IndexResult;
import org.physiorun.analysis.indices.core.IndexSetting;
import org.physiorun.analysis.indices.core.NoValue;
import org.physiorun.analysis.indices.core.Observation;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.protocols.model.signals.Channel;

/** Indices made from another by writing a word around it, as in ln(rmssd). */
public final class IndexTransforms {
    /** One such word. */
    public record Transform(String word, String method, UnaryOperator<Index> applied) {}

    private static final String GATED = "gated";
    private static final Pattern CALL = Pattern.compile("([a-z]+)\\((.{1,60})\\)");

    public static final List<Transform> ALL = List.of(
            of("ln", "Its natural log.", "ln %s", unit -> "ln " + unit, UnaryOperator.identity(), IndexTransforms::log),
            of(
                    "ratio",
                    "Its ratio to its value in the baseline block.",
                    "%s against baseline",
                    unit -> "ratio",
                    UnaryOperator.identity(),
                    IndexTransforms::ratio),
            of(
                    "z",
                    "Its z-score among the blocks of the same run that count.",
                    "%s (z-score)",
                    unit -> "z",
                    UnaryOperator.identity(),
                    IndexTransforms::z),
            of(
                    "pulse",
                    "From the pulse wave's a-waves, even where there is an ECG.",
                    "%s (pulse wave)",
                    UnaryOperator.identity(),
                    channels -> channels.stream()
                            .map(channel -> channel == Channel.ECG ? Channel.PULSE : channel)
                            .toList(),
                    (index, observation) -> index.noted(observation.withBeatsFrom(Channel.PULSE))),
            of(
                    GATED,
                    "Only over the time in which breathing was regular: each half second whose 12 s window, centred on it, has LIRR under {gate_lirr} (gate_lirr). The ungated index is always shown beside it.",
                    "%s in regular breathing",
                    UnaryOperator.identity(),
                    channels -> Stream.concat(channels.stream(), Stream.of(Channel.RESPIRATION))
                            .distinct()
                            .toList(),
                    IndexTransforms::gated));

    private IndexTransforms() {}

    private static Transform of(
            String word,
            String method,
            String label,
            UnaryOperator<String> unit,
            UnaryOperator<List<Channel>> channels,
            BiFunction<Index, Observation, IndexResult.Value> formula) {
        return new Transform(
                word,
                method,
                index -> new Index(
                        word + "(" + index.name() + ")",
                        label.replace("%s", index.label()),
                        unit.apply(index.unit()),
                        channels.apply(index.channels()),
                        index.needs(),
                        index.meaning(),
                        index.method() + " " + method,
                        index.source(),
                        index.reach() == Index.Reach.WINDOW && !word.equals("pulse")
                                ? Index.Reach.POOLED
                                : index.reach(),
                        List.of(),
                        observation -> formula.apply(index, observation)));
    }

    static Optional<Index> named(String name, Function<String, Optional<Index>> inner) {
        Matcher call = CALL.matcher(name);
        return call.matches()
                ? ALL.stream()
                        .filter(transform -> transform.word.equals(call.group(1)))
                        .findFirst()
                        .flatMap(transform -> inner.apply(call.group(2)).map(transform.applied))
                : Optional.empty();
    }

    static List<String> companions(String name) {
        return name.contains(GATED + "(") ? List.of(name.replaceFirst(GATED + "\\((.*)\\)", "$1")) : List.of();
    }

    private static IndexResult.Value log(Index index, Observation observation) {
        IndexResult.Value value = index.noted(observation);
        if (!(value.value() > 0)) {
            throw new NoValue("has no log, as " + index.name() + " is not above 0");
        }
        return IndexResult.Value.of(Math.log(value.value())).noting(value.notes());
    }

    private static IndexResult.Value ratio(Index index, Observation observation) {
        IndexResult.Value value = index.noted(observation);
        Observation reference = observation.context().baseline(observation, index.channels());
        double baseline = index.number(reference).orElseThrow(() -> new NoValue("the baseline has no " + index.name()));
        List<String> ofBaseline = index.channels().stream()
                .flatMap(channel -> reference.usability().assessment(channel).notes().stream())
                .map(note -> "in the baseline, " + note)
                .toList();
        return IndexResult.Value.of(value.value() / baseline)
                .noting(value.notes())
                .noting(reference.span().equals(observation.span()) ? List.of() : ofBaseline);
    }

    private static IndexResult.Value z(Index index, Observation observation) {
        IndexResult.Value value = index.noted(observation);
        double[] all = observation.context().blocks().stream()
                .map(block -> block.withBeatsFrom(observation.heart()))
                .filter(block -> block.usability().whyLeftOut(index.channels()).isEmpty())
                .flatMapToDouble(block -> index.number(block).stream())
                .toArray();
        if (all.length < 3) {
            throw new NoValue("needs 3 complete blocks with a value that counts, has " + all.length);
        }
        return IndexResult.Value.of((value.value() - Numbers.mean(all)) / Numbers.sd(all))
                .noting(value.notes());
    }

    private static IndexResult.Value gated(Index index, Observation observation) {
        TimeSeries lirr = Lirr.series(observation, Lirr.USUAL_SECONDS);
        List<TimeSpan> regular = TimeSpan.union(IntStream.range(0, lirr.times().length)
                .filter(i -> lirr.values()[i] < observation.setting(IndexSetting.GATE_LIRR))
                .mapToObj(i -> new TimeSpan(
                        lirr.times()[i] - Lirr.USUAL_SECONDS / 2.0 - 0.26,
                        lirr.times()[i] - Lirr.USUAL_SECONDS / 2.0 + 0.26))
                .toList());
        if (regular.isEmpty()) {
            throw new NoValue("the breathing was never regular enough");
        }
        Observation kept = observation.keeping(regular);
        return index.noted(kept)
                .noting(List.of(Math.round(100 * kept.seconds() / observation.seconds())
                        + " % of the time had regular breathing, and was kept"));
    }
}
