package org.physiorun.analysis.detection;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.signal.IirFilter;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.analysis.signal.Resampling;
import org.physiorun.protocols.model.signals.Channel;

/**
 * Tells from its shape what a signal is, whatever it is called. A QRS complex is over in a tenth of a second, a pulse
 * takes about half a second, and a breath takes several. Each figure is the median over a few excerpts.
 *
 * @param quick the height of what lies above 10 Hz
 * @param peaked that height over its usual one: about 4 in noise, and far more where it comes in complexes
 * @param middle the height of what lies from 0.8 to 5 Hz
 * @param slow the height of what lies under that
 */
public record WaveformClassifier(double quick, double peaked, double middle, double slow) {
    private static final double EXCERPT_SECONDS = 8;
    private static final double LEAST_RATE_HZ = 12;

    /** With fewer different values, the steps between them would pass for complexes. */
    private static final int LEAST_LEVELS = 6;

    /** Empty where there is too little of it. */
    public static Optional<WaveformClassifier> of(Signal signal) {
        return of(signal, true);
    }

    /** Only {@code quick} and {@code peaked}, which take a quarter of the time. */
    public static Optional<WaveformClassifier> ofComplexes(Signal signal) {
        return of(signal, false);
    }

    private static Optional<WaveformClassifier> of(Signal signal, boolean whole) {
        List<Signal> excerpts = signal.rateHz() < LEAST_RATE_HZ ? List.of() : signal.excerpts(EXCERPT_SECONDS, 7);
        List<WaveformClassifier> each = excerpts.stream()
                .filter(piece -> piece.seconds() > 2
                        && Arrays.stream(piece.samples())
                                        .distinct()
                                        .limit(LEAST_LEVELS)
                                        .count()
                                == LEAST_LEVELS)
                .map(piece -> ofExcerpt(Resampling.downTo(piece, BeatDetection.WORKING_RATE_HZ), whole))
                .toList();
        ToDoubleFunction<ToDoubleFunction<WaveformClassifier>> median =
                figure -> Numbers.median(each.stream().mapToDouble(figure).toArray());
        // A signal that is mostly flat has no shape.
        return 2 * each.size() <= excerpts.size()
                ? Optional.empty()
                : Optional.of(new WaveformClassifier(
                        median.applyAsDouble(WaveformClassifier::quick),
                        median.applyAsDouble(WaveformClassifier::peaked),
                        median.applyAsDouble(WaveformClassifier::middle),
                        median.applyAsDouble(WaveformClassifier::slow)));
    }

    private static WaveformClassifier ofExcerpt(Signal piece, boolean whole) {
        double rate = piece.rateHz();
        double[] x = Numbers.detrended(piece.samples());
        double[] quick = rate < RPeakDetector.LEAST_RATE_HZ
                ? new double[1]
                : Numbers.sizes(RPeakDetector.band(piece.with(x), 10, 30));
        double top = Numbers.quantileInPlace(quick, 0.985);
        double peaked = top / Math.max(Numbers.quantileInPlace(quick, 0.5), Double.MIN_NORMAL);
        if (!whole) {
            return new WaveformClassifier(top, peaked, 0, 0);
        }
        double[] slow = IirFilter.lowPass(4, 0.8, rate).zeroPhase(x, x.length);
        double[] middle = IirFilter.highPass(4, 0.8, rate)
                .then(IirFilter.lowPass(2, 5, rate))
                .zeroPhase(x, x.length);
        return new WaveformClassifier(
                top,
                peaked,
                Numbers.quantileInPlace(Numbers.sizes(middle), 0.95),
                Numbers.quantileInPlace(Numbers.sizes(slow), 0.95));
    }

    /** What a channel clearly holds, where that is not what it is called. */
    public Optional<Channel> insteadOf(Channel named) {
        boolean ecg = quick > 0.6 * middle && peaked > 7;
        boolean smooth = quick < 0.125 * middle || (peaked < 5.5 && quick < 0.45 * middle);
        return Optional.ofNullable(
                switch (named) {
                    case ECG ->
                        (smooth || peaked < 5.5) && slow > 5 * middle && slow > 8 * quick
                                ? Channel.RESPIRATION
                                : smooth && slow < 3 * middle ? Channel.PULSE : null;
                    case PULSE -> ecg ? Channel.ECG : slow > 12 * middle ? Channel.RESPIRATION : null;
                    case RESPIRATION ->
                        ecg && quick > slow ? Channel.ECG : smooth && middle > 2.5 * slow ? Channel.PULSE : null;
                    default -> null;
                });
    }
}
