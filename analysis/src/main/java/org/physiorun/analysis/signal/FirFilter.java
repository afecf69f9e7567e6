package org.physiorun.analysis.signal;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A filter of 201 taps, designed with a Hamming window. Its gain is 1 at the centre of its pass band. */
public record FirFilter(double[] taps) {
    private static final int HALF = 100;

    /** A low edge of 0 makes a low-pass, and a high edge at half the rate a high-pass. */
    public static FirFilter passing(double lowHz, double highHz, double rateHz) {
        double low = lowHz / rateHz;
        double high = highHz / rateHz;
        double centre = low == 0 ? 0 : high >= 0.5 ? 0.5 : (low + high) / 2;
        double[] taps = IntStream.rangeClosed(-HALF, HALF)
                .mapToDouble(m -> (m == 0
                                ? 2 * (high - low)
                                : (Math.sin(2 * Math.PI * high * m) - Math.sin(2 * Math.PI * low * m)) / (Math.PI * m))
                        * (0.54 + 0.46 * Math.cos(Math.PI * m / HALF)))
                .toArray();
        double gain = IntStream.rangeClosed(-HALF, HALF)
                .mapToDouble(m -> taps[m + HALF] * Math.cos(2 * Math.PI * centre * m))
                .sum();
        return new FirFilter(Arrays.stream(taps).map(tap -> tap / gain).toArray());
    }

    /** Once, centred, with zeros outside the input. */
    public double[] apply(double[] input) {
        double[] output = new double[input.length + 3];
        double[] padded = new double[input.length + 2 * HALF + 3];
        System.arraycopy(input, 0, padded, HALF, input.length);
        // Four outputs at a time, as each addition would otherwise wait for the one before.
        for (int i = 0; i < input.length; i += 4) {
            double a = 0;
            double b = 0;
            double c = 0;
            double d = 0;
            for (int k = 0; k < taps.length; k++) {
                double tap = taps[k];
                a += padded[i + k] * tap;
                b += padded[i + k + 1] * tap;
                c += padded[i + k + 2] * tap;
                d += padded[i + k + 3] * tap;
            }
            output[i] = a;
            output[i + 1] = b;
            output[i + 2] = c;
            output[i + 3] = d;
        }
        return Arrays.copyOf(output, input.length);
    }
}
