package org.physiorun.analysis.formats.timing;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Finds when samples were taken from their count and their arrival. A sample can arrive late, but never early, so the
 * line wanted lies under all the arrivals and as near them as can be: an edge of their lower convex hull (Moon, Skelly
 * and Towsley, "Estimation and removal of clock skew from network delay measurements"). Bursts and stalls do not move it.
 */
public final class ClockFit {
    private record Point(double count, double time) {}

    private final List<Point> hull = new ArrayList<>();
    private double countSum;
    private long points;

    /** Counts must rise from call to call. */
    public void add(double count, double arrival) {
        Point point = new Point(count, arrival);
        while (hull.size() >= 2
                && slope(hull.get(hull.size() - 2), hull.get(hull.size() - 1))
                        >= slope(hull.get(hull.size() - 1), point)) {
            hull.remove(hull.size() - 1);
        }
        hull.add(point);
        countSum += point.count;
        points++;
    }

    /** How many samples lie between the first arrival and the last. */
    public double reach() {
        return hull.isEmpty() ? 0 : hull.get(hull.size() - 1).count - hull.get(0).count;
    }

    /** Seconds for each sample. Empty until there are two arrivals. */
    public OptionalDouble period() {
        return IntStream.range(1, hull.size())
                .filter(i -> hull.get(i).count >= countSum / points)
                .mapToDouble(i -> slope(hull.get(i - 1), hull.get(i)))
                .findFirst();
    }

    /** The time of sample 0, at this period. */
    public double start(double period) {
        return hull.stream()
                .mapToDouble(point -> point.time - point.count * period)
                .min()
                .orElse(0);
    }

    private static double slope(Point from, Point to) {
        return (to.time - from.time) / (to.count - from.count);
    }
}
