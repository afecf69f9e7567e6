package org.physiorun.analysis.detection;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.Breaths;
import org.physiorun.analysis.data.DoubleList;
import org.physiorun.analysis.data.ReviewEdit;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSpan;

/** Applies a reviewer's additions, moves and deletions. A beat or breath is found by its time, so an edit outlives a better detector. */
final class ReviewEdits {
    private static final double SAME_BEAT_SECONDS = 0.08;
    private static final double SAME_BREATH_SECONDS = 0.4;
    private static final double NEIGHBOUR_BEAT_SECONDS = 2;
    private static final double LONGEST_INHALE_SECONDS = 10;

    private ReviewEdits() {}

    static Beats beats(Beats beats, List<ReviewEdit> edits) {
        NavigableMap<Double, Integer> marks = new TreeMap<>();
        for (int s = 0; s < beats.stretches().size(); s++) {
            for (double time : beats.stretches().get(s)) {
                marks.put(time, s);
            }
        }
        apply(marks, edits, SAME_BEAT_SECONDS, time -> -1);
        List<double[]> stretches = new ArrayList<>();
        DoubleList times = new DoubleList();
        double last = Double.NEGATIVE_INFINITY;
        int stretch = -2;
        boolean bridged = false;
        for (Map.Entry<Double, Integer> mark : marks.entrySet()) {
            boolean added = mark.getValue() < 0;
            Optional<Integer> nextFound = marks.tailMap(mark.getKey(), true).values().stream()
                    .filter(s -> s >= 0)
                    .findFirst();
            boolean near = mark.getKey() - last <= NEIGHBOUR_BEAT_SECONDS && (added || bridged);
            if (!near && !nextFound.equals(Optional.of(stretch))) {
                stretches.add(times.take());
            }
            times.add(mark.getKey());
            last = mark.getKey();
            stretch = added ? stretch : mark.getValue();
            bridged = added;
        }
        stretches.add(times.take());
        return new Beats(stretches);
    }

    /** A breath is edited by its peak. One that was added or moved starts at the lowest point since the peak before. */
    static Breaths breaths(Breaths breaths, Signal volume, List<ReviewEdit> edits) {
        NavigableMap<Double, Optional<Breaths.Breath>> marks = new TreeMap<>();
        breaths.all().forEach(breath -> marks.put(breath.peak(), Optional.of(breath)));
        apply(marks, edits, SAME_BREATH_SECONDS, time -> Optional.empty());
        List<Breaths.Breath> all = new ArrayList<>();
        marks.forEach((peak, found) -> {
            double earliest = Math.max(
                    peak - LONGEST_INHALE_SECONDS, Objects.requireNonNullElse(marks.lowerKey(peak), volume.start()));
            found.filter(breath -> breath.onset() >= earliest
                            || marks.lowerKey(peak) == null
                            || earliest == peak - LONGEST_INHALE_SECONDS)
                    .or(() -> breathTo(volume.within(new TimeSpan(earliest, peak)), peak))
                    .ifPresent(all::add);
        });
        return new Breaths(List.of(all));
    }

    private static Optional<Breaths.Breath> breathTo(Signal rise, double peak) {
        double[] x = rise.samples();
        return IntStream.range(0, x.length)
                .filter(i -> !Double.isNaN(x[i] + x[x.length - 1]))
                .boxed()
                .min(Comparator.comparingDouble(i -> x[i]))
                .map(trough -> new Breaths.Breath(rise.time(trough), peak, x[x.length - 1] - x[trough]));
    }

    private static <T> void apply(
            NavigableMap<Double, T> marks, List<ReviewEdit> edits, double sameSeconds, DoubleFunction<T> added) {
        for (ReviewEdit edit : edits) {
            remove(marks, edit.time(), sameSeconds);
            if (edit.action() != ReviewEdit.Action.DELETE) {
                double time = edit.action() == ReviewEdit.Action.MOVE ? edit.to() : edit.time();
                remove(marks, time, sameSeconds);
                marks.put(time, added.apply(time));
            }
        }
    }

    private static void remove(NavigableMap<Double, ?> marks, double time, double sameSeconds) {
        marks.subMap(time - sameSeconds, time + sameSeconds).keySet().stream()
                .min(Comparator.comparingDouble(mark -> Math.abs(mark - time)))
                .ifPresent(marks::remove);
    }
}
