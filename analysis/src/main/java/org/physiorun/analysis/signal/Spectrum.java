package org.physiorun.analysis.signal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/** A one-sided power density, in bins from 0 Hz. */
public record Spectrum(double binHz, double[] density) {
    /** Of these values under this window, padded with zeros to this length. */
    public static Spectrum of(double[] values, double[] window, int padded, double rateHz) {
        double[][] parts = new double[2][padded];
        double weight = 0;
        for (int i = 0; i < values.length; i++) {
            parts[0][i] = values[i] * window[i];
            weight += window[i] * window[i];
        }
        transform(parts);
        double scale = 1 / (weight * rateHz);
        double[] density = new double[padded / 2 + 1];
        Arrays.setAll(
                density,
                k -> (k == 0 || 2 * k == padded ? 1 : 2)
                        * scale
                        * (parts[0][k] * parts[0][k] + parts[1][k] * parts[1][k]));
        return new Spectrum(rateHz / padded, density);
    }

    /** Leaves each frequency with its size. A length that is no power of 2 goes by Bluestein's convolution, which leaves out the phase. */
    private static void transform(double[][] parts) {
        int n = parts[0].length;
        if (Integer.bitCount(n) == 1) {
            FastFourierTransformer.transformInPlace(parts, DftNormalization.STANDARD, TransformType.FORWARD);
            return;
        }
        int size = padded(2 * n);
        double[][] turned = new double[2][size];
        double[][] chirp = new double[2][size];
        for (int k = 0; k < n; k++) {
            double angle = Math.PI * (double) ((long) k * k % (2L * n)) / n;
            chirp[0][k] = Math.cos(angle);
            chirp[1][k] = Math.sin(angle);
            chirp[0][(size - k) % size] = chirp[0][k];
            chirp[1][(size - k) % size] = chirp[1][k];
            turned[0][k] = parts[0][k] * chirp[0][k];
            turned[1][k] = -parts[0][k] * chirp[1][k];
        }
        transform(turned);
        transform(chirp);
        for (int k = 0; k < size; k++) {
            double real = turned[0][k] * chirp[0][k] - turned[1][k] * chirp[1][k];
            turned[1][k] = turned[0][k] * chirp[1][k] + turned[1][k] * chirp[0][k];
            turned[0][k] = real;
        }
        FastFourierTransformer.transformInPlace(turned, DftNormalization.STANDARD, TransformType.INVERSE);
        Arrays.setAll(parts, part -> turned[part]);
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
        return welch(values, segment, 0.5, padded, rateHz);
    }

    /** Whole segments from the start, under a Hann window without its two zeros. What is left over at the end is dropped. */
    public static Spectrum classicWelch(double[] values, int segment, double overlap, int padded, double rateHz) {
        double[] taper = IntStream.rangeClosed(1, segment)
                .mapToDouble(k -> Math.pow(Math.sin(Math.PI * k / (segment + 1)), 2))
                .toArray();
        int step = segment - (int) (overlap * segment);
        int count = (values.length - segment) / step + 1;
        double[] mean = new double[padded / 2 + 1];
        for (int s = 0; s < count; s++) {
            double[] density =
                    of(Arrays.copyOfRange(values, s * step, s * step + segment), taper, padded, rateHz).density;
            Arrays.setAll(mean, k -> mean[k] + density[k] / count);
        }
        return new Spectrum(rateHz / padded, mean);
    }

    /** The segments overlap by at least this share. */
    public static Spectrum welch(double[] values, int segment, double overlap, int padded, double rateHz) {
        double[] mean = new double[padded / 2 + 1];
        int count = (int) Math.ceil((values.length - segment) / (segment * (1 - overlap))) + 1;
        for (int s = 0; s < count; s++) {
            int from = (int) Math.round((double) s * (values.length - segment) / Math.max(1, count - 1));
            double[] density = hann(Arrays.copyOfRange(values, from, from + segment), padded, rateHz).density;
            Arrays.setAll(mean, k -> mean[k] + density[k] / count);
        }
        return new Spectrum(rateHz / padded, mean);
    }

    /** The bins with low ≤ f < high. */
    public IntStream bins(double lowHz, double highHz) {
        return IntStream.range((int) Math.max(0, lowHz / binHz - 1), (int) Math.min(density.length, highHz / binHz + 2))
                .filter(k -> k * binHz >= lowHz && k * binHz < highHz);
    }

    public double power(double lowHz, double highHz) {
        return bins(lowHz, highHz).mapToDouble(k -> density[k]).sum() * binHz;
    }

    /** The area under the straight lines that join its points, between exactly these frequencies. */
    public double integral(double lowHz, double highHz) {
        double area = 0;
        for (int k = (int) (lowHz / binHz); k < density.length - 1 && k * binHz < highHz; k++) {
            double from = Math.max(0, lowHz / binHz - k);
            double to = Math.min(1, highHz / binHz - k);
            area += (to - from) * (density[k] + (density[k + 1] - density[k]) * (from + to) / 2);
        }
        return area * binHz;
    }
}
