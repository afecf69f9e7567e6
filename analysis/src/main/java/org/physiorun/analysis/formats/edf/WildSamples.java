package org.physiorun.analysis.formats.edf;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.signal.Numbers;

/** Samples so far off the scale that 16 bits could not hold both them and the signal. */
public final class WildSamples {
    /** The signal is what lies between these quantiles. An R peak is wider than the share that they leave out. */
    private static final double TAIL = 0.004;

    /** A sample this many times the signal's range beyond it would leave the signal under 256 steps. */
    private static final double MOST_RANGES = 256;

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
}
