package org.physiorun.analysis.study.storage;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.LongStream;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.Signal;

/**
 * A few hashes by which a recording is known again, in another file format or cut at other times. Each is of a short run
 * of values, and the least of all the runs' are kept, so two pieces that overlap keep some of the same (Broder, "On the
 * resemblance and containment of documents").
 */
public record RecordingFingerprint(List<String> hashes) {
    private static final int KEPT = 12;
    private static final int SAMPLE_RUN = 64;
    private static final int INTERVAL_RUN = 24;
    private static final long BASE = 0x9E3779B97F4A7C15L;

    public static RecordingFingerprint of(Signal signal) {
        return of(signal.samples(), SAMPLE_RUN);
    }

    public static RecordingFingerprint of(Beats beats) {
        return of(
                Arrays.stream(beats.intervalsMs())
                        .map(ms -> Math.rint(ms * 10 + 0.01))
                        .toArray(),
                INTERVAL_RUN);
    }

    private static RecordingFingerprint of(double[] all, int length) {
        long[] codes = new long[length];
        boolean[] varied = new boolean[length];
        long oldest = LongStream.range(0, length).reduce(1, (power, i) -> power * BASE);
        NavigableSet<Long> least = new TreeSet<>();
        long hash = 0;
        int count = 0;
        int variety = 0;
        double last = Double.NaN;
        double lastStep = 0;
        for (double value : all) {
            if (Double.isNaN(value) || value == last) {
                continue;
            }
            // A ramp, or a flicker between two values, is the same in everybody.
            double step = Math.abs(value - last);
            int at = count++ % length;
            variety -= varied[at] ? 1 : 0;
            varied[at] = Math.abs(step - lastStep) > 0.01 * step;
            variety += varied[at] ? 1 : 0;
            long code = Float.floatToIntBits((float) value);
            hash = hash * BASE + code - codes[at] * oldest;
            codes[at] = code;
            long mixed = ((hash ^ hash >>> 32) * BASE) >>> 1;
            if (count >= length
                    && variety > length / 3
                    && (least.size() < KEPT || mixed < least.last())
                    && least.add(mixed)
                    && least.size() > KEPT) {
                least.pollLast();
            }
            last = value;
            lastStep = step;
        }
        return new RecordingFingerprint(least.stream().map(Long::toHexString).toList());
    }
}
