package org.physiorun.analysis.formats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.formats.core.Annotation;
import org.physiorun.analysis.formats.core.SizeLimits;
import org.physiorun.analysis.signal.Numbers;

/** Reads markers off a sampled channel: codes where it has whole numbers, and pulses where it is a voltage. */
final class MarkerChannel {
    private static final double WHOLE_SHARE = 0.99;
    private static final int MOST_LEVELS = 256;

    private MarkerChannel() {}

    /** A marker came between two samples, so it is put halfway. */
    static List<Annotation> annotations(Signal signal) {
        double[] values = signal.samples();
        double[] present = Arrays.stream(values).filter(Double::isFinite).toArray();
        if (present.length == 0) {
            return List.of();
        }
        double rest = Numbers.median(present);
        double swing = Arrays.stream(present)
                .map(value -> Math.abs(value - rest))
                .max()
                .orElse(0);
        // Codes hold still between markers. The counts of a converter, which are whole too, do not.
        long changes = IntStream.range(1, present.length)
                .filter(i -> Math.rint(present[i]) != Math.rint(present[i - 1]))
                .count();
        boolean coded = swing > 0.5
                && changes < 0.1 * present.length
                && Arrays.stream(present)
                                .filter(value -> Math.abs(value - Math.rint(value)) < 0.1)
                                .count()
                        >= WHOLE_SHARE * present.length;
        List<Annotation> annotations = new ArrayList<>();
        long before = -1;
        for (int i = 0; i < values.length && annotations.size() < SizeLimits.MOST_ANNOTATIONS; i++) {
            long level = Double.isNaN(values[i])
                    ? 0
                    : coded ? Math.round(values[i]) : Math.abs(values[i] - rest) > swing / 2 ? 1 : 0;
            level = coded && level % MOST_LEVELS != 0
                    ? Math.floorMod(level, MOST_LEVELS)
                    : coded && level == Math.round(rest) ? 0 : level;
            if (level != before && level != 0 && i > 0) {
                annotations.add(new Annotation(signal.time(i - 0.5), 0, coded ? Long.toString(level) : "pulse"));
            }
            before = level;
        }
        return annotations;
    }
}
