package org.physiorun.analysis.index;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.physiorun.analysis.data.Series;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.signal.ArModel;
import org.physiorun.analysis.signal.Filter;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.protocols.model.Channel;
import org.physiorun.protocols.text.Words;

/** The logarithm of the index of respiratory regularity: the width of the breathing spectrum's peak. */
final class Lirr {
    private static final double STEP_SECONDS = 0.5;
    private static final int ORDER = 4;
    private static final double BELOW_DB = 6;
    private static final double LEAST_WIDTH_HZ = 1e-9;
    private static final int SHORTEST_WINDOW_SECONDS = 4;
    private static final int SLOWEST_TRIED = 12;
    private static final int FASTEST_TRIED = 21;
    private static final Filter HIGH_PASS = Filter.highPass(6, 0.1, 1 / STEP_SECONDS);
    private static final Pattern NAME = Pattern.compile("lirr_([1-9]\\d{0,3})s");

    static final Index WHOLE = declare("lirr_all", "whole block", "The whole curve is one window.", Lirr::whole);

    private Lirr() {}

    static Index over(int seconds) {
        return declare(
                "lirr_" + seconds + "s",
                seconds + " s windows",
                "A window of " + seconds + " s moves one sample at a time, and the value is the mean over windows.",
                observation -> windowed(observation, 2 * seconds + 1));
    }

    /** Any window can be asked for by name, as in lirr_30s. */
    static Optional<Index> named(String name) {
        Matcher matcher = NAME.matcher(name);
        return matcher.matches() && Integer.parseInt(matcher.group(1)) >= SHORTEST_WINDOW_SECONDS
                ? Optional.of(over(Integer.parseInt(matcher.group(1))))
                : Optional.empty();
    }

    private static Index declare(
            String name, String kind, String windows, Function<Observation, Result.Value> formula) {
        return new Index(
                name,
                "LIRR (" + kind + ")",
                "log10 Hz",
                Channel.RESPIRATION,
                "How irregular the breathing is. Lower is more regular.",
                "Respiration is averaged to 2 Hz and high-passed at 0.1 Hz (causal Butterworth, order 6). IRR is the"
                        + " width of the highest peak of the Burg AR(4) spectrum, 6 dB below its top, found exactly;"
                        + " LIRR is its log10. " + windows,
                Sources.IRR,
                formula);
    }

    private static Result.Value windowed(Observation observation, int samples) {
        List<Signal> curves = observation.requireCurves(STEP_SECONDS, samples);
        Series series = Series.join(curves.stream()
                .map(curve -> slide(curve, samples, Lirr::logWidth))
                .toList());
        return judged(series, curves);
    }

    private static Result.Value whole(Observation observation) {
        List<Signal> curves = observation.requireCurves(STEP_SECONDS, 2 * SHORTEST_WINDOW_SECONDS + 1);
        Signal longest = Collections.max(curves, Comparator.comparingInt(Signal::length));
        Result.Value value = judged(slide(longest, longest.length(), Lirr::logWidth), List.of(longest));
        return new Result.Value(value.value(), value.notes(), Optional.empty())
                .notingIf(
                        curves.size() > 1,
                        "from the longest stretch without a gap, " + Words.seconds(longest.seconds()));
    }

    private static Result.Value judged(Series series, List<Signal> curves) {
        if (series.present().length == 0) {
            throw new NoValue("the respiration is flat");
        }
        long perMinute = Math.round(60 * Numbers.median(peakFrequencies(curves)));
        return Result.Value.meanOf(series)
                .notingIf(
                        perMinute < SLOWEST_TRIED || perMinute > FASTEST_TRIED,
                        "breathing at about " + perMinute + " a minute is outside the " + SLOWEST_TRIED + " to "
                                + FASTEST_TRIED + " at which LIRR was tried; there it can mislead");
    }

    private static double[] peakFrequencies(List<Signal> curves) {
        return curves.stream()
                .map(curve -> slide(curve, Math.min(25, curve.length()), peak -> peak.frequency() / STEP_SECONDS))
                .flatMapToDouble(series -> Arrays.stream(series.present()))
                .toArray();
    }

    private static double logWidth(ArModel.Peak peak) {
        return Math.log10(Math.max(LEAST_WIDTH_HZ, peak.width() / STEP_SECONDS));
    }

    /** One point for each window, stamped at its right end. A window in which nothing moves has none. */
    private static Series slide(Signal curve, int samples, ToDoubleFunction<ArModel.Peak> measure) {
        double[] raw = curve.samples();
        double[] filtered =
                HIGH_PASS.causal(Arrays.stream(raw).map(value -> value - raw[0]).toArray());
        double[] times = new double[raw.length - samples + 1];
        double[] values = new double[times.length];
        for (int from = 0; from < times.length; from++) {
            double first = raw[from];
            times[from] = curve.time(from + samples - 1);
            values[from] = Arrays.stream(raw, from, from + samples).allMatch(value -> value == first)
                    ? Double.NaN
                    : measure.applyAsDouble(
                            ArModel.burg(filtered, from, from + samples, ORDER).highestPeak(BELOW_DB));
        }
        return new Series(times, values);
    }
}
