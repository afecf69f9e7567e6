package org.physiorun.runner.ui.review;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.Breaths;
import org.physiorun.analysis.data.RrIntervals;
import org.physiorun.analysis.data.TimeSeries;
import org.physiorun.analysis.detection.DetectedSignals;
import org.physiorun.analysis.detection.RPeakDetector;
import org.physiorun.analysis.detection.UnusableStretch;
import org.physiorun.analysis.indices.core.Observation;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.runner.ui.widgets.ZoomableSignal;

/**
 * What the editor draws of one channel: its signal, its marks, and the times between them.
 *
 * @param between intervals in ms, or breaths' periods in s, as they were found
 * @param used the intervals after correction
 * @param doubts the times at which a reviewer should look
 */
record ReviewChannel(
        Channel channel,
        Optional<ZoomableSignal> signal,
        double[] marks,
        TimeSeries between,
        TimeSeries used,
        double[] doubts,
        List<UnusableStretch> unusable) {
    private static final double ODD_BREATH = 1.8;

    static ReviewChannel of(Observation block, Channel channel, Optional<ZoomableSignal> signal) {
        DetectedSignals found = block.detected();
        List<UnusableStretch> unusable = found.unusable().stream()
                .filter(each -> each.channel() == channel)
                .toList();
        if (channel == Channel.RESPIRATION) {
            TimeSeries periods = TimeSeries.join(found.breaths().stretches().stream()
                    .map(run -> new Breaths(List.of(run)))
                    .map(run -> new TimeSeries(
                            run.cycles().stream()
                                    .mapToDouble(cycle -> cycle.next().peak())
                                    .toArray(),
                            run.periods()))
                    .toList());
            double usual = periods.present().length == 0 ? 1 : Numbers.median(periods.present());
            double[] doubts = IntStream.range(0, periods.times().length)
                    .filter(i -> periods.values()[i] > ODD_BREATH * usual || periods.values()[i] < usual / ODD_BREATH)
                    .mapToDouble(i -> periods.times()[i])
                    .toArray();
            return new ReviewChannel(
                    channel,
                    signal,
                    found.breaths().all().stream()
                            .mapToDouble(Breaths.Breath::peak)
                            .toArray(),
                    periods,
                    periods,
                    doubts,
                    unusable);
        }
        Beats beats = found.beats().getOrDefault(channel, Beats.NONE);
        RrIntervals used = block.wholeIntervals(channel);
        double[] doubts = used.stretches().stream()
                .flatMapToDouble(stretch -> IntStream.range(0, stretch.count())
                        .filter(i -> stretch.fixes().get(i) != RrIntervals.Fix.NONE
                                && (i == 0 || stretch.fixes().get(i - 1) == RrIntervals.Fix.NONE))
                        .mapToDouble(i -> stretch.fixes().get(i) == RrIntervals.Fix.OUTLIER
                                // A long interval may hide a beat, so its middle is the place to look.
                                ? (stretch.times()[i] + stretch.times()[i + 1]) / 2
                                : stretch.times()[i + 1]))
                .toArray();
        Function<RrIntervals, TimeSeries> ms =
                intervals -> intervals.series(stretch -> new TimeSeries(stretch.stamps(), stretch.ms()));
        return new ReviewChannel(
                channel, signal, beats.times(), ms.apply(RrIntervals.of(beats)), ms.apply(used), doubts, unusable);
    }

    /** The beat or breath nearest a time, if it is within reach. */
    OptionalDouble annotationNear(double time, double reach) {
        int place = Beats.firstAtOrAfter(marks, time);
        return IntStream.of(place - 1, place)
                .filter(i -> i >= 0 && i < marks.length && Math.abs(marks[i] - time) <= reach)
                .boxed()
                .min(Comparator.comparingDouble(i -> Math.abs(marks[i] - time)))
                .map(i -> OptionalDouble.of(marks[i]))
                .orElse(OptionalDouble.empty());
    }

    /** Where a click is meant: on the ECG's nearest summit, finer than a sample. Elsewhere it is taken as it is. */
    double snapped(double time) {
        return channel == Channel.ECG
                ? signal.map(ecg -> RPeakDetector.summitNear(ecg.signal(), time, marks))
                        .orElse(time)
                : time;
    }
}
