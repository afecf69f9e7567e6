package org.physiorun.analysis.indices.breathing;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSeries;
import org.physiorun.analysis.indices.core.Citations;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.indices.core.IndexResult;
import org.physiorun.analysis.indices.core.IndexSetting;
import org.physiorun.analysis.indices.core.Observation;
import org.physiorun.analysis.indices.core.SlidingWindows;
import org.physiorun.analysis.indices.core.ValidityCondition;
import org.physiorun.analysis.indices.core.ValidityConditions;
import org.physiorun.analysis.signal.ArModel;
import org.physiorun.analysis.signal.IirFilter;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.support.Words;

/** The logarithm of the index of respiratory regularity: the width of the breathing spectrum's peak. */
public final class Lirr {
    public static final int USUAL_SECONDS = 12;
    public static final double STEP_SECONDS = 0.5;

    private static final double LEAST_WIDTH_HZ = 1e-9;
    private static final int SHORTEST_WINDOW_SECONDS = 4;
    private static final int SLOWEST_TRIED = 12;
    private static final int FASTEST_TRIED = 21;
    private static final double SCALED_BREATH_SECONDS = 4;
    private static final double SLOWEST_UNSTRETCHED = 7;
    private static final IirFilter HIGH_PASS = IirFilter.highPass(6, 0.1, 1 / STEP_SECONDS);
    private static final Pattern NAME = Pattern.compile("lirr_([1-9]\\d{0,3})s");
    private static final String UNIT = "log10 Hz";
    private static final String MEANING = "How irregular the breathing is. Lower is more regular.";
    private static final String METHOD =
            "Respiration is averaged to 2 Hz and high-passed at 0.1 Hz (causal Butterworth, order 6). IRR is the width of the highest"
                    + " peak of the Burg AR({lirr_order}) spectrum, {lirr_db} dB below its top, found exactly; LIRR is its log10. ";
    private static final ValidityCondition AT_A_TRIED_RATE =
            ValidityCondition.noted("the breathing is at 12 to 21 breaths/min", observation -> {
                long perMinute = Math.round(observation.breathingRate().orElse(SLOWEST_TRIED));
                return ValidityCondition.when(
                        perMinute < SLOWEST_TRIED || perMinute > FASTEST_TRIED,
                        () -> "breathing at about " + perMinute + " breaths/min is outside the " + SLOWEST_TRIED
                                + " to " + FASTEST_TRIED + " at which LIRR was tried; there it can mislead");
            });

    /** The deepest breath in a window sets its spectrum. */
    private static final ValidityCondition EVEN_DEPTH =
            ValidityCondition.noted("there are no frequent sighs", observation -> {
                double[] depths =
                        BreathingIndices.amplitudes(observation.breaths().all()).values();
                double usual = Numbers.median(depths);
                return ValidityCondition.when(
                        Numbers.share(depths, depth -> depth > 2.2 * usual) > 0.05,
                        () -> "frequent sighs pull the spectrum's peak away from the breathing rate");
            });

    private static final Index.Family PAPER = new Index.Family(
            List.of(Channel.RESPIRATION),
            "4 s",
            Citations.IRR,
            ValidityConditions.BREATH_FOUND,
            ValidityConditions.NO_PAUSE_IN_BREATHING);

    public static final List<Index> ALL = List.of(
            over(4),
            over(USUAL_SECONDS),
            PAPER.index(
                            "lirr_all",
                            "LIRR (whole block)",
                            UNIT,
                            MEANING,
                            METHOD + "The whole curve is one window.",
                            observation -> whole(observation, STEP_SECONDS))
                    .validIf(AT_A_TRIED_RATE),
            new Index.Family(
                            PAPER.channels(),
                            "3 whole breaths",
                            Citations.OURS + ": it was devised on the recordings of Pirhonen and Vehkaoja",
                            ValidityConditions.NO_PAUSE_IN_BREATHING,
                            BreathingRhythm.AGREES_WITH_COUNT)
                    .index(
                            "lirr_scaled",
                            "LIRR (scaled to the breath)",
                            UNIT,
                            MEANING + " Unlike plain LIRR, it is meant for slow breathing too.",
                            "lirr_all, after time is stretched so that the median breath lasts 4 s.",
                            Lirr::scaled),
            PAPER.needing("12 s")
                    .index(
                            "breath_peak_frequency",
                            "peak frequency of breathing",
                            "Hz",
                            "How fast the breathing is, read from its spectrum.",
                            "The mean frequency of the spectrum's highest peak, over the windows of lirr_12s. Below 7 breaths/min, which the high-pass would take out, time is first stretched as for lirr_scaled.",
                            Lirr::peakFrequency)
                    .validIf(ValidityConditions.NO_BREATH_HOLD, EVEN_DEPTH, BreathingRhythm.AGREES_WITH_COUNT));

    private Lirr() {}

    private static Index over(int seconds) {
        return PAPER.needing(seconds + " s")
                .index(
                        "lirr_" + seconds + "s",
                        "LIRR (" + seconds + " s windows)",
                        UNIT,
                        MEANING,
                        METHOD + "A window of " + seconds
                                + " s moves one sample at a time, and the value is the mean over windows.",
                        observation -> IndexResult.Value.meanOf(series(observation, seconds)))
                .validIf(AT_A_TRIED_RATE);
    }

    /** Any window can be asked for by name, as in lirr_30s. */
    public static Optional<Index> named(String name) {
        Matcher matcher = NAME.matcher(name);
        return matcher.matches() && Integer.parseInt(matcher.group(1)) >= SHORTEST_WINDOW_SECONDS
                ? Optional.of(over(Integer.parseInt(matcher.group(1))))
                : Optional.empty();
    }

    public static TimeSeries series(Observation observation, int seconds) {
        return slide(observation, STEP_SECONDS, seconds, Lirr::logWidth);
    }

    private static TimeSeries slide(
            Observation observation, double stepSeconds, int seconds, ToDoubleFunction<ArModel.Peak> measure) {
        int samples = 2 * seconds + 1;
        return TimeSeries.join(observation.requireCurves(stepSeconds, samples).stream()
                .map(curve -> slide(observation, curve, samples, measure))
                .toList());
    }

    /** Whatever the step, each sample counts as half a second. */
    private static IndexResult.Value whole(Observation observation, double stepSeconds) {
        List<Signal> curves = observation.requireCurves(stepSeconds, 2 * SHORTEST_WINDOW_SECONDS + 1);
        Signal longest = Collections.max(curves, Comparator.comparingInt(Signal::length));
        return IndexResult.Value.of(
                        IndexResult.Value.meanOf(slide(observation, longest, longest.length(), Lirr::logWidth))
                                .value())
                .notingIf(
                        curves.size() > 1,
                        "from the longest stretch without a gap, " + Words.seconds(longest.seconds()));
    }

    private static IndexResult.Value scaled(Observation observation) {
        return whole(
                observation,
                STEP_SECONDS * Numbers.median(observation.requireCycles(3).periods()) / SCALED_BREATH_SECONDS);
    }

    private static IndexResult.Value peakFrequency(Observation observation) {
        double perMinute = observation.breathingRate().orElse(SLOWEST_UNSTRETCHED);
        double step = STEP_SECONDS * (perMinute < SLOWEST_UNSTRETCHED ? 60 / perMinute / SCALED_BREATH_SECONDS : 1);
        return IndexResult.Value.meanOf(slide(observation, step, USUAL_SECONDS, peak -> peak.frequency() / step));
    }

    private static double[] highPassed(Signal curve) {
        double[] raw = curve.samples();
        return HIGH_PASS.causal(Arrays.stream(raw).map(value -> value - raw[0]).toArray());
    }

    /** The longest stretch, as it is modelled. */
    public static double[] curve(Observation observation) {
        return highPassed(
                Collections.max(observation.requireCurves(STEP_SECONDS, 61), Comparator.comparingInt(Signal::length)));
    }

    private static double logWidth(ArModel.Peak peak) {
        return Math.log10(Math.max(LEAST_WIDTH_HZ, peak.width() / STEP_SECONDS));
    }

    /** A window in which nothing moves has no point. */
    private static TimeSeries slide(
            Observation observation, Signal curve, int samples, ToDoubleFunction<ArModel.Peak> measure) {
        Signal filtered = curve.with(highPassed(curve));
        int order = (int) observation.setting(IndexSetting.LIRR_ORDER);
        return SlidingWindows.of(
                filtered,
                samples,
                1,
                window -> Numbers.isConstant(curve.within(window.span()).samples())
                        ? Double.NaN
                        : measure.applyAsDouble(ArModel.burg(window.samples(), 0, samples, order)
                                .highestPeak(observation.setting(IndexSetting.LIRR_DB))));
    }
}
