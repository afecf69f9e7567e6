package org.physiorun.analysis.indices.core;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.physiorun.analysis.data.RrIntervals;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.signal.IirFilter;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.analysis.signal.SmoothnessPriors;
import org.physiorun.analysis.signal.Spectrum;

/** The spectrum of a block's longest stretch of intervals, which its band powers and their conditions share. */
public record RrSpectrum(Signal spline, Spectrum spectrum) {
    /** One period of the slowest LF wave. */
    public static final double LEAST_SECONDS = 25;

    private static final double RATE_HZ = 4;
    private static final double SLOWEST_HZ = 0.04;

    static RrSpectrum of(RrIntervals.Stretch stretch, ToDoubleFunction<IndexSetting> settings) {
        boolean classic = settings.applyAsDouble(IndexSetting.WELCH_CLASSIC) > 0 && Detrending.canBeSplined(stretch);
        Signal spline = classic ? Detrending.spline(stretch) : SlidingWindows.spline(stretch, stretch.ms(), RATE_HZ);
        double lambda = settings.applyAsDouble(IndexSetting.DETREND_LAMBDA);
        double[] x = lambda > 0
                ? SmoothnessPriors.detrended(spline.samples(), lambda)
                : classic ? Numbers.centred(spline.samples()) : Numbers.detrended(spline.samples());
        int window = (int) (settings.applyAsDouble(IndexSetting.WELCH_WINDOW) * RATE_HZ);
        double overlap = settings.applyAsDouble(IndexSetting.WELCH_OVERLAP) / 100;
        int segment = Math.min(x.length, window);
        return new RrSpectrum(
                spline.with(x),
                classic
                        ? Spectrum.classicWelch(x, segment, overlap, window, RATE_HZ)
                        : Spectrum.welch(x, segment, overlap, Math.max(4096, Spectrum.padded(segment)), RATE_HZ));
    }

    double power(double lowHz, double highHz) {
        return spectrum.power(lowHz, highHz);
    }

    /** The power that sampling at this rate would bring down to under a frequency. */
    double folded(double rateHz, double underHz) {
        return power(Math.max(rateHz / 2, rateHz - underHz), rateHz - SLOWEST_HZ);
    }

    /**
     * The frequency of a sharp peak outside a band that has this share of all the power in and above LF. There is none if the
     * band has a clear peak of its own, which is then the breathing.
     */
    Optional<Double> dominantOutside(double lowHz, double highHz, double share) {
        double peak = peak(SLOWEST_HZ, RATE_HZ);
        double inner = peak(lowHz, highHz);
        boolean harmonic = Math.abs(inner - 2 * peak) < reach(inner);
        boolean own = !harmonic
                && inner > lowHz + reach(inner)
                && around(inner) > 0.4 * power(lowHz, highHz)
                && around(inner) > 0.08 * around(peak);
        // In a short block every peak is as wide as the band of the slow waves of blood pressure, and so tells nothing.
        return Optional.of(peak)
                .filter(hz -> (hz < lowHz - 0.003 || hz > highHz + 0.003)
                        && !own
                        && reach(hz) < 0.25 * hz
                        && around(hz) > share * power(SLOWEST_HZ, RATE_HZ));
    }

    public double peak(double lowHz, double highHz) {
        return spectrum.binHz()
                * spectrum.bins(lowHz, highHz)
                        .reduce((top, k) -> spectrum.density()[k] > spectrum.density()[top] ? k : top)
                        .orElse(0);
    }

    private double reach(double hz) {
        return Math.max(0.05 * hz, 1.5 / Math.min(256, spline.seconds()));
    }

    private double around(double hz) {
        return power(hz - reach(hz), hz + reach(hz));
    }

    /** The most that a band's power before some moment differs from its power after it, as a factor. Each side lasts at least this long. */
    double greatestChange(double lowHz, double highHz, double leastSeconds) {
        double[] band = IirFilter.highPass(6, lowHz, RATE_HZ)
                .then(IirFilter.lowPass(6, highHz, RATE_HZ))
                .zeroPhase(spline.samples(), spline.length());
        double total = Numbers.dot(band, band);
        int least = (int) Math.max(leastSeconds * RATE_HZ, band.length / 8.0);
        // A band with next to nothing in it holds only what leaks from the others.
        double floor = 0.02 * Numbers.variance(spline.samples());
        double greatest = 1;
        double sum = 0;
        for (int i = 0; i < band.length - least; i++) {
            sum += band[i] * band[i];
            double ratio = (sum / (i + 1) + floor) / ((total - sum) / (band.length - i - 1) + floor);
            greatest = i < least || !(ratio > 0) ? greatest : Math.max(greatest, Math.max(ratio, 1 / ratio));
        }
        return greatest;
    }
}
