package org.physiorun.analysis.detection;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.TimeSpan;

/** Finds beats as a signal comes in, with the detector that is used afterwards, and keeps them. */
public final class LiveBeatDetector {
    /** How much of the latest signal it should be given. */
    public static final double WINDOW_SECONDS = 12;
    /** A beat is reported once this much signal has followed it. */
    public static final double DELAY_SECONDS = 0.4;

    private static final double SAME_BEAT_SECONDS = 0.15;

    private final List<List<Double>> stretches = new ArrayList<>();
    private double last = Double.NEGATIVE_INFINITY;

    /** Takes what was found in the latest window, which ends at {@code end}. */
    public void add(Beats found, double end) {
        for (double[] times : found.stretches()) {
            for (int i = 0; i < times.length; i++) {
                if (times[i] > last + SAME_BEAT_SECONDS && times[i] <= end - DELAY_SECONDS) {
                    if (i == 0 || stretches.isEmpty()) {
                        stretches.add(new ArrayList<>());
                    }
                    stretches.get(stretches.size() - 1).add(times[i]);
                    last = times[i];
                }
            }
        }
    }

    /** The beats in a span. */
    public Beats within(TimeSpan span) {
        return new Beats(stretches.stream()
                .map(times -> times.subList(place(times, span.from()), place(times, span.to())).stream()
                        .mapToDouble(time -> time)
                        .toArray())
                .toList());
    }

    /** The first beat of the stretch that is still growing. */
    public double origin() {
        return stretches.isEmpty() ? 0 : stretches.get(stretches.size() - 1).get(0);
    }

    private static int place(List<Double> times, double time) {
        int found = Collections.binarySearch(times, time);
        return found < 0 ? -found - 1 : found;
    }
}
