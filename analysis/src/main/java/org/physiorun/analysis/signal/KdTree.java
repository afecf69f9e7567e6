package org.physiorun.analysis.signal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Counts the pairs of points that lie close, with a k-d tree (Bentley, 1975): whole boxes are counted or passed over at once. */
public final class KdTree {
    private static final int LEAF = 16;

    private final double[][] points;
    private final int dimensions;
    private final double reach;

    private record Box(int from, int to, double[] low, double[] high, List<Box> halves) {
        long size() {
            return (long) to - from;
        }
    }

    private KdTree(double[][] points, int dimensions, double reach) {
        this.points = points.clone();
        this.dimensions = dimensions;
        this.reach = reach;
    }

    /** Those that differ by no more than {@code reach} in each of their first {@code dimensions} values. */
    public static long pairsWithin(double[][] points, int dimensions, double reach) {
        if (points.length == 0) {
            return 0;
        }
        KdTree tree = new KdTree(points, dimensions, reach);
        return tree.inside(tree.box(0, points.length, 0));
    }

    private Box box(int from, int to, int depth) {
        double[] low = points[from].clone();
        double[] high = low.clone();
        for (int i = from; i < to; i++) {
            for (int d = 0; d < dimensions; d++) {
                low[d] = Math.min(low[d], points[i][d]);
                high[d] = Math.max(high[d], points[i][d]);
            }
        }
        if (to - from <= LEAF) {
            return new Box(from, to, low, high, List.of());
        }
        Arrays.sort(points, from, to, Comparator.comparingDouble(point -> point[depth % dimensions]));
        int middle = (from + to) >>> 1;
        return new Box(from, to, low, high, List.of(box(from, middle, depth + 1), box(middle, to, depth + 1)));
    }

    private long inside(Box box) {
        return box.halves.isEmpty()
                ? (across(box, box) - box.size()) / 2
                : inside(box.halves.get(0)) + inside(box.halves.get(1)) + across(box.halves.get(0), box.halves.get(1));
    }

    private long across(Box a, Box b) {
        boolean all = true;
        for (int d = 0; d < dimensions; d++) {
            if (a.low[d] - b.high[d] > reach || b.low[d] - a.high[d] > reach) {
                return 0;
            }
            all &= a.high[d] - b.low[d] <= reach && b.high[d] - a.low[d] <= reach;
        }
        if (all) {
            return a.size() * b.size();
        }
        if (a.size() < b.size()) {
            return across(b, a);
        }
        if (!a.halves.isEmpty()) {
            return across(a.halves.get(0), b) + across(a.halves.get(1), b);
        }
        long count = 0;
        for (int i = a.from; i < a.to; i++) {
            for (int j = b.from; j < b.to; j++) {
                boolean near = true;
                for (int d = 0; d < dimensions; d++) {
                    near &= Math.abs(points[i][d] - points[j][d]) <= reach;
                }
                count += near ? 1 : 0;
            }
        }
        return count;
    }
}
