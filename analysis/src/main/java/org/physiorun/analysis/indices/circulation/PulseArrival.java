package org.physiorun.analysis.indices.circulation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.RrIntervals;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSeries;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.indices.core.Citations;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.indices.core.IndexResult;
import org.physiorun.analysis.indices.core.NoValue;
import org.physiorun.analysis.indices.core.Observation;
import org.physiorun.analysis.indices.core.ValidityCondition;
import org.physiorun.analysis.indices.core.ValidityConditions;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.protocols.model.signals.Channel;

/** The time from each R peak to the pulse that it sends. */
public final class PulseArrival {
    /** The ventricle takes longer than this to open its valve, so an earlier upstroke is the last beat's. */
    private static final double EARLIEST_SECONDS = 0.05;

    private static final double REACH_SECONDS = 0.2;
    private static final double UNSTEADY_MS = 40;

    public static final Index INDEX = new Index.Family(
                    List.of(Channel.ECG, Channel.PULSE),
                    "1 beat in both signals",
                    Citations.USUAL,
                    ValidityConditions.BEATS_AT_THEIR_TIMES,
                    ValidityCondition.noted(
                            "the time is steady from beat to beat",
                            observation -> ValidityCondition.when(
                                    Numbers.sd(series(observation).present()) > UNSTEADY_MS,
                                    () -> "it varies by over 40 ms, so the two signals may not be on one clock")))
            .index(
                    "pulse_arrival_time",
                    "pulse arrival time",
                    "ms",
                    "How long the pulse takes from the heart's signal to the sensor. It shortens as blood pressure rises, and includes any delay in the sensor.",
                    "From the R peak to the foot of the next pulse wave, where the tangent at its steepest rise meets the level of its lowest point; the mean.",
                    observation -> IndexResult.Value.meanOf(series(observation)));

    private PulseArrival() {}

    private static TimeSeries series(Observation observation) {
        if (observation.heart() != Channel.ECG
                || !observation.detected().mistaken().isEmpty()) {
            throw new NoValue("needs both an ECG and a pulse wave");
        }
        Signal pulse = observation.require(Channel.PULSE);
        double[] upstrokes = observation
                .detected()
                .beats()
                .getOrDefault(Channel.PULSE, Beats.NONE)
                .times();
        TimeSeries series = observation
                .requireIntervals(1)
                .series(stretch -> new TimeSeries(
                        stretch.stamps(),
                        IntStream.range(0, stretch.count())
                                .mapToDouble(i -> {
                                    int next = Beats.firstAtOrAfter(upstrokes, stretch.times()[i] + EARLIEST_SECONDS);
                                    boolean paired = next < upstrokes.length
                                            && upstrokes[next] < stretch.times()[i + 1] + EARLIEST_SECONDS
                                            && stretch.fixes().subList(Math.max(0, i - 1), i + 1).stream()
                                                    .allMatch(RrIntervals.Fix.NONE::equals);
                                    return paired
                                            ? 1000
                                                    * (foot(pulse.within(new TimeSpan(
                                                                    upstrokes[next] - REACH_SECONDS,
                                                                    upstrokes[next] + REACH_SECONDS)))
                                                            - stretch.times()[i])
                                            : Double.NaN;
                                })
                                .toArray()));
        if (series.present().length == 0) {
            throw new NoValue("no R peak is followed by a pulse");
        }
        return series;
    }

    /** The slope is taken over about 30 ms, so that noise does not set it. */
    private static double foot(Signal around) {
        double[] y = around.samples();
        int half = (int) Math.max(1, Math.round(0.015 * around.rateHz()));
        return IntStream.range(half, y.length - half)
                .boxed()
                .max(Comparator.comparingDouble(i -> y[i + half] - y[i - half]))
                .filter(i -> y[i + half] > y[i - half])
                .map(i -> around.time(i
                        - 2 * half * (y[i] - Arrays.stream(y, 0, i).min().orElseThrow()) / (y[i + half] - y[i - half])))
                .orElse(Double.NaN);
    }
}
