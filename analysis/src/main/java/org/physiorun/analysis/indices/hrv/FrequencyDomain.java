package org.physiorun.analysis.indices.hrv;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.physiorun.analysis.data.Curve;
import org.physiorun.analysis.data.RrIntervals;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSeries;
import org.physiorun.analysis.indices.core.Citations;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.indices.core.IndexResult;
import org.physiorun.analysis.indices.core.IndexSetting;
import org.physiorun.analysis.indices.core.NoValue;
import org.physiorun.analysis.indices.core.Observation;
import org.physiorun.analysis.indices.core.RrSpectrum;
import org.physiorun.analysis.indices.core.SlidingWindows;
import org.physiorun.analysis.indices.core.ValidityCondition;
import org.physiorun.analysis.indices.core.ValidityConditions;
import org.physiorun.analysis.signal.FirFilter;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.analysis.signal.Spectrum;
import org.physiorun.analysis.signal.YuleWalker;
import org.physiorun.protocols.model.signals.Channel;

/** The power of the heart's slow and quick rhythms, by three methods. */
public final class FrequencyDomain {

    private static final int FIR_EDGE_SAMPLES = 100;
    private static final FirFilter SMOOTHING = FirFilter.passing(0, 0.005, 2);
    private static final String LF = "The strength of the heart's rhythms of 7 to 25 s, which both its nerves carry.";
    private static final String HF = "The strength of the heart's rhythm of breathing. It follows the vagus nerve.";
    private static final String RATIO =
            "The slow rhythms against the quick. It has been read as the balance of the two nerves; that reading is disputed.";
    private static final String BANDS = "LF is {lf_low} to {lf_high} Hz, and HF {lf_high} to {hf_high} Hz. ";
    private static final String BY_WELCH =
            "The intervals' {welch_classic?not-a-knot|natural} spline at 4 Hz, less its {welch_classic?mean|linear trend}{detrend_lambda? and its smoothness-priors trend (λ = {detrend_lambda})|}; Welch's spectrum (Hann, segments of up to {welch_window} s that {welch_classic?overlap by {welch_overlap} %, from the start|cover the whole block and overlap by at least {welch_overlap} %}), {band_trapezoid?integrated between the exact edges|summed over its bins}. "
                    + BANDS;
    private static final String BY_AR =
            "The intervals' spline at 1 Hz; a Yule–Walker model at the order, up to {ar_order}, with the least final prediction error; its spectrum integrated exactly. "
                    + BANDS;
    private static final String BY_FIR =
            "The instantaneous heart rate's spline at 2 Hz is high-passed at {lf_low} Hz, split into LF and HF, squared, and low-passed at 0.005 Hz, all by"
                    + " 201-tap Hamming filters, giving L(t) and H(t). 50 s are dropped at each end. " + BANDS;
    private static final Index.Family WELCH =
            new Index.Family(List.of(Channel.ECG), "25 s", Citations.TASK_FORCE, ValidityConditions.BREATHING_IN_HF);
    private static final Index.Family SLOW =
            new Index.Family(WELCH.channels(), WELCH.needs(), WELCH.source(), ValidityConditions.lasting(5));
    private static final Index.Family AR = new Index.Family(
            WELCH.channels(),
            WELCH.needs(),
            Citations.NEP,
            ValidityConditions.BREATHING_IN_HF,
            ValidityConditions.unfoldedAt(1));
    private static final Index.Family FIR = new Index.Family(
            WELCH.channels(),
            "100 s",
            Citations.POSTURE,
            ValidityConditions.BREATHING_IN_HF,
            ValidityConditions.unfoldedAt(2));

    private static final ValidityCondition[] OF_LF = {ValidityConditions.lasting(2), ValidityConditions.STEADY_LF};
    private static final ValidityCondition[] OF_HF = {ValidityConditions.lasting(1), ValidityConditions.STEADY_HF};
    private static final ValidityCondition[] OF_BOTH = {
        ValidityConditions.lasting(2), ValidityConditions.STEADY_LF, ValidityConditions.STEADY_HF
    };

    record Powers(double lf, double hf) {}

    public static final List<Index> ALL = List.of(
            WELCH.index("lf", "LF power", "ms²", LF, BY_WELCH + "The power in LF.", welch(Powers::lf))
                    .validIf(OF_LF),
            WELCH.index("hf", "HF power", "ms²", HF, BY_WELCH + "The power in HF.", welch(Powers::hf))
                    .validIf(OF_HF),
            WELCH.index(
                            "lf_hf",
                            "LF/HF",
                            "ratio",
                            RATIO,
                            BY_WELCH + "LF over HF.",
                            welch(powers -> powers.lf / powers.hf))
                    .validIf(OF_BOTH),
            WELCH.index(
                            "lf_nu",
                            "normalised LF",
                            "%",
                            RATIO,
                            BY_WELCH + "100 LF / (LF + HF).",
                            welch(powers -> 100 * powers.lf / (powers.lf + powers.hf)))
                    .validIf(OF_BOTH),
            WELCH.index(
                            "hf_nu",
                            "normalised HF",
                            "%",
                            RATIO,
                            BY_WELCH + "100 HF / (LF + HF).",
                            welch(powers -> 100 * powers.hf / (powers.lf + powers.hf)))
                    .validIf(OF_BOTH),
            WELCH.index(
                            "ln_hf",
                            "ln HF",
                            "ln ms²",
                            HF,
                            BY_WELCH + "The natural log of HF.",
                            welch(powers -> Math.log(powers.hf)))
                    .validIf(OF_HF),
            SLOW.index(
                    "vlf",
                    "VLF power",
                    "ms²",
                    "The strength of the heart's rhythms that are slower than 25 s. Detrending takes most of it away.",
                    BY_WELCH + "The power below LF.",
                    upTo(0)),
            SLOW.index(
                    "total_power",
                    "total power",
                    "ms²",
                    "The strength of all the heart's rhythms together. It is near the square of SDNN.",
                    BY_WELCH + "The power from 0 Hz to the end of HF.",
                    upTo(2)),
            WELCH.index(
                            "lf_peak",
                            "LF peak",
                            "Hz",
                            "The frequency of the strongest slow rhythm.",
                            BY_WELCH + "The highest point in LF.",
                            peak(0))
                    .validIf(ValidityConditions.lasting(2)),
            WELCH.index(
                            "hf_peak",
                            "HF peak",
                            "Hz",
                            "The frequency of the strongest quick rhythm, which is usually that of the breathing.",
                            BY_WELCH + "The highest point in HF.",
                            peak(1))
                    .validIf(ValidityConditions.lasting(1)),
            FIR.index(
                    "fir_lf_fraction",
                    "LF's share (FIR)",
                    "ratio",
                    RATIO,
                    BY_FIR + "The mean of L / (L + H).",
                    fir(powers -> powers.lf / (powers.lf + powers.hf))),
            FIR.index(
                    "fir_lf_hf",
                    "LF/HF (FIR)",
                    "ratio",
                    RATIO,
                    BY_FIR + "The mean of L / H.",
                    fir(powers -> powers.lf / powers.hf)),
            AR.index("ar_lf", "LF power (AR)", "ms²", LF, BY_AR + "The power in LF.", ar(Powers::lf))
                    .validIf(OF_LF),
            AR.index("ar_hf", "HF power (AR)", "ms²", HF, BY_AR + "The power in HF.", ar(Powers::hf))
                    .validIf(OF_HF),
            AR.index(
                            "ar_lf_hf",
                            "LF/HF (AR)",
                            "ratio",
                            RATIO,
                            BY_AR + "LF over HF.",
                            ar(powers -> powers.lf / powers.hf))
                    .validIf(OF_BOTH));

    private FrequencyDomain() {}

    /** The edges of the two bands. */
    private static double[] edges(Observation observation) {
        double[] edges = Stream.of(IndexSetting.LF_LOW, IndexSetting.LF_HIGH, IndexSetting.HF_HIGH)
                .mapToDouble(observation::setting)
                .toArray();
        if (edges[0] >= edges[1] || edges[1] >= edges[2]) {
            throw new NoValue("the settings lf_low, lf_high and hf_high must rise");
        }
        return edges;
    }

    private static Function<Observation, IndexResult.Value> banded(
            BiFunction<Observation, RrIntervals.Stretch, Powers> method, ToDoubleFunction<Powers> measure) {
        return observation -> observation.onLongest(
                RrSpectrum.LEAST_SECONDS,
                stretch -> IndexResult.Value.of(measure.applyAsDouble(
                        Numbers.isConstant(stretch.ms()) ? new Powers(0, 0) : method.apply(observation, stretch))));
    }

    private static Function<Observation, IndexResult.Value> welch(ToDoubleFunction<Powers> measure) {
        return banded(
                (observation, stretch) -> {
                    double[] edges = edges(observation);
                    return new Powers(power(observation, edges[0], edges[1]), power(observation, edges[1], edges[2]));
                },
                measure);
    }

    private static double power(Observation observation, double lowHz, double highHz) {
        return observation.setting(IndexSetting.BAND_TRAPEZOID) > 0
                ? welch(observation).integral(lowHz, highHz)
                : welch(observation).power(lowHz, highHz);
    }

    /** From 0 Hz to one of the edges. */
    private static Function<Observation, IndexResult.Value> upTo(int edge) {
        return banded(
                (observation, stretch) -> new Powers(power(observation, 0, edges(observation)[edge]), 0), Powers::lf);
    }

    private static Function<Observation, IndexResult.Value> peak(int band) {
        return observation -> observation.onLongest(RrSpectrum.LEAST_SECONDS, stretch -> {
            if (Numbers.isConstant(stretch.ms())) {
                throw new NoValue(NoValue.STILL);
            }
            double[] edges = edges(observation);
            return IndexResult.Value.of(observation.rhythm().orElseThrow().peak(edges[band], edges[band + 1]));
        });
    }

    public static Spectrum welch(Observation observation) {
        observation.requireSeconds(RrSpectrum.LEAST_SECONDS);
        return observation.rhythm().orElseThrow().spectrum();
    }

    private static Function<Observation, IndexResult.Value> ar(ToDoubleFunction<Powers> measure) {
        return banded(
                (observation, stretch) -> arPowers(observation, SlidingWindows.spline(stretch, stretch.ms(), 1)),
                measure);
    }

    /** Of a spline at 1 Hz. */
    static Powers arPowers(Observation observation, Signal spline) {
        double[] edges = edges(observation);
        return YuleWalker.fit(spline.samples(), (int) observation.setting(IndexSetting.AR_ORDER))
                .map(model ->
                        new Powers(model.power(edges[0], edges[1]), model.power(edges[1], Math.min(0.5, edges[2]))))
                .orElse(new Powers(Double.NaN, Double.NaN));
    }

    private static Function<Observation, IndexResult.Value> fir(ToDoubleFunction<Powers> measure) {
        return observation -> {
            Envelopes both = observation.once(Envelopes.class, () -> envelopes(observation));
            double[] values = new double[both.lf.values().length];
            Arrays.setAll(
                    values,
                    i -> measure.applyAsDouble(
                            new Powers(both.lf.values()[i], both.hf.values()[i])));
            return IndexResult.Value.meanOf(new TimeSeries(both.lf.times(), values));
        };
    }

    /** L(t) and H(t). They are NaN where the intervals do not vary. */
    private record Envelopes(TimeSeries lf, TimeSeries hf) {}

    private static Envelopes envelopes(Observation observation) {
        List<Envelopes> each = observation.requireSeconds(FIR_EDGE_SAMPLES).stretches().stream()
                .map(stretch -> {
                    List<Signal> bands = split(observation, stretch);
                    boolean still = Numbers.isConstant(stretch.ms());
                    return new Envelopes(envelope(bands.get(0), still), envelope(bands.get(1), still));
                })
                .toList();
        return new Envelopes(
                TimeSeries.join(each.stream().map(Envelopes::lf).toList()),
                TimeSeries.join(each.stream().map(Envelopes::hf).toList()));
    }

    /** LF and HF, of the heart rate at 2 Hz. */
    private static List<Signal> split(Observation observation, RrIntervals.Stretch stretch) {
        double[] edges = edges(observation);
        Signal rate = SlidingWindows.spline(stretch, stretch.bpm(), 2);
        double[] x = FirFilter.passing(edges[0], 1, 2).apply(Numbers.centred(rate.samples()));
        return List.of(
                rate.with(FirFilter.passing(edges[0], edges[1], 2).apply(x)),
                rate.with(FirFilter.passing(edges[1], edges[2], 2).apply(x)));
    }

    public static List<Curve> parts(Observation observation) {
        List<Signal> bands = split(observation, observation.longest(RrSpectrum.LEAST_SECONDS));
        return List.of(new Curve("LF", TimeSeries.of(bands.get(0))), new Curve("HF", TimeSeries.of(bands.get(1))));
    }

    private static TimeSeries envelope(Signal band, boolean still) {
        double[] power = SMOOTHING.apply(Arrays.stream(band.samples())
                .map(value -> still ? Double.NaN : value * value)
                .toArray());
        return TimeSeries.of(band.with(power).slice(FIR_EDGE_SAMPLES, power.length - FIR_EDGE_SAMPLES));
    }
}
