package org.physiorun.analysis.data;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A stretch of time in seconds. It includes its start, and not its end. */
public record TimeSpan(double from, double to) {
    public static final TimeSpan ALL = new TimeSpan(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    public double seconds() {
        return Math.max(0, to - from);
    }

    public boolean contains(double time) {
        return time >= from && time < to;
    }

    public TimeSpan intersect(TimeSpan other) {
        return new TimeSpan(Math.max(from, other.from), Math.min(to, other.to));
    }

    /** The time that these spans cover, in order and without overlap. */
    public static List<TimeSpan> union(List<TimeSpan> spans) {
        return ALL.without(ALL.without(spans));
    }

    /** What is left of this span, in order, when the others are cut out. */
    public List<TimeSpan> without(List<TimeSpan> cuts) {
        List<TimeSpan> left = new ArrayList<>();
        double start = from;
        for (TimeSpan cut :
                cuts.stream().sorted(Comparator.comparingDouble(TimeSpan::from)).toList()) {
            if (cut.seconds() > 0) {
                left.add(new TimeSpan(start, Math.min(cut.from, to)));
                start = Math.max(start, cut.to);
            }
        }
        left.add(new TimeSpan(start, to));
        return left.stream().filter(span -> span.seconds() > 0).toList();
    }
}
