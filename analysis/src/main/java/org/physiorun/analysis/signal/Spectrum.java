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
        return of(values, flat, padded(values.length), rateHz);
    }

    /** Under a periodic Hann window. */
    public static Spectrum hann(double[] values, int padded, double rateHz) {
        return of(
                values,
                IntStream.range(0, values.length)
                        .mapToDouble(i -> 0.5 - 0.5 * Math.cos(2 * Math.PI * i / values.length))
                        .toArray(),
                padded,
                rateHz);
    }

    /** The least power of 2 that holds this many values. */
    public static int padded(int length) {
        return Math.max(2, Integer.highestOneBit(2 * length - 1));
    }

    /** Welch's mean over segments under a Hann window. They are spread evenly over all the values, and overlap by at least half. */
    public static Spectrum welch(double[] values, int segment, int padded, double rateHz) {
        double[] mean = new double[padded / 2 + 1];
        int count = (int) Math.ceil((values.length - segment) / (segment / 2.0)) + 1;
        for (int s = 0; s < count; s++) {
            int from = (int) Math.round((double) s * (values.length - segment) / Math.max(1, count - 1));
            double[] density = hann(Arrays.copyOfRange(values, from, from + segment), padded, rateHz).density;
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
