package org.physiorun.analysis.indices.hrv;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.RrIntervals;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSeries;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.indices.core.Citations;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.indices.core.IndexResult;
import org.physiorun.analysis.indices.core.IndexSetting;
import org.physiorun.analysis.indices.core.NoValue;
import org.physiorun.analysis.indices.core.Observation;
import org.physiorun.analysis.indices.core.SlidingWindows;
import org.physiorun.analysis.indices.core.ValidityConditions;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.analysis.signal.YuleWalker;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.support.Words;

/** The indices that are series over the whole run. A block gets the mean of the points stamped inside it. */
public final class WholeRunSeries {
    private static final int STATE_BEATS = 7;
    private static final Index.Family RATIOS =
            new Index.Family(List.of(Channel.ECG), "a baseline block, and 20 intervals", Citations.NEP);
    private static final String OVER_BASELINE =
            ", over its mean in the baseline block (of a file, the first 180 s); run-wide.";
    private static final String STATES =
            "On means of 7 beats, hr_ratio over {stress_threshold} is stress; otherwise nep_ratio over {relaxed_threshold} is relaxed; otherwise rest. The default thresholds were fitted on the source's own 26 people. ";

    /** The value of each in a series of states. */
    public static final List<String> STATE_WORDS = List.of("relaxed", "rest", "stress");

    public static final List<Index> ALL = List.of(
            RATIOS.needing("180 s")
                    .index(
                            "arv",
                            "ARV",
                            "ratio",
                            "How much of the heart's rhythm cannot be foreseen. Its source takes 0.2 as a warning of fainting; it also rises for a while when a load begins.",
                            "The intervals' spline at 2 Hz; for {arv_window} s every {arv_step} s, the residual variance of a Yule–Walker model (order up to {ar_order}, by final prediction error) over the window's variance; run-wide.",
                            observation -> inside(
                                    observation,
                                    arv(observation),
                                    observation.setting(IndexSetting.ARV_WINDOW) + " s")),
            RATIOS.needing("two windows of 30 s")
                    .index(
                            "balance",
                            "autonomic balance",
                            "z",
                            "Above 0 reads as the vagus nerve prevailing, against this person's own run.",
                            "z(ar_hf) − z(ar_lf_hf) on windows of {balance_window} s every {balance_step} s, z being taken within the run or over the blocks named by z_over; run-wide.",
                            observation -> inside(
                                            observation,
                                            balance(observation),
                                            "two windows of " + observation.setting(IndexSetting.BALANCE_WINDOW) + " s")
                                    .noting(
                                            List.of(
                                                    "its mean over the windows of its z-scores is 0, so its sign says something only if those hold both states")))
                    .validIf(ValidityConditions.BREATHING_IN_HF, ValidityConditions.unfoldedAt(1)),
            RATIOS.needing("two windows of 30 s")
                    .index(
                            "vagal_share",
                            "share of vagal balance",
                            "%",
                            "How much of the time the balance was above 0.",
                            "The share of the windows of balance that are above 0; run-wide.",
                            observation -> inside(
                                    observation,
                                    balance(observation)
                                            .map(value -> Double.isNaN(value) ? value : value > 0 ? 100 : 0),
                                    "two windows of " + observation.setting(IndexSetting.BALANCE_WINDOW) + " s")),
            RATIOS.index(
                    "hr_ratio",
                    "heart rate ratio",
                    "ratio",
                    "The heart rate against this person's baseline.",
                    "Each beat's instantaneous heart rate" + OVER_BASELINE,
                    observation -> inside(observation, hrRatio(observation), "1 interval")),
            RATIOS.index(
                    "cv_ratio",
                    "CVRR ratio",
                    "ratio",
                    "The heart's variation against this person's baseline.",
                    "CVRR of the last {ratio_window} intervals" + OVER_BASELINE,
                    observation -> inside(observation, cvRatio(observation), "20 intervals")),
            RATIOS.index(
                            "nep_ratio",
                            "NEP ratio",
                            "ratio",
                            "NEP against this person's baseline.",
                            "NEP of the last {ratio_window} intervals" + OVER_BASELINE,
                            observation -> inside(observation, nepRatio(observation), "20 intervals"))
                    .validIf(ValidityConditions.FINE_BEAT_TIMES),
            RATIOS.index(
                    "stress_share",
                    "share of stress",
                    "%",
                    "How much of the time the heart looked stressed.",
                    STATES + "The share of beats that are stress; run-wide.",
                    observation -> share(observation, "stress")),
            RATIOS.index(
                    "relaxed_share",
                    "share of relaxation",
                    "%",
                    "How much of the time the heart looked relaxed.",
                    STATES + "The share of beats that are relaxed; run-wide.",
                    observation -> share(observation, "relaxed")));

    private WholeRunSeries() {}

    private static IndexResult.Value inside(Observation observation, TimeSeries series, String needs) {
        observation.requireIntervals(1);
        TimeSeries own = series.where(observation::contains);
        if (own.present().length == 0) {
            throw new NoValue("needs " + needs.replace(".0 s", " s")
                    + " of beats that vary, without a gap, ending in this time; it has "
                    + Words.seconds(observation.intervals().coveredSeconds()));
        }
        return IndexResult.Value.meanOf(own);
    }

    /** Windows keep their places on the stretch's own grid, so a live series has the points of the one made afterwards. */
    private static TimeSeries splineWindows(
            RrIntervals run, double rateHz, double seconds, double stepSeconds, ToDoubleFunction<Signal> measure) {
        int step = (int) (stepSeconds * rateHz);
        return new RrIntervals(run.stretches().stream()
                        .filter(stretch -> stretch.count() >= 3)
                        .toList())
                .series(stretch -> {
                    Signal spline = SlidingWindows.spline(stretch, stretch.ms(), rateHz);
                    int skipped = Math.floorMod(-Math.round((spline.start() - stretch.origin()) * rateHz), step);
                    return SlidingWindows.of(
                            spline.slice(Math.min(skipped, spline.length()), spline.length()),
                            (int) (seconds * rateHz),
                            step,
                            measure);
                });
    }

    public static TimeSeries arv(Observation observation) {
        int order = (int) observation.setting(IndexSetting.AR_ORDER);
        return observation
                .context()
                .runWide(
                        "arv",
                        observation.heart(),
                        run -> splineWindows(
                                run,
                                2,
                                observation.setting(IndexSetting.ARV_WINDOW),
                                observation.setting(IndexSetting.ARV_STEP),
                                window -> YuleWalker.fit(window.samples(), order)
                                        .map(model -> model.residual() / model.covariance()[0])
                                        .orElse(Double.NaN)));
    }

    private static TimeSeries balance(Observation observation) {
        return observation.context().runWide("balance", observation.heart(), run -> {
            Function<ToDoubleFunction<FrequencyDomain.Powers>, TimeSeries> z = measure -> zScored(
                    splineWindows(
                            run,
                            1,
                            observation.setting(IndexSetting.BALANCE_WINDOW),
                            observation.setting(IndexSetting.BALANCE_STEP),
                            window -> measure.applyAsDouble(FrequencyDomain.arPowers(observation, window))),
                    observation.context().zOver(observation.heart()));
            TimeSeries hf = z.apply(FrequencyDomain.Powers::hf);
            TimeSeries ratio = z.apply(powers -> powers.lf() / powers.hf());
            return new TimeSeries(
                    hf.times(),
                    IntStream.range(0, hf.times().length)
                            .mapToDouble(i -> hf.values()[i] - ratio.values()[i])
                            .toArray());
        });
    }

    private static TimeSeries zScored(TimeSeries series, List<TimeSpan> over) {
        double[] reference = series.where(time -> over.stream().anyMatch(span -> span.contains(time)))
                .present();
        double mean = Numbers.mean(reference);
        double sd = Numbers.sd(reference);
        return series.map(value -> reference.length < 2 ? Double.NaN : (value - mean) / sd);
    }

    public static TimeSeries hrRatio(Observation observation) {
        return ratio(observation, "hr_ratio", RrIntervals::heartRate);
    }

    public static TimeSeries cvRatio(Observation observation) {
        return ratio(
                observation,
                "cv_ratio",
                run -> SlidingWindows.of(
                        run,
                        (int) observation.setting(IndexSetting.RATIO_WINDOW),
                        window -> Numbers.cvPercent(window.ms())));
    }

    public static TimeSeries nepRatio(Observation observation) {
        return ratio(
                observation,
                "nep_ratio",
                run -> SlidingWindows.of(run, (int) observation.setting(IndexSetting.RATIO_WINDOW), RrExtrema::nep));
    }

    private static TimeSeries ratio(Observation observation, String name, Function<RrIntervals, TimeSeries> formula) {
        observation.requireIntervals(1);
        return observation.context().runWide(name, observation.heart(), run -> {
            TimeSeries series = formula.apply(run);
            double baseline = Numbers.mean(
                    series.where(observation.context().baseline(observation, List.of(Channel.ECG))::contains)
                            .present());
            if (!(baseline > 1e-9)) {
                throw new NoValue("needs a baseline with 20 intervals that vary");
            }
            return series.map(value -> value / baseline);
        });
    }

    /** Each beat's place in {@link #STATE_WORDS}. */
    public static TimeSeries states(Observation observation) {
        TimeSeries rate = trailingMeans(hrRatio(observation));
        TimeSeries nep = trailingMeans(nepRatio(observation));
        double[] states = new double[nep.times().length];
        for (int i = 0, r = 0; i < states.length; i++) {
            while (r < rate.times().length - 1
                    && (rate.times()[r] < nep.times()[i] || Double.isNaN(rate.values()[r]))) {
                r++;
            }
            String state = rate.values()[r] > observation.setting(IndexSetting.STRESS_THRESHOLD)
                    ? "stress"
                    : nep.values()[i] > observation.setting(IndexSetting.RELAXED_THRESHOLD) ? "relaxed" : "rest";
            states[i] = Double.isNaN(nep.values()[i]) ? Double.NaN : STATE_WORDS.indexOf(state);
        }
        return new TimeSeries(nep.times(), states);
    }

    /** A break among the last 7 makes their mean NaN, so none spans a gap. */
    private static TimeSeries trailingMeans(TimeSeries series) {
        return new TimeSeries(
                series.times(),
                IntStream.rangeClosed(1, series.times().length)
                        .mapToDouble(to -> to < STATE_BEATS
                                ? Double.NaN
                                : Numbers.mean(Arrays.copyOfRange(series.values(), to - STATE_BEATS, to)))
                        .toArray());
    }

    private static IndexResult.Value share(Observation observation, String state) {
        return inside(
                observation,
                states(observation)
                        .map(value -> Double.isNaN(value) ? value : value == STATE_WORDS.indexOf(state) ? 100 : 0),
                "26 intervals");
    }
}
