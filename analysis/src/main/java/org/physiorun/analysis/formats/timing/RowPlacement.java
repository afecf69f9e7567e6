package org.physiorun.analysis.formats.timing;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.physiorun.analysis.formats.core.SizeLimits;
import org.physiorun.analysis.formats.core.Track;

/**
 * Where a file's rows lie on an even clock, when some are missing between them.
 *
 * @param skipped how many are missing before each row that has some missing
 */
public record RowPlacement(Map<Integer, Integer> skipped) {
    private static final double REGULAR_SHARE = 0.9;

    /** From a device's own count of its frames, which starts again at {@code modulus}. One that counts irregularly is not used. */
    public static RowPlacement ofCounter(double[] counts, long modulus) {
        Map<Integer, Integer> skipped = new TreeMap<>();
        int regular = 0;
        for (int i = 1; i < counts.length; i++) {
            long step = Math.floorMod((long) (counts[i] - counts[i - 1]), modulus);
            regular += step == 1 ? 1 : 0;
            if (step > 1) {
                skipped.put(i, (int) Math.min(SizeLimits.MOST_MISSING + 1, step - 1));
            }
        }
        return new RowPlacement(regular >= REGULAR_SHARE * (counts.length - 1) ? skipped : Map.of());
    }

    long missing() {
        return skipped.values().stream().mapToLong(Integer::longValue).sum();
    }

    /** The values, with NaN for what is missing. */
    public double[] spread(Path file, double[] values) {
        if (skipped.isEmpty()) {
            return values;
        }
        double[] samples = new double[SizeLimits.samples(file, values.length, (double) missing())];
        Arrays.fill(samples, Double.NaN);
        int from = 0;
        int at = 0;
        for (Map.Entry<Integer, Integer> gap : new TreeMap<>(skipped).entrySet()) {
            System.arraycopy(values, from, samples, at, gap.getKey() - from);
            at += gap.getKey() - from + gap.getValue();
            from = gap.getKey();
        }
        System.arraycopy(values, from, samples, at, values.length - from);
        return samples;
    }

    public List<Track> spread(Path file, List<Track> tracks) {
        return tracks.stream()
                .map(track -> track.with(() -> spread(file, track.values())))
                .toList();
    }
}
