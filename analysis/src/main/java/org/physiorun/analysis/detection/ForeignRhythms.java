package org.physiorun.analysis.detection;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.signal.IirFilter;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.analysis.signal.Resampling;

/** Finds rhythms in a signal that no human heart or lung makes, so that they get their own cause and no value. */
public final class ForeignRhythms {
    /** The detector cannot follow a heart that is faster than this. */
    public static final int FASTEST_BPM = 225;

    private static final double REPEATS = 0.6;
    private static final double ON_TIME_SECONDS = 0.002;

    private ForeignRhythms() {}

    /** Whether an ECG repeats itself faster than the detector can follow, and slower than hum. */
    static boolean isTooFast(Signal ecg) {
        return ecg.rateHz() >= 100 && repeatsWithin(Resampling.downTo(ecg, 500), 2, 0.055, 60.0 / FASTEST_BPM);
    }

    /** Whether a breathing curve is shaken at the pace of steps. */
    public static boolean isShaken(Signal respiration) {
        return respiration.rateHz() >= 8 && repeatsWithin(Resampling.downTo(respiration, 25), 10, 0.25, 0.6);
    }

    /** Whether a breathing curve swings evenly at 50 to 100 breaths/min. A pulse wave does too, but it rises far faster than it falls. */
    public static boolean isPanting(Signal respiration) {
        Signal slow = Resampling.downTo(respiration, 25);
        // In a breath-hold the heart makes such a ripple too, but then slower waves are larger.
        boolean alone = WaveformClassifier.of(slow)
                .filter(shape -> shape.middle() > shape.slow())
                .isPresent();
        return alone
                && repeatsWithin(slow, 10, 0.6, 1.2)
                && Math.abs(Numbers.share(Numbers.present(Numbers.differences(slow.samples())), step -> step > 0) - 0.5)
                        < 0.11;
    }

    /** Whether the shortest time after which most excerpts repeat themselves lies in this range. Slower waves are taken out first. */
    private static boolean repeatsWithin(Signal signal, double excerptSeconds, double shortest, double longest) {
        double[] periods = signal.excerpts(excerptSeconds, 5).stream()
                .mapToDouble(piece -> {
                    double[] x = IirFilter.highPass(2, 1 / longest, piece.rateHz())
                            .zeroPhase(Numbers.centred(piece.samples()), piece.length());
                    double[] likeness = IntStream.rangeClosed(
                                    0, (int) Math.min(x.length / 2.0, longest * piece.rateHz() + 2))
                            .mapToDouble(lag ->
                                    Numbers.dot(Arrays.copyOf(x, x.length - lag), Arrays.copyOfRange(x, lag, x.length)))
                            .toArray();
                    return IntStream.range(2, likeness.length - 1)
                                    .filter(lag -> likeness[lag] > REPEATS * likeness[0]
                                            && likeness[lag] >= Math.max(likeness[lag - 1], likeness[lag + 1]))
                                    .findFirst()
                                    .orElse(0)
                            / piece.rateHz();
                })
                .toArray();
        return Numbers.share(periods, period -> period >= shortest && period <= longest) > 0.5;
    }

    /**
     * Whether some of these beats are the spikes of a machine, such as a scanner. They keep an exact period whatever the heart
     * does, so the other beats fall anywhere between them. A pacemaker waits after a beat, and an ectopic beat keeps its place.
     */
    static boolean hasMachineSpikes(double[] beats) {
        double[] spans = IntStream.range(2, beats.length)
                .mapToDouble(i -> beats[i] - beats[i - 2])
                .toArray();
        double[] sorted = Arrays.stream(spans).sorted().toArray();
        int enough = Math.max(10, spans.length / 20);
        // From one spike to the next, with a beat between, is exactly one period, and hardly another span comes near
        // that.
        return IntStream.range(enough, sorted.length)
                .filter(i -> sorted[i] - sorted[i - enough] < ON_TIME_SECONDS / 2)
                .limit(1)
                .anyMatch(tight -> {
                    double period = sorted[tight - enough / 2];
                    double[] offMiddle = IntStream.range(0, spans.length)
                            .filter(i -> Math.abs(spans[i] - period) < ON_TIME_SECONDS)
                            .mapToDouble(i -> Math.abs((beats[i + 1] - beats[i]) / period - 0.5))
                            .toArray();
                    return Arrays.stream(spans)
                                            .filter(span -> Math.abs(span - period) < 15 * ON_TIME_SECONDS)
                                            .count()
                                    < 1.5 * offMiddle.length
                            && Numbers.quantile(offMiddle, 0.9) - Numbers.quantile(offMiddle, 0.1) > 0.04;
                });
    }
}
