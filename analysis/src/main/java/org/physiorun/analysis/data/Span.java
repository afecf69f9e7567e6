package org.physiorun.analysis.data;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A stretch of time in seconds. It includes its start, and not its end. */
public record Span(double from, double to) {
    public static final Span ALL = new Span(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    public double seconds() {
        return Math.max(0, to - from);
    }

    public boolean contains(double time) {
        return time >= from && time < to;
    }

    public Span intersect(Span other) {
        return new Span(Math.max(from, other.from), Math.min(to, other.to));
    }

    /** The time that these spans cover, in order and without overlap. */
    public static List<Span> union(List<Span> spans) {
        return ALL.without(ALL.without(spans));
    }

    /** What is left of this span, in order, when the others are cut out. */
    public List<Span> without(List<Span> cuts) {
        List<Span> left = new ArrayList<>();
        double start = from;
        for (Span cut :
                cuts.stream().sorted(Comparator.comparingDouble(Span::from)).toList()) {
            if (cut.seconds() > 0) {
                left.add(new Span(start, Math.min(cut.from, to)));
                start = Math.max(start, cut.to);
            }
        }
        left.add(new Span(start, to));
        return left.stream().filter(span -> span.seconds() > 0).toList();
    }
}
