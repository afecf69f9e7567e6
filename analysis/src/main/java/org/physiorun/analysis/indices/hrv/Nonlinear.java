package org.physiorun.analysis.indices.hrv;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.RrIntervals;
import org.physiorun.analysis.indices.core.Citations;
import org.physiorun.analysis.indices.core.Detrending;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.indices.core.IndexResult;
import org.physiorun.analysis.indices.core.IndexSetting;
import org.physiorun.analysis.indices.core.NoValue;
import org.physiorun.analysis.indices.core.Observation;
import org.physiorun.analysis.indices.core.ValidityConditions;
import org.physiorun.analysis.signal.KdTree;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.protocols.model.signals.Channel;

/** The heart's nonlinear indices. */
public final class Nonlinear {
    private static final String PIECES =
            "{nonlinear_piece? Over {nonlinear_piece} intervals, it is the mean over whole pieces of that many.|}"
                    + Detrending.METHOD;
    private static final String BY_DFA =
            " beats, side by side from the start, and each is detrended by a line. The slope of log fluctuation on log box size."
                    + PIECES;

    public static final List<Index> ALL = List.of(
            new Index.Family(List.of(Channel.ECG), "10 intervals", Citations.SAMPEN, ValidityConditions.lasting(3))
                    .index(
                            "sampen",
                            "sample entropy",
                            "nats",
                            "How hard the next interval is to foresee from the last few. Higher is less regular.",
                            "−ln of the share of matching templates of {sampen_m} intervals that still match with one more, within {sampen_r} SD.{sampen_all_templates? The last short template counts too.|}"
                                    + PIECES,
                            observation -> inPieces(observation, 10, piece -> sampen(observation, piece))),
            new Index.Family(List.of(Channel.ECG), "32 intervals", Citations.DFA, ValidityConditions.lasting(2))
                    .index(
                            "dfa_alpha1",
                            "DFA α1",
                            "exponent",
                            "How much the intervals wander: 0.5 is pure chance, and 1.5 a random walk.",
                            "The summed intervals are cut into boxes of {dfa_short_from} to {dfa_short_to}" + BY_DFA,
                            observation -> dfa(observation, IndexSetting.DFA_SHORT_FROM, IndexSetting.DFA_SHORT_TO)),
            new Index.Family(List.of(Channel.ECG), "128 intervals", Citations.DFA, ValidityConditions.lasting(5))
                    .index(
                            "dfa_alpha2",
                            "DFA α2",
                            "exponent",
                            "How much the intervals wander over longer stretches, of up to a minute.",
                            "The summed intervals are cut into boxes of {dfa_long_from} to {dfa_long_to}" + BY_DFA,
                            observation -> dfa(observation, IndexSetting.DFA_LONG_FROM, IndexSetting.DFA_LONG_TO)));

    private Nonlinear() {}

    private static IndexResult.Value inPieces(
            Observation observation, int least, ToDoubleFunction<RrIntervals> measure) {
        RrIntervals intervals = observation.requireInARow(least);
        if (Numbers.isConstant(intervals.ms())) {
            throw new NoValue(NoValue.STILL);
        }
        RrIntervals all = observation.detrended(intervals);
        int size = (int) observation.setting(IndexSetting.NONLINEAR_PIECE);
        List<RrIntervals> pieces = all.stretches().stream()
                .filter(stretch -> size >= least)
                .flatMap(stretch -> IntStream.range(0, stretch.count() / size)
                        .mapToObj(i -> new RrIntervals(List.of(stretch.slice(i * size, (i + 1) * size)))))
                .toList();
        return IndexResult.Value.of((pieces.isEmpty() ? List.of(all) : pieces)
                .stream().mapToDouble(measure).average().orElseThrow());
    }

    private static double sampen(Observation observation, RrIntervals intervals) {
        int m = (int) observation.setting(IndexSetting.SAMPEN_M);
        double r = observation.setting(IndexSetting.SAMPEN_R) * Numbers.sd(intervals.ms());
        double[][] longer = templates(intervals, m + 1);
        double matching = matchingShare(longer, m + 1, r);
        if (!(matching > 0)) {
            throw new NoValue("no two templates match, so more intervals are needed");
        }
        return Math.log(matchingShare(
                        observation.setting(IndexSetting.SAMPEN_ALL_TEMPLATES) > 0 ? templates(intervals, m) : longer,
                        m,
                        r)
                / matching);
    }

    private static double[][] templates(RrIntervals intervals, int length) {
        return intervals.stretches().stream()
                .flatMap(stretch -> IntStream.rangeClosed(0, stretch.count() - length)
                        .mapToObj(from -> Arrays.copyOfRange(stretch.ms(), from, from + length)))
                .toArray(double[][]::new);
    }

    private static double matchingShare(double[][] templates, int length, double r) {
        return (double) KdTree.pairsWithin(templates, length, r) / templates.length / (templates.length - 1);
    }

    private static IndexResult.Value dfa(Observation observation, IndexSetting from, IndexSetting to) {
        int smallest = (int) observation.setting(from);
        int largest = (int) observation.setting(to);
        if (smallest >= largest) {
            throw new NoValue("the setting " + from.word() + " must be under " + to.word());
        }
        return inPieces(observation, 2 * largest, piece -> {
            List<double[]> walks = piece.stretches().stream()
                    .map(stretch -> Numbers.centred(stretch.ms()))
                    .toList();
            walks.forEach(walk -> IntStream.range(1, walk.length).forEach(i -> walk[i] += walk[i - 1]));
            return Numbers.slope(
                    IntStream.rangeClosed(smallest, largest)
                            .mapToDouble(Math::log)
                            .toArray(),
                    IntStream.rangeClosed(smallest, largest)
                            .mapToDouble(box -> Math.log(fluctuation(walks, box)))
                            .toArray());
        });
    }

    private static double fluctuation(List<double[]> walks, int box) {
        return Numbers.rms(walks.stream()
                .flatMap(walk -> IntStream.range(0, walk.length / box)
                        .mapToObj(b -> Numbers.detrended(Arrays.copyOfRange(walk, b * box, (b + 1) * box))))
                .flatMapToDouble(Arrays::stream)
                .toArray());
    }
}
