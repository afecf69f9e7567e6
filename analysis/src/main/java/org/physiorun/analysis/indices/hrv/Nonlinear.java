package org.physiorun.analysis.indices.hrv;

import java.util.Arrays;
import java.util.List;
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
    private static final int SMALLEST_BOX = 4;
    private static final int LARGEST_BOX = 16;

    public static final List<Index> ALL = List.of(
            new Index.Family(List.of(Channel.ECG), "10 intervals", Citations.SAMPEN, ValidityConditions.lasting(3))
                    .index(
                            "sampen",
                            "sample entropy",
                            "nats",
                            "How hard the next interval is to foresee from the last few. Higher is less regular.",
                            "−ln of the share of matching templates of {sampen_m} intervals that still match with one more, within {sampen_r} SD."
                                    + Detrending.METHOD,
                            Nonlinear::sampen),
            new Index.Family(List.of(Channel.ECG), "32 intervals", Citations.DFA, ValidityConditions.lasting(2))
                    .index(
                            "dfa_alpha1",
                            "DFA α1",
                            "exponent",
                            "How much the intervals wander: 0.5 is pure chance, and 1.5 a random walk.",
                            "The summed intervals are cut into boxes of 4 to 16 beats, side by side from the start, and each is detrended by a line. The slope of log fluctuation on log box size."
                                    + Detrending.METHOD,
                            Nonlinear::dfa));

    private Nonlinear() {}

    private static IndexResult.Value sampen(Observation observation) {
        int m = (int) observation.setting(IndexSetting.SAMPEN_M);
        RrIntervals intervals = observation.detrended(observation.requireInARow(10));
        double r = observation.setting(IndexSetting.SAMPEN_R) * Numbers.sd(intervals.ms());
        double[][] templates = intervals.stretches().stream()
                .flatMap(stretch -> IntStream.range(0, stretch.count() - m)
                        .mapToObj(from -> Arrays.copyOfRange(stretch.ms(), from, from + m + 1)))
                .toArray(double[][]::new);
        long shorter = KdTree.pairsWithin(templates, m, r);
        long longer = KdTree.pairsWithin(templates, m + 1, r);
        if (longer == 0 || Numbers.isConstant(intervals.ms())) {
            throw new NoValue(longer == 0 ? "no two templates match, so more intervals are needed" : NoValue.STILL);
        }
        return IndexResult.Value.of(Math.log((double) shorter / longer));
    }

    private static IndexResult.Value dfa(Observation observation) {
        RrIntervals intervals = observation.detrended(observation.requireInARow(2 * LARGEST_BOX));
        if (Numbers.isConstant(intervals.ms())) {
            throw new NoValue(NoValue.STILL);
        }
        List<double[]> walks = intervals.stretches().stream()
                .map(stretch -> Numbers.centred(stretch.ms()))
                .toList();
        walks.forEach(walk -> IntStream.range(1, walk.length).forEach(i -> walk[i] += walk[i - 1]));
        return IndexResult.Value.of(Numbers.slope(
                IntStream.rangeClosed(SMALLEST_BOX, LARGEST_BOX)
                        .mapToDouble(Math::log)
                        .toArray(),
                IntStream.rangeClosed(SMALLEST_BOX, LARGEST_BOX)
                        .mapToDouble(box -> Math.log(fluctuation(walks, box)))
                        .toArray()));
    }

    private static double fluctuation(List<double[]> walks, int box) {
        return Numbers.rms(walks.stream()
                .flatMap(walk -> IntStream.range(0, walk.length / box)
                        .mapToObj(b -> Numbers.detrended(Arrays.copyOfRange(walk, b * box, (b + 1) * box))))
                .flatMapToDouble(Arrays::stream)
                .toArray());
    }
}
