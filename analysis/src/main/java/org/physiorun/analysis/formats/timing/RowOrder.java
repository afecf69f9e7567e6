package org.physiorun.analysis.formats.timing;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.physiorun.analysis.formats.core.ColumnLabels;
import org.physiorun.analysis.formats.core.FileContents;
import org.physiorun.analysis.formats.core.Track;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.protocols.support.Words;

/** Makes a table's rows one for each sample: it drops those that were written twice, and puts back those that its counter skips. */
public record RowOrder(Path file, Consumer<String> warn) {
    /** Where a time column is rounded, neighbouring rows share a time, and now and then by chance their values too. */
    private static final double REPEATED_SHARE = 0.9;

    /** The other columns, each stamped by the time column. */
    public FileContents timed(List<Track> table, Optional<Track> time) {
        Optional<Track> counter = table.stream()
                .filter(track -> (ColumnLabels.isCounter(track.label())
                                || (track.number() == 1 && track.label().isEmpty()))
                        && table.size() > 1)
                .filter(track -> !time.equals(Optional.of(track)) && counts(track.values()))
                .findFirst();
        Optional<BitSet> kept =
                counter.or(() -> time).flatMap(key -> withoutRepeats(table, key.values(), counter.isEmpty()));
        UnaryOperator<Track> once = track -> kept.map(track::rows).orElse(track);
        RowPlacement placement =
                counter.map(once).map(track -> placement(track.values())).orElse(new RowPlacement(Map.of()));
        UnaryOperator<Track> placed = track -> {
            Track own = once.apply(track);
            return own.with(() -> placement.spread(file, own.values()));
        };
        Optional<Track> stamps = time.map(
                track -> placed.apply(byCounter(track, once.apply(track).values(), placement)));
        return new FileContents(
                table.stream()
                        .filter(track -> !time.equals(Optional.of(track))
                                && !track.unit().equals(Track.CLOCK_UNIT))
                        .map(placed)
                        .map(track -> stamps.map(track::stampedBy).orElse(track))
                        .toList(),
                List.of(),
                List.of());
    }

    private static boolean counts(double[] values) {
        return values.length > 10 && Numbers.share(Numbers.differences(values), step -> step == 1) > 0.8;
    }

    /** A counter that starts again at a power of two has gone round. One that starts again elsewhere was started anew. */
    private static RowPlacement placement(double[] counts) {
        long range = (long) Arrays.stream(counts).filter(Double::isFinite).max().orElse(0) + 1;
        double[] unwound = new double[counts.length];
        for (int i = 1; i < counts.length; i++) {
            double step = counts[i] - counts[i - 1];
            unwound[i] = unwound[i - 1] + (step >= 0 ? step : Long.bitCount(range) == 1 && step < 0 ? step + range : 1);
        }
        return RowPlacement.ofCounter(unwound, Long.MAX_VALUE);
    }

    /** Some programs make their time column by numbering the rows that came, so it hides what the counter shows. */
    private Track byCounter(Track time, double[] stamps, RowPlacement placement) {
        double[] steps = Numbers.present(Numbers.differences(stamps));
        double step = steps.length == 0 ? 0 : Numbers.median(steps);
        if (placement.skipped().isEmpty()
                || !(step > 0)
                || Numbers.share(steps, each -> Math.abs(each - step) < 0.3 * step) < 1) {
            return time;
        }
        warn.accept("the counter skips " + Words.count(placement.missing(), "row")
                + " where the time column skips none. The counter is followed.");
        // Two stamps are enough: the others are filled in evenly.
        int row = Math.max(1, Collections.min(placement.skipped().keySet()) - 1);
        return time.with(() -> IntStream.range(0, time.values().length)
                .mapToDouble(i -> i == 0 || i == row ? stamps[0] + i * Numbers.mean(steps) : Double.NaN)
                .toArray());
    }

    /**
     * The rows to keep, if any are to go. A row is a repeat if its key does not move on, and it equals one shortly before
     * it in every column. A link that sends a whole packet again repeats several in a row.
     */
    private Optional<BitSet> withoutRepeats(List<Track> table, double[] key, boolean rises) {
        BitSet kept = new BitSet();
        int stalled = 0;
        int newest = 0;
        double[] steps = Arrays.stream(Numbers.differences(Arrays.copyOf(key, Math.min(key.length, 2000))))
                .filter(step -> step > 0)
                .toArray();
        double usual = steps.length == 0 ? 0 : Numbers.median(steps);
        for (int row = 0; row < key.length; row++) {
            boolean stalls = row > 0 && (rises ? key[row] <= key[newest] : key[row] == key[newest]);
            stalled += stalls ? 1 : 0;
            // Rows that were held up share one late stamp, and the step to it has room for them all.
            boolean heldUp = stalls
                    && newest > 0
                    && key[row] == key[newest]
                    && key[newest] - key[newest - 1] > (row - newest + 0.5) * usual;
            kept.set(row, !stalls || heldUp || !repeats(table, key, row, newest));
            newest = stalls || Double.isNaN(key[row]) ? newest : row;
        }
        int repeats = key.length - kept.cardinality();
        if (repeats == 0 || repeats < REPEATED_SHARE * stalled) {
            return Optional.empty();
        }
        warn.accept(Words.count(repeats, "row") + " written twice, and counted once.");
        return Optional.of(kept);
    }

    private static boolean repeats(List<Track> table, double[] key, int row, int newest) {
        for (int earlier = newest; earlier >= Math.max(0, newest - 1000); earlier--) {
            int other = earlier;
            if (key[other] == key[row]) {
                return table.stream()
                        .allMatch(track -> Double.compare(track.values()[other], track.values()[row]) == 0);
            }
        }
        return false;
    }
}
