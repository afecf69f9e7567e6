package org.physiorun.analysis.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.signal.Resampling;
import org.physiorun.protocols.model.signals.Channel;

/** The beats of a signal, and the stretches that gave none. */
public record BeatDetection(Beats beats, List<UnusableStretch> unusable) {
    public static final double LEAST_RATE_HZ = 10;

    static final double WORKING_RATE_HZ = 250;
    private static final double LEAST_SECONDS = 1.5;
    private static final double FLAT_SECONDS = 1.5;

    /** Gives a detector each stretch that is neither missing, flat nor clipped, at a rate of under 500 Hz. */
    static BeatDetection of(
            Channel channel, Signal signal, double clippedSeconds, Function<Signal, BeatDetection> detector) {
        List<UnusableStretch> unusable =
                new ArrayList<>(UnusableStretch.in(channel, signal, FLAT_SECONDS, clippedSeconds));
        List<double[]> stretches = new ArrayList<>();
        for (Signal stretch :
                signal.without(UnusableStretch.spans(unusable, channel)).stretches()) {
            if (stretch.seconds() >= LEAST_SECONDS && signal.rateHz() >= LEAST_RATE_HZ) {
                BeatDetection part = detector.apply(Resampling.downTo(stretch, WORKING_RATE_HZ));
                stretches.addAll(part.beats.stretches());
                unusable.addAll(part.unusable);
            }
        }
        return new BeatDetection(new Beats(stretches), unusable);
    }

    static BeatDetection none(Signal ecg, UnusableStretch.Cause cause) {
        return new BeatDetection(Beats.NONE, List.of(new UnusableStretch(Channel.ECG, ecg.span(), cause)));
    }

    /** Parts some beats into pieces of at least this many, and gives the time of each piece that fits a test. */
    static List<TimeSpan> piecesWhere(double[] beats, int least, TimeSpan whole, Predicate<double[]> test) {
        int count = Math.max(1, beats.length / least);
        IntUnaryOperator first = piece -> (int) ((long) piece * beats.length / count);
        return IntStream.range(0, count)
                .filter(piece ->
                        test.test(Arrays.copyOfRange(beats, first.applyAsInt(piece), first.applyAsInt(piece + 1))))
                .mapToObj(piece -> new TimeSpan(
                        piece == 0 ? whole.from() : beats[first.applyAsInt(piece)] - 0.1,
                        piece == count - 1 ? whole.to() : beats[first.applyAsInt(piece + 1)] - 0.1))
                .toList();
    }

    static BeatDetection without(Channel channel, Beats beats, List<TimeSpan> noisy) {
        return new BeatDetection(
                beats.without(noisy),
                noisy.stream()
                        .map(span -> new UnusableStretch(channel, span, UnusableStretch.Cause.NOISY))
                        .toList());
    }
}
