package org.physiorun.analysis.signal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/** A one-sided power density, in bins from 0 Hz. */
public record Spectrum(double binHz, double[] density) {
    /** Of these values under this window, padded with zeros to a length that is a power of 2. */
    public static Spectrum of(double[] values, double[] window, int padded, double rateHz) {
        double[][] parts = new double[2][padded];
        double weight = 0;
        for (int i = 0; i < values.length; i++) {
            parts[0][i] = values[i] * window[i];
            weight += window[i] * window[i];
        }
        FastFourierTransformer.transformInPlace(parts, DftNormalization.STANDARD, TransformType.FORWARD);
        double scale = 1 / (weight * rateHz);
        double[] density = new double[padded / 2 + 1];
        Arrays.setAll(
                density,
                k -> (k == 0 || k == padded / 2 ? 1 : 2)
                        * scale
                        * (parts[0][k] * parts[0][k] + parts[1][k] * parts[1][k]));
        return new Spectrum(rateHz / padded, density);
    }

    /** Without a taper. */
    public static Spectrum of(double[] values, double rateHz) {
        double[] flat = new double[values.length];
        Arrays.fill(flat, 1);
        return of(values, flat, Math.max(2, Integer.highestOneBit(2 * values.length - 1)), rateHz);
    }

    /** Welch's mean over segments that overlap by half, each under a periodic Hann window. */
    public static Spectrum welch(double[] values, int segment, int padded, double rateHz) {
        double[] hann = IntStream.range(0, segment)
                .mapToDouble(i -> 0.5 - 0.5 * Math.cos(2 * Math.PI * i / segment))
                .toArray();
        double[] mean = new double[padded / 2 + 1];
        int step = segment - segment / 2;
        int count = (values.length - segment) / step + 1;
        for (int s = 0; s < count; s++) {
            double[] density =
                    of(Arrays.copyOfRange(values, s * step, s * step + segment), hann, padded, rateHz).density;
            Arrays.setAll(mean, k -> mean[k] + density[k] / count);
        }
        return new Spectrum(rateHz / padded, mean);
    }

    /** The bins with low ≤ f < high. */
    public IntStream bins(double lowHz, double highHz) {
        return IntStream.range(0, density.length).filter(k -> k * binHz >= lowHz && k * binHz < highHz);
    }

    public double power(double lowHz, double highHz) {
        return bins(lowHz, highHz).mapToDouble(k -> density[k]).sum() * binHz;
    }
}
