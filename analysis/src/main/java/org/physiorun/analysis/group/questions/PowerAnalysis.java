package org.physiorun.analysis.group.questions;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.TimeSeries;
import org.physiorun.analysis.stats.PairedT;
import org.physiorun.analysis.stats.Power;

/** Power against the number of people, by formula and by drawing them. */
final class PowerAnalysis {
    static final int USUAL_DRAW = 10;
    private static final int POINTS = 30;

    private PowerAnalysis() {}

    /** Of a paired t test; empty where that could not be made. */
    static Optional<OutcomeDetail.PowerCurve> of(String name, OutcomeDetail.Pair pair, int drawsOf) {
        return pair.row().effect().map(dz -> {
            Power power = new Power(dz.value());
            OptionalInt needed = power.peopleNeeded();
            double[] differences =
                    PairedT.differences(pair.a().values(), pair.b().values());
            int most = Math.max(Math.max(20, differences.length), Math.min(200, needed.orElse(0)));
            return new OutcomeDetail.PowerCurve(
                    name,
                    differences.length,
                    dz.value(),
                    needed,
                    tabulate(
                            IntStream.rangeClosed(0, POINTS).map(i -> 2 + (most - 2) * i * i / (POINTS * POINTS)),
                            power::at),
                    tabulate(
                            IntStream.of(5, 10, 15, 20, 30, drawsOf).filter(people -> people < differences.length),
                            people -> Power.subsampled(differences, people)));
        });
    }

    private static TimeSeries tabulate(IntStream sizes, IntToDoubleFunction function) {
        int[] people = sizes.distinct().sorted().toArray();
        return new TimeSeries(
                Arrays.stream(people).asDoubleStream().toArray(),
                Arrays.stream(people).mapToDouble(function).toArray());
    }
}
