package org.physiorun.analysis.indices.breathing;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.indices.core.Observation;
import org.physiorun.analysis.indices.core.ValidityCondition;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.analysis.signal.Resampling;
import org.physiorun.analysis.signal.Spectrum;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.support.Words;

/**
 * The main rhythm in the spectrum of the breathing curve. It does not depend on which rises were taken for breaths, so
 * it is a check on their count.
 *
 * @param perMinute the highest peak's frequency, in breaths/min
 * @param share how much of the curve's power lies in that peak
 */
record BreathingRhythm(double perMinute, double share) {
    private static final double STEP_SECONDS = 0.25;
    private static final double LEAST_SECONDS = 60;

    /** From 3 to 66 breaths/min. */
    private static final double LOW_HZ = 0.05;

    private static final double HIGH_HZ = 1.1;

    /** A peak reaches this far to each side, as a share of its frequency. */
    private static final double WIDTH = 0.15;

    /** A peak with this share of the power is clear. In a sweep of rates, the slowest breaths can make such a peak too. */
    private static final double CLEAR_SHARE = 0.4;

    /** A peak with this share is steady breathing, whose count must fit it. */
    private static final double STEADY_SHARE = 0.7;

    /** At least this share of the time must go to breaths that fit a clear peak. */
    private static final double LEAST_FITTING_SHARE = 0.2;

    /** Breathing that changes its pace goes from fitting to not fitting a few times. False breaths do so again and again. */
    private static final int MOST_CHANGES = 3;

    private static final double MOST_RATIO = 1.25;

    static final ValidityCondition AGREES_WITH_COUNT =
            ValidityCondition.noted("the count of breaths agrees with the breathing's spectrum", observation -> {
                double[] periods = observation.breaths().periods();
                if (periods.length < 3) {
                    return Optional.empty();
                }
                double counted = 60 / Numbers.mean(periods);
                BreathingRhythm rhythm = observation.once(BreathingRhythm.class, () -> of(observation));
                return ValidityCondition.when(
                        !rhythm.fits(counted)
                                && ((rhythm.share > STEADY_SHARE
                                                && IntStream.range(1, periods.length)
                                                                .filter(i -> rhythm.fits(60 / periods[i])
                                                                        != rhythm.fits(60 / periods[i - 1]))
                                                                .count()
                                                        > MOST_CHANGES)
                                        || (rhythm.share > CLEAR_SHARE
                                                && Arrays.stream(periods)
                                                                .filter(period -> rhythm.fits(60 / period))
                                                                .sum()
                                                        < LEAST_FITTING_SHARE
                                                                * Arrays.stream(periods)
                                                                        .sum())),
                        () -> Words.number(counted, 1) + " breaths/min were counted, but the curve's spectrum peaks at "
                                + Words.number(rhythm.perMinute, 1) + "/min; check the breaths in the review");
            });

    private boolean fits(double rate) {
        return Math.max(rate / perMinute, perMinute / rate) < MOST_RATIO;
    }

    private static BreathingRhythm of(Observation observation) {
        return observation.require(Channel.RESPIRATION).stretches().stream()
                .max(Comparator.comparingInt(Signal::length))
                .filter(stretch -> stretch.seconds() >= LEAST_SECONDS)
                .map(stretch -> of(Resampling.downTo(stretch, 1 / STEP_SECONDS)))
                .orElse(new BreathingRhythm(Double.NaN, 0));
    }

    private static BreathingRhythm of(Signal curve) {
        int segment = (int) Math.min(curve.length(), 2 * LEAST_SECONDS * curve.rateHz());
        Spectrum spectrum = Spectrum.welch(
                Numbers.detrended(curve.samples()), segment, Spectrum.padded(2 * segment), curve.rateHz());
        double peakHz = spectrum.binHz()
                * spectrum.bins(LOW_HZ, HIGH_HZ)
                        .boxed()
                        .max(Comparator.comparingDouble(bin -> spectrum.density()[bin]))
                        .orElse(0);
        // Drift below the band counts against the peak, so that its flank is not taken for one.
        return new BreathingRhythm(
                60 * peakHz,
                spectrum.power((1 - WIDTH) * peakHz, (1 + WIDTH) * peakHz) / spectrum.power(LOW_HZ / 2, HIGH_HZ));
    }
}
