package org.physiorun.analysis.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.protocols.model.signals.Channel;

/** A stretch of a channel that gives no beats or breaths, and why. */
public record UnusableStretch(Channel channel, TimeSpan span, Cause cause) {
    public enum Cause {
        /** No samples: a lead is off, or they were lost. */
        MISSING,
        FLAT,
        CLIPPED,
        NOISY,
        /** It is another signal than it is called. */
        MISTAKEN,
        /** It repeats itself faster than a human heart can. */
        TOO_FAST,
        /** A machine has put spikes into it. */
        DISTURBED,
        /** By a reviewer. */
        MARKED;

        public String word() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    private static final double CLIPPED_MARGIN_SECONDS = 0.2;

    /**
     * Where a signal is missing, flat, or held at one of its limits.
     *
     * @param clippedSeconds a shorter stay at a limit is only a cut tip, which does no harm
     */
    static List<UnusableStretch> in(Channel channel, Signal signal, double flatSeconds, double clippedSeconds) {
        List<UnusableStretch> found = new ArrayList<>();
        signal.gaps().forEach(span -> found.add(new UnusableStretch(channel, span, Cause.MISSING)));
        List<TimeSpan> flats = signal.flats(Math.min(flatSeconds, clippedSeconds));
        DoubleSummaryStatistics range = Arrays.stream(flats.isEmpty() ? new double[0] : signal.samples())
                .filter(Double::isFinite)
                .summaryStatistics();
        double usual = flats.isEmpty() ? 0 : usual(signal);
        for (TimeSpan flat : flats) {
            double value = signal.samples()[signal.sampleAt(flat.from())];
            // A made-up signal may rest exactly on its lowest value between beats.
            boolean atLimit = (value == range.getMin() || value == range.getMax())
                    && Math.abs(value - usual) > 0.1 * (range.getMax() - range.getMin());
            if (atLimit && flat.seconds() >= clippedSeconds) {
                found.add(new UnusableStretch(
                        channel,
                        new TimeSpan(flat.from() - CLIPPED_MARGIN_SECONDS, flat.to() + CLIPPED_MARGIN_SECONDS),
                        Cause.CLIPPED));
            } else if (flat.seconds() >= flatSeconds) {
                found.add(new UnusableStretch(channel, flat, Cause.FLAT));
            }
        }
        return found;
    }

    public static List<TimeSpan> spans(List<UnusableStretch> all, Channel channel) {
        return all.stream()
                .filter(each -> each.channel == channel)
                .map(UnusableStretch::span)
                .toList();
    }

    /** The median of an even choice of the samples that are there. */
    private static double usual(Signal signal) {
        double[] present = Numbers.present(signal.samples());
        return Numbers.median(IntStream.range(0, 999)
                .mapToDouble(i -> present[(int) (i * (long) present.length / 999)])
                .toArray());
    }
}
