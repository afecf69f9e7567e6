package org.physiorun.analysis.indices.circulation;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.RrIntervals;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.indices.core.Citations;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.indices.core.IndexResult;
import org.physiorun.analysis.indices.core.IndexSetting;
import org.physiorun.analysis.indices.core.NoValue;
import org.physiorun.analysis.indices.core.Observation;
import org.physiorun.analysis.indices.core.ValidityConditions;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.support.Words;

/** Baroreflex sensitivity, by the sequence method. */
public final class Baroreflex {
    private static final double LEAST_MMHG = 1;
    private static final double LEAST_MS = 5;
    private static final double LEAST_R = 0.85;
    private static final int FEW = 5;

    public static final Index INDEX = new Index.Family(
                    List.of(Channel.ECG, Channel.PRESSURE),
                    "1 sequence",
                    Citations.SEQUENCES,
                    ValidityConditions.BEATS_AT_THEIR_TIMES,
                    ValidityConditions.lasting(2))
            .index(
                    "brs_sequence",
                    "baroreflex sensitivity",
                    "ms/mmHg",
                    "How much the heart slows when the blood pressure rises.",
                    "Each RR interval is paired with the highest pressure {brs_lag?in the interval {brs_lag} before it|inside it}. A sequence is a run of 3 or more uncorrected beats in which both rise, or both fall, by at least 5 ms and 1 mmHg at each step, with r of 0.85 or more. The mean of their slopes.",
                    Baroreflex::value);

    private Baroreflex() {}

    private static IndexResult.Value value(Observation observation) {
        Signal wave = BloodPressure.wave(observation);
        int lag = (int) observation.setting(IndexSetting.BRS_LAG);
        double[] slopes = observation.requireInARow(3 + lag).stretches().stream()
                .flatMapToDouble(stretch -> slopes(
                        IntStream.range(0, stretch.count())
                                .mapToDouble(i -> {
                                    DoubleSummaryStatistics mmHg =
                                            BloodPressure.between(wave, stretch.times()[i], stretch.times()[i + 1]);
                                    return BloodPressure.isPlausible(mmHg)
                                                    && stretch.fixes().get(i) == RrIntervals.Fix.NONE
                                            ? mmHg.getMax()
                                            : Double.NaN;
                                })
                                .toArray(),
                        IntStream.range(0, stretch.count())
                                .mapToDouble(i ->
                                        stretch.fixes().get(i) == RrIntervals.Fix.NONE ? stretch.ms()[i] : Double.NaN)
                                .toArray(),
                        lag))
                .toArray();
        if (slopes.length == 0) {
            throw new NoValue("the pressure and the RR intervals never rose or fell together for 3 beats");
        }
        return IndexResult.Value.of(Numbers.mean(slopes))
                .notingIf(slopes.length < FEW, "it rests on only " + Words.count(slopes.length, "sequence"));
    }

    /** Each sequence's slope. The arrays have an entry for each beat, and a NaN ends a sequence. */
    public static DoubleStream slopes(double[] systolic, double[] intervalsMs, int lag) {
        double[] mmHg = Arrays.copyOf(systolic, Math.max(0, systolic.length - lag));
        double[] ms = Arrays.copyOfRange(intervalsMs, intervalsMs.length - mmHg.length, intervalsMs.length);
        IntUnaryOperator way = i -> i + 1 == ms.length
                ? 0
                : IntStream.of(1, -1)
                        .filter(sign -> sign * (mmHg[i + 1] - mmHg[i]) >= LEAST_MMHG - 1e-9
                                && sign * (ms[i + 1] - ms[i]) >= LEAST_MS - 1e-9)
                        .findFirst()
                        .orElse(0);
        DoubleStream.Builder slopes = DoubleStream.builder();
        for (int from = 0, to = 1; to < ms.length; to++) {
            if (way.applyAsInt(to) != way.applyAsInt(from)) {
                double[] x = Arrays.copyOfRange(mmHg, from, to + 1);
                double[] y = Arrays.copyOfRange(ms, from, to + 1);
                if (way.applyAsInt(from) != 0 && x.length >= 3 && Numbers.correlation(x, y) >= LEAST_R) {
                    slopes.add(Numbers.slope(x, y));
                }
                from = to;
            }
        }
        return slopes.build();
    }
}
