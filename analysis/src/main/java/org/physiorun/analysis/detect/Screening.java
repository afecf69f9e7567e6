package org.physiorun.analysis.detect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.signal.Numbers;

/** Keeps intervals that no heart makes out of the indices, and counts those that look wrong. It moves no beat. */
public final class Screening {
    public static final double SHORTEST_MS = 200;
    public static final double LONGEST_MS = 3000;
    /** Slow deep breathing swings an interval by less than this share of its neighbours' median. */
    public static final double DOUBTFUL_SHARE = 0.35;

    private static final int NEIGHBOURS = 5;

    private Screening() {}

    /** The same beats, with a break in place of each impossible interval. */
    public static Beats possible(Beats beats) {
        List<double[]> stretches = new ArrayList<>();
        for (double[] times : beats.stretches()) {
            double[] ms = Beats.intervalsMs(times);
            int from = 0;
            for (int i = 0; i <= ms.length; i++) {
                if (i == ms.length || ms[i] < SHORTEST_MS || ms[i] > LONGEST_MS) {
                    stretches.add(Arrays.copyOfRange(times, from, i + 1));
                    from = i + 1;
                }
            }
        }
        return new Beats(stretches);
    }

    /** How many intervals are far from those around them, as after a missed, extra or ectopic beat. */
    public static long doubtful(Beats beats) {
        double[] ms = beats.intervalsMs();
        return IntStream.range(0, ms.length)
                .filter(i ->
                        Math.abs(ms[i] / Numbers.median(ms, i - NEIGHBOURS, i + NEIGHBOURS + 1) - 1) > DOUBTFUL_SHARE)
                .count();
    }
}
