package org.physiorun.analysis.indices.coupling;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.RrIntervals;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSeries;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.indices.core.Citations;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.indices.core.IndexResult;
import org.physiorun.analysis.indices.core.NoValue;
import org.physiorun.analysis.indices.core.Observation;
import org.physiorun.analysis.indices.core.SlidingWindows;
import org.physiorun.analysis.indices.core.ValidityCondition;
import org.physiorun.analysis.indices.core.ValidityConditions;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.analysis.signal.Spectrum;
import org.physiorun.analysis.signal.Spline;
import org.physiorun.protocols.model.signals.Channel;

/** The breathing rate from the ECG alone: as the chest moves, the heart's axis turns, and the QRS complex grows and shrinks. */
public final class EcgDerivedRespiration {
    private static final double QRS_SECONDS = 0.06;
    private static final double RATE_HZ = 4;
    private static final int WINDOW_SECONDS = 40;
    private static final double SLOWEST_HZ = 0.07;
    private static final double FASTEST_HZ = 0.7;

    public static final Index INDEX = new Index.Family(
                    List.of(Channel.ECG),
                    "40 s of an ECG's waveform",
                    Citations.ECG_BREATHING,
                    ValidityConditions.NO_BREATH_HOLD,
                    ValidityCondition.noted("most windows agree", observation -> {
                        double[] rates = rates(observation).present();
                        double usual = Numbers.median(rates);
                        return ValidityCondition.when(
                                Numbers.share(rates, rate -> Math.abs(rate / usual - 1) < 0.2) < 0.65,
                                () -> "the size of the QRS complex has no one steady rhythm, so the rate is unsure");
                    }))
            .index(
                    "ecg_breath_rate",
                    "breathing rate from the ECG",
                    "/min",
                    "How fast the breathing is, read from the ECG alone. It cannot follow breathing that is faster than half the heart rate.",
                    "The height of each QRS complex, from its lowest to its highest point, is splined at 4 Hz. In windows of 38 s every 10 s, the highest peak of its spectrum from 0.07 to 0.7 Hz; the median.",
                    observation -> {
                        TimeSeries rates = rates(observation);
                        return new IndexResult.Value(Numbers.median(rates.present()), List.of(), Optional.of(rates));
                    })
            .reaching(Index.Reach.POOLED);

    private EcgDerivedRespiration() {}

    private static TimeSeries rates(Observation observation) {
        Signal ecg = observation
                .signal(Channel.ECG)
                .filter(signal -> observation.heart() == Channel.ECG)
                .orElseThrow(() -> new NoValue("needs the ECG's waveform, has only its beats"));
        TimeSeries rates = observation.requireSeconds(WINDOW_SECONDS).series(stretch -> {
            int[] normal = IntStream.range(1, stretch.count())
                    .filter(i -> stretch.fixes().get(i - 1) == RrIntervals.Fix.NONE
                            && stretch.fixes().get(i) == RrIntervals.Fix.NONE
                            && height(ecg, stretch.times()[i]) > 0)
                    .toArray();
            double[] times =
                    Arrays.stream(normal).mapToDouble(i -> stretch.times()[i]).toArray();
            double[] heights =
                    Arrays.stream(times).map(time -> height(ecg, time)).toArray();
            double fastest = Math.min(FASTEST_HZ, 0.5 * stretch.count() / stretch.seconds());
            return times.length < 10 || Numbers.isConstant(heights)
                    ? TimeSeries.join(List.of())
                    : SlidingWindows.of(
                            Spline.of(times, heights, stretch.origin(), stretch.times()[0], RATE_HZ),
                            (int) ((WINDOW_SECONDS - 2) * RATE_HZ),
                            (int) (10 * RATE_HZ),
                            window -> 60 * peak(window, fastest));
        });
        if (rates.present().length == 0) {
            throw new NoValue("the size of the QRS complex does not vary");
        }
        return rates;
    }

    private static double height(Signal ecg, double time) {
        return Numbers.range(
                ecg.within(new TimeSpan(time - QRS_SECONDS, time + QRS_SECONDS)).samples());
    }

    private static double peak(Signal window, double fastestHz) {
        Spectrum spectrum = Spectrum.hann(Numbers.detrended(window.samples()), 2048, RATE_HZ);
        double[] density = spectrum.density();
        return spectrum.bins(SLOWEST_HZ, fastestHz)
                .filter(k -> density[k] >= density[k - 1] && density[k] > density[k + 1])
                .boxed()
                .max(Comparator.comparingDouble(k -> density[k]))
                .map(k -> k * spectrum.binHz())
                .orElse(Double.NaN);
    }
}
