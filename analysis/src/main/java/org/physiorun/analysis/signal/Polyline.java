package org.physiorun.analysis.signal;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.function.IntToDoubleFunction;

/** The fewest straight pieces that follow some values, after Douglas and Peucker (1973). */
public final class Polyline {
    private Polyline() {}

    /**
     * Each value as the pieces give it.
     *
     * @param breaks the places before which no piece goes on
     * @param tolerance how far the value at each place may lie from its piece
     */
    public static double[] through(double[] values, BitSet breaks, IntToDoubleFunction tolerance) {
        double[] fitted = values.clone();
        Deque<int[]> open = new ArrayDeque<>();
        for (int from = 0; from < values.length; ) {
            int next = breaks.nextSetBit(from + 1);
            int to = next < 0 ? values.length : next;
            open.push(new int[] {from, to - 1});
            from = to;
        }
        while (!open.isEmpty()) {
            int[] ends = open.pop();
            int worst = -1;
            double most = 0;
            for (int i = ends[0] + 1; i < ends[1]; i++) {
                fitted[i] = values[ends[0]] + (values[ends[1]] - values[ends[0]]) * (i - ends[0]) / (ends[1] - ends[0]);
                double off = Math.abs(values[i] - fitted[i]);
                if (off > most && off > tolerance.applyAsDouble(i)) {
                    most = off;
                    worst = i;
                }
            }
            if (worst >= 0) {
                fitted[worst] = values[worst];
                open.push(new int[] {ends[0], worst});
                open.push(new int[] {worst, ends[1]});
            }
        }
        return fitted;
    }
}
