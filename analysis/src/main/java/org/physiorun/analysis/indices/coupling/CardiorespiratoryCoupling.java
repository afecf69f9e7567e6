package org.physiorun.analysis.indices.coupling;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.physiorun.analysis.data.Breaths;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSeries;
import org.physiorun.analysis.indices.breathing.BreathingIndices;
import org.physiorun.analysis.indices.core.Citations;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.indices.core.IndexResult;
import org.physiorun.analysis.indices.core.IndexSetting;
import org.physiorun.analysis.indices.core.NoValue;
import org.physiorun.analysis.indices.core.Observation;
import org.physiorun.analysis.indices.core.ValidityConditions;
import org.physiorun.analysis.indices.hrv.RrExtrema;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.analysis.signal.Spline;
import org.physiorun.analysis.signal.YuleWalker;
import org.physiorun.protocols.model.signals.Channel;

/** The indices that set the heart's rhythm of breathing against the breathing itself. */
public final class CardiorespiratoryCoupling {
    private static final double RATE_HZ = 2;
    private static final List<Channel> BOTH = List.of(Channel.ECG, Channel.RESPIRATION);
    private static final Index.Family BY_BREATH = new Index.Family(
            BOTH,
            "1 whole breath",
            Citations.SLEEP,
            ValidityConditions.NO_PAUSE_IN_BREATHING,
            ValidityConditions.BEATS_AT_THEIR_TIMES);
    private static final Index.Family HEART = new Index.Family(
            List.of(Channel.ECG), "35 s", Citations.RSA, ValidityConditions.BREATHING_IN_SEARCHED_BAND);
    private static final Index.Family LUNGS = new Index.Family(
            List.of(Channel.RESPIRATION), "3 whole breaths", Citations.RSA, ValidityConditions.NO_PAUSE_IN_BREATHING);
    private static final String PEAK =
            ": the highest peak of its Yule–Walker spectrum (order up to {ar_order}, by final prediction error) or, where there is none, of its differences'.";

    public static final List<Index> ALL = List.of(
            BY_BREATH
                    .needing("breaths of 3 different lengths")
                    .index(
                            "rsa_slope",
                            "RSA slope",
                            "bpm/s",
                            "How much more the heart rate swings with a longer breath.",
                            "Breaths are grouped by period, from 2 to 8 s in steps of 0.1 s. The slope of the groups' mean RSA amplitude on period.",
                            CardiorespiratoryCoupling::slope)
                    .reaching(Index.Reach.POOLED),
            LUNGS.index(
                    "breath_frequency",
                    "measured breathing frequency",
                    "Hz",
                    "How fast the breathing is.",
                    "1 over the time from each breath's peak to the next, splined at 2 Hz; the mean.{breath_cleaning? Each frequency above the mean + 0.5 SD is first replaced by the mean of the three before it.|}",
                    observation -> IndexResult.Value.meanOf(measured(observation))),
            new Index.Family(
                            BOTH,
                            "30 s",
                            Citations.NEP,
                            ValidityConditions.FINE_BEAT_TIMES,
                            ValidityConditions.NO_PAUSE_IN_BREATHING)
                    .index(
                            "nep_frequency_error",
                            "error of the NEP frequency",
                            "%",
                            "How far, from moment to moment, that estimate of the breathing rate is from the measured one.",
                            "The series of nep_frequency is moved {nep_shift} s earlier. The mean of 100 |estimate − f| / f, f being the series of breath_frequency.",
                            observation -> IndexResult.Value.of(
                                    nepError(observation, observation.setting(IndexSetting.NEP_SHIFT)))),
            new Index.Family(
                            BOTH,
                            "30 s",
                            Citations.RSA,
                            ValidityConditions.BREATHING_IN_SEARCHED_BAND,
                            ValidityConditions.NO_PAUSE_IN_BREATHING)
                    .index(
                            "rsa_frequency_error",
                            "error of the RSA frequency",
                            "%",
                            "How far the heart's estimate of the breathing rate is from the measured one.",
                            "100 |rsa_frequency − f| / f, where f is the mean of the breathing frequency (peak to peak, spline at 2 Hz).",
                            CardiorespiratoryCoupling::frequencyError),
            HEART.index(
                    "rsa_power_sd",
                    "SD of RSA power",
                    "ms²",
                    "How unsteady the heart's rhythm of breathing is.",
                    "The SD of the series of rsa_power.",
                    observation -> IndexResult.Value.of(Numbers.sd(
                            RsaWavelet.power(observation).series().orElseThrow().present()))),
            LUNGS.index(
                    "breath_amplitude_sd",
                    "SD of the depth of breathing",
                    "sensor units",
                    "How unsteady the depth of breathing is.",
                    "The SD of peak minus trough, splined at 2 Hz.",
                    observation -> IndexResult.Value.of(Numbers.sd(
                            splines(observation, BreathingIndices::amplitudes).present()))),
            HEART.index(
                    "rsa_power_peak",
                    "dominant frequency of RSA power",
                    "Hz",
                    "How quickly the heart's rhythm of breathing waxes and wanes.",
                    "Of the series of rsa_power" + PEAK,
                    observation -> peak(
                            observation, RsaWavelet.power(observation).series().orElseThrow())),
            LUNGS.index(
                    "breath_amplitude_peak",
                    "dominant frequency of the depth of breathing",
                    "Hz",
                    "How quickly the depth of breathing waxes and wanes.",
                    "Of peak minus trough, splined at 2 Hz" + PEAK,
                    observation -> peak(observation, splines(observation, BreathingIndices::amplitudes))),
            new Index.Family(BOTH, "35 s", Citations.RSA)
                    .index(
                            "breath_amplitude_nearest_peak",
                            "peak of the depth of breathing nearest the heart's",
                            "Hz",
                            "As the dominant frequency, but chosen so as to agree with the heart's, as its source did.",
                            "Of the two highest peaks in the spectrum behind breath_amplitude_peak, the one nearer to rsa_power_peak.",
                            CardiorespiratoryCoupling::nearestPeak));

    private CardiorespiratoryCoupling() {}

    /** The mean swing of the breaths of each length. */
    public static TimeSeries swingsByPeriod(Observation observation) {
        Map<Long, Double> groups = BreathByBreathRsa.measured(observation).stream()
                .filter(swing ->
                        swing.breath().seconds() >= 1.95 && swing.breath().seconds() < 8.05)
                .collect(Collectors.groupingBy(
                        swing -> Math.round(10 * swing.breath().seconds()),
                        TreeMap::new,
                        Collectors.averagingDouble(BreathByBreathRsa.Swing::bpm)));
        return new TimeSeries(
                groups.keySet().stream().mapToDouble(tenths -> tenths / 10.0).toArray(),
                groups.values().stream().mapToDouble(bpm -> bpm).toArray());
    }

    private static IndexResult.Value slope(Observation observation) {
        TimeSeries groups = swingsByPeriod(observation);
        double[] periods = groups.times();
        if (periods.length < 3) {
            throw new NoValue("needs breaths of 3 different lengths from 2 to 8 s, has " + periods.length);
        }
        return IndexResult.Value.of(Numbers.slope(periods, groups.values()))
                .notingIf(
                        periods[periods.length - 1] - periods[0] < 1,
                        "the breaths' lengths span under 1 s, so the slope is unsure");
    }

    private static TimeSeries splines(Observation observation, Function<List<Breaths.Breath>, TimeSeries> perBreath) {
        TimeSeries joined = TimeSeries.join(observation.requireCycles(3).stretches().stream()
                .map(perBreath)
                .filter(series -> series.times().length >= 3)
                .map(series -> TimeSeries.of(
                        Spline.of(series.times(), series.values(), series.times()[0], series.times()[0], RATE_HZ)))
                .toList());
        if (joined.times().length == 0) {
            throw new NoValue("needs 3 whole breaths without a gap");
        }
        return joined;
    }

    private static TimeSeries measured(Observation observation) {
        return splines(
                observation, breaths -> frequencies(breaths, observation.setting(IndexSetting.BREATH_CLEANING) > 0));
    }

    public static double nepError(Observation observation, double shiftSeconds) {
        TimeSeries measured = measured(observation);
        TimeSeries estimate = RrExtrema.frequency(observation, 2).series().orElseThrow();
        return IntStream.range(0, estimate.times().length)
                .mapToDouble(i -> 100
                        * Math.abs(estimate.values()[i] / measured.near(estimate.times()[i] - shiftSeconds, 1 / RATE_HZ)
                                - 1))
                .filter(Double::isFinite)
                .average()
                .orElseThrow(() -> new NoValue("needs beats and breaths at the same time"));
    }

    private static IndexResult.Value frequencyError(Observation observation) {
        double measured = Numbers.mean(measured(observation).present());
        IndexResult.Value estimate = RsaWavelet.frequency(observation);
        return IndexResult.Value.of(100 * Math.abs(estimate.value() - measured) / measured);
    }

    private static TimeSeries frequencies(List<Breaths.Breath> breaths, boolean cleaned) {
        double[] hz = IntStream.range(1, breaths.size())
                .mapToDouble(
                        i -> 1 / (breaths.get(i).peak() - breaths.get(i - 1).peak()))
                .toArray();
        double limit = cleaned ? Numbers.mean(hz) + 0.5 * Numbers.sd(hz) : Double.POSITIVE_INFINITY;
        for (int i = 3; i < hz.length; i++) {
            hz[i] = hz[i] > limit ? (hz[i - 1] + hz[i - 2] + hz[i - 3]) / 3 : hz[i];
        }
        return new TimeSeries(
                breaths.stream().skip(1).mapToDouble(Breaths.Breath::peak).toArray(), hz);
    }

    private static IndexResult.Value nearestPeak(Observation observation) {
        double heart = peaks(observation, RsaWavelet.power(observation).series().orElseThrow())[0];
        return IndexResult.Value.of(
                Arrays.stream(peaks(observation, splines(observation, BreathingIndices::amplitudes)))
                        .limit(2)
                        .boxed()
                        .min(Comparator.comparingDouble(hz -> Math.abs(hz - heart)))
                        .orElseThrow());
    }

    private static IndexResult.Value peak(Observation observation, TimeSeries series) {
        return IndexResult.Value.of(peaks(observation, series)[0]);
    }

    /** In Hz, from the highest down. */
    private static double[] peaks(Observation observation, TimeSeries series) {
        double[] x = Collections.max(
                        new Signal("", RATE_HZ, 0, series.values()).stretches(),
                        Comparator.comparingInt(Signal::length))
                .samples();
        return Stream.of(
                        x,
                        IntStream.range(1, x.length)
                                .mapToDouble(i -> x[i] - x[i - 1])
                                .toArray())
                .flatMap(values -> YuleWalker.fit(values, (int) observation.setting(IndexSetting.AR_ORDER)).stream())
                .map(model -> Arrays.stream(model.peaks())
                        .map(cycles -> cycles * RATE_HZ)
                        .toArray())
                .filter(peaks -> peaks.length > 0)
                .findFirst()
                .orElseThrow(() -> new NoValue("the series' spectrum has no peak"));
    }
}
