package org.physiorun.analysis.group.cohort;

import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.physiorun.protocols.support.Words;

/**
 * Finds the numbers in a column that are likely a code for no value, or a slip of the unit. A value that is merely
 * unusual, such as one mature student's age, is not among them.
 */
final class WildValues {
    /** The codes that are customary in surveys, such as 9, 99, -99, 998, 777 and -1. */
    private static final Pattern CODE = Pattern.compile("-?(9+|9+[78]|7{3,}|8{3,})|-1|-[78]+");

    private static final int LEAST_OTHERS = 4;

    /** How far beyond the other values a code must lie, in units of their range. */
    private static final double CODE_GAP = 0.5;

    /** Any other value must lie this far beyond them, and be this many times the nearest, or as small a part of it. */
    private static final double GAP = 3;

    private static final double FACTOR = 5;

    private WildValues() {}

    static Set<Double> among(double[] values) {
        Set<Double> wild = new TreeSet<>();
        double[] ordinary =
                Arrays.stream(values).filter(value -> !isCode(value)).sorted().toArray();
        if (ordinary.length < LEAST_OTHERS) {
            return wild;
        }
        // Several slips of one kind would hide each other, so up to a quarter of the values are tried at each end.
        int from = 0;
        int to = ordinary.length - 1;
        for (int count = 1; count <= ordinary.length / 4 && ordinary.length - count >= LEAST_OTHERS; count++) {
            int last = ordinary.length - 1 - count;
            to = isFar(ordinary[last + 1], ordinary[last], ordinary[last] - ordinary[from]) ? last : to;
            from = isFar(ordinary[count - 1], ordinary[count], ordinary[to] - ordinary[count]) ? count : from;
        }
        double least = ordinary[from];
        double most = ordinary[to];
        for (double value : values) {
            double gap = Math.max(least - value, value - most);
            if (gap > (isCode(value) ? CODE_GAP * (most - least) : 0) && most > least) {
                wild.add(value);
            }
        }
        return wild;
    }

    private static boolean isCode(double value) {
        return CODE.matcher(Words.exact(value)).matches();
    }

    private static boolean isFar(double value, double nearest, double range) {
        double ratio = value / nearest;
        return range > 0 && Math.abs(value - nearest) > GAP * range && (ratio > FACTOR || ratio < 1 / FACTOR);
    }
}
