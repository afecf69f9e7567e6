package org.physiorun.analysis.formats.edf;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.signal.Numbers;

/** Samples so far off the scale that 16 bits could not hold both them and the signal. */
public final class WildSamples {
    /** The signal is what lies between these quantiles. An R peak is wider than the share that they leave out. */
    private static final double TAIL = 0.004;

    /** A sample this many times the signal's range beyond it would leave the signal under 256 steps. */
    private static final double MOST_RANGES = 256;

    private static final double WINDOW_SECONDS = 5;

    /** Of the whole range, this is 32 of the steps of 16 bits. */
    private static final double LEAST_SHARE = 32.0 / 65_536;

    private WildSamples() {}

    /** The signal with a gap in place of each. */
    public static Signal removed(Signal signal) {
        double[] finite =
                Arrays.stream(signal.samples()).filter(Double::isFinite).toArray();
        if (finite.length == 0) {
            return signal;
        }
        double low = Numbers.quantileInPlace(finite, TAIL);
        double high = Numbers.quantileInPlace(finite, 1 - TAIL);
        double reach = MOST_RANGES * (high - low);
        DoublePredicate isWild = value -> reach > 0 && (value < low - reach || value > high + reach);
        return Arrays.stream(finite).noneMatch(isWild)
                ? signal
                : signal.with(Arrays.stream(signal.samples())
                        .map(value -> isWild.test(value) ? Double.NaN : value)
                        .toArray());
    }

    /** Whether 16 bits over the signal's whole range leave a typical stretch of it hardly any steps. */
    public static boolean leaveTooFewSteps(Signal signal) {
        int window = Math.max(2, (int) (WINDOW_SECONDS * signal.rateHz()));
        double[] ranges = IntStream.range(0, signal.length() / window)
                .mapToDouble(i -> range(Arrays.stream(signal.samples(), i * window, (i + 1) * window)))
                .filter(range -> range > 0)
                .toArray();
        return ranges.length > 0
                && Numbers.quantileInPlace(ranges, 0.5) < LEAST_SHARE * range(Arrays.stream(signal.samples()));
    }

    private static double range(DoubleStream samples) {
        DoubleSummaryStatistics finite = samples.filter(Double::isFinite).summaryStatistics();
        return finite.getMax() - finite.getMin();
    }
}
