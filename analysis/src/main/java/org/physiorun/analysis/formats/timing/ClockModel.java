package org.physiorun.analysis.formats.timing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.physiorun.analysis.signal.Numbers;

/**
 * Judges the time of every file and device: the true rate, and what was lost.
 *
 * <p>Each row has a position, which is a count of samples or a sum of intervals, and a stamp. Its lag is its stamp less
 * the time that its position gives it. A stamp may be late, but never early, so the clock is the floor under the lags.
 * What was only late is made up for by the rows that follow, and leaves the floor where it is. What was lost lifts the
 * floor for good. How small a lift can be told from noise follows from the stamps themselves.
 */
public final class ClockModel {
    /**
     * What the rows are.
     *
     * @param step the usual distance between two samples or beats, in positions
     * @param leastLoss the smallest loss that is believed, in steps
     * @param possibleLoss turns a loss that was measured, in positions, into the nearest that is possible; 0 for none
     */
    public record Rows(
            IntToDoubleFunction position,
            boolean areBeats,
            double step,
            double leastLoss,
            DoubleUnaryOperator possibleLoss) {
        /** One sample in each row. Rounded stamps may be half a step off. */
        public static final Rows SAMPLES = new Rows(row -> row, false, 1, 0.6, Math::rint);

        /** Each row has a device's count of its samples, and a time of arrival, which cannot show the loss of just one. */
        public static Rows counted(double[] counts, DoubleUnaryOperator possibleLoss) {
            return new Rows(row -> counts[row], false, 1, 1.5, possibleLoss);
        }

        /** Each row has the sum of the intervals so far, in seconds. */
        static Rows beats(double[] sums, double usualSeconds, double leastLossSeconds) {
            return new Rows(
                    row -> sums[row], true, usualSeconds, Math.min(0.5, leastLossSeconds / usualSeconds), lost -> lost);
        }

        Rows from(int first) {
            return new Rows(row -> position.applyAsDouble(first + row), areBeats, step, leastLoss, possibleLoss);
        }
    }

    /**
     * The verdict.
     *
     * @param period seconds for each position
     * @param start the time of position 0
     * @param losses how many positions are missing before each row that has some missing
     * @param unplaced the rows near a loss of which it is not sure on which side of it they lie
     * @param jitter how late nearly all stamps are at most, in seconds
     * @param wander how far the floor strays from one straight line, in seconds
     * @param meanLateness in seconds; the smaller it is, the better this period explains the stamps
     */
    public record Clock(
            double period,
            double start,
            NavigableMap<Integer, Double> losses,
            BitSet unplaced,
            double jitter,
            double wander,
            double meanLateness) {}

    private record Losses(NavigableMap<Integer, Double> sizes, BitSet unplaced) {
        Losses() {
            this(new TreeMap<>(), new BitSet());
        }
    }

    /** The floor is read once in each window. A window is at least this long, and has at least two rows, or this many beats. */
    private static final double WINDOW_SECONDS = 1;

    private static final int WINDOW_BEATS = 8;

    /** A rise of the floor that is smaller than this may be a late row just before a loss. */
    private static final double LATE_SECONDS = 0.15;

    /** Long enough for any stall to clear, and short enough that a crystal's wander does not show. */
    private static final int HORIZON_WINDOWS = 30;

    /** The floor on each side of a loss is read over this many windows. */
    private static final int NEAR_WINDOWS = 3;

    /** Stamps are exact if they keep within this many steps of their samples. */
    private static final double EXACT_STEPS = 0.3;

    /** USB and the operating system move the floor of arrivals by up to this much. */
    private static final double LEAST_ARRIVAL_LOSS_SECONDS = 0.006;

    /** A lift is a loss if it is this many times the floor's usual change from one window to the next. */
    private static final double SCATTERS = 6;

    /** A lift of this much is a loss, however little time is left in which to see it last. */
    public static final double SURE_LOSS_SECONDS = 0.7;

    /** So many losses in a row are a slower pace. */
    private static final int SLOWER_ROWS = 8;

    private final Rows rows;
    private final double[] stamps;

    /** The stamps are in seconds. There is at least one, and the positions rise. */
    public ClockModel(Rows rows, double[] stamps) {
        this.rows = rows;
        this.stamps = stamps;
    }

    /** For stamps that may be of sampling or of arrival, with no period declared. */
    public Clock fit() {
        Clock clock = steady();
        return isSteady(clock) ? clock : clock(clock.period, lossesPieceByPiece(clock));
    }

    /** For stamps of arrival. The declared period only starts the search. */
    public Clock fitArrivals(double declaredPeriod) {
        double period = floorPeriod(declaredPeriod);
        return fitted(period, new Floor(period).losses(false));
    }

    /** As it would be if this were the period. */
    public Clock at(double period) {
        return clock(period, new Floor(period).losses(areExact(period)));
    }

    /** The time of position 0, if the rows with this clock's losses had another period. */
    public double start(Clock clock, double period) {
        return Arrays.stream(new Floor(period, new Losses(clock.losses, clock.unplaced)).lags)
                .min()
                .orElseThrow();
    }

    /** Whether one rate explains the stamps, as far as their jitter lets it be seen. */
    public boolean isSteady(Clock clock) {
        return clock.wander <= rows.step * clock.period + 2 * clock.jitter;
    }

    private Clock steady() {
        int apart = Math.max(1, Math.min(250, stamps.length / 8));
        double usual = quantile(stamps.length - apart, i -> slope(i, i + apart), 0.5);
        double neighbours = neighbourPeriod();
        // Rows that are far closer than the overall pace are a burst, and not a fast clock that loses most of its
        // samples.
        return neighbours > 0.55 * usual && areExact(neighbours)
                ? at(neighbours)
                : fitArrivals(usual > 0 ? usual : slope(0, stamps.length - 1));
    }

    /** A pace that changes is still steady for a few seconds, so each piece is judged with half a piece on each side. */
    private Losses lossesPieceByPiece(Clock whole) {
        int piece = Math.max(250, 4 * windowRows(whole.period, whole.jitter));
        Losses losses = new Losses();
        for (int from = 0; from < stamps.length - 1; from += piece) {
            int first = Math.max(0, from - piece / 2);
            Clock local = new ClockModel(
                            rows.from(first),
                            Arrays.copyOfRange(stamps, first, Math.min(stamps.length, from + piece + piece / 2)))
                    .steady();
            local.losses
                    .subMap(from - first, from - first + piece)
                    .forEach((row, lost) -> losses.sizes.put(first + row, lost * local.period / whole.period));
        }
        return losses;
    }

    private double position(int row) {
        return rows.position.applyAsDouble(row);
    }

    private double slope(int from, int to) {
        return (stamps[to] - stamps[from]) / (position(to) - position(from));
    }

    /** How much longer the step to a row took than this period gives it, in steps. */
    private double excess(int row, double period) {
        return ((stamps[row] - stamps[row - 1]) / period - (position(row) - position(row - 1))) / rows.step;
    }

    /** From the steps between rows that have nothing missing between them, however many others there are. */
    private double neighbourPeriod() {
        double usual = quantile(stamps.length - 1, i -> slope(i, i + 1), 0.3);
        double seconds = 0;
        double positions = 0;
        for (int row = 1; row < stamps.length; row++) {
            if (Math.abs(excess(row, usual)) < rows.leastLoss) {
                seconds += stamps[row] - stamps[row - 1];
                positions += position(row) - position(row - 1);
            }
        }
        return seconds / positions;
    }

    /** Whether each stamp is its row's own time: nearly every step fits or has a loss in it, and hardly a stamp is late. */
    private boolean areExact(double period) {
        return period > 0
                && quantile(
                                stamps.length - 1,
                                i -> excess(i + 1, period) > rows.leastLoss * 1.3 ? 0 : Math.abs(excess(i + 1, period)),
                                0.98)
                        < Math.min(rows.leastLoss, 1.2 * EXACT_STEPS)
                && new Floor(period).lateness(0.9) < EXACT_STEPS * rows.step * period;
    }

    /** The slope from each window's floor to the next one's, without the steps that stand out, which hold the losses. */
    private double floorPeriod(double guess) {
        double period = guess;
        for (int pass = 0; pass < 2; pass++) {
            int[] lows = new Floor(period).lows();
            if (lows.length < 8) {
                return period;
            }
            int apart = Math.min(10, lows.length / 8);
            double usual = quantile(lows.length - apart, w -> slope(lows[w], lows[w + apart]), 0.5);
            IntToDoubleFunction miss = w -> Math.abs(
                    stamps[lows[w + 1]] - stamps[lows[w]] - usual * (position(lows[w + 1]) - position(lows[w])));
            // Stamps in whole seconds move the floor by a sample now and then, and that is part of the rate.
            double most = Math.max(
                    SCATTERS * quantile(lows.length - 1, miss, 0.5), rows.areBeats ? 0 : 1.5 * usual * rows.step);
            int[] ordinary = IntStream.range(0, lows.length - 1)
                    .filter(w -> miss.applyAsDouble(w) <= most)
                    .toArray();
            double found = Arrays.stream(ordinary)
                            .mapToDouble(w -> stamps[lows[w + 1]] - stamps[lows[w]])
                            .sum()
                    / Arrays.stream(ordinary)
                            .mapToDouble(w -> position(lows[w + 1]) - position(lows[w]))
                            .sum();
            period = found > 0 ? found : period;
        }
        return period;
    }

    /** With the losses known, the line that lies under all stamps gives the period far more finely. */
    private Clock fitted(double roughPeriod, Losses losses) {
        ClockFit line = new ClockFit();
        double lost = 0;
        for (int row = 0; row < stamps.length; row++) {
            lost += losses.sizes.getOrDefault(row, 0.0);
            if (!losses.unplaced.get(row)) {
                line.add(position(row) + lost, stamps[row]);
            }
        }
        return clock(
                line.period().stream().filter(period -> period > 0).findFirst().orElse(roughPeriod), losses);
    }

    private Clock clock(double period, Losses losses) {
        Floor floor = new Floor(period, losses);
        double[] lows =
                Arrays.stream(floor.lows()).mapToDouble(row -> floor.lags[row]).toArray();
        double start = Arrays.stream(floor.lags).min().orElseThrow();
        return new Clock(
                period,
                start,
                losses.sizes,
                losses.unplaced,
                floor.lateness(0.99),
                lows.length < 3 ? 0 : Numbers.quantile(lows, 0.9) - start,
                floor.meanLateness(losses));
    }

    private int windowRows(double period, double jitter) {
        double rowSeconds = period * (position(stamps.length - 1) - position(0)) / (stamps.length - 1);
        return stamps.length < 2
                ? 1
                : (int) Math.min(
                        stamps.length,
                        Math.max(
                                rows.areBeats ? WINDOW_BEATS : 2,
                                Math.ceil(Math.max(WINDOW_SECONDS, 1.5 * jitter) / rowSeconds)));
    }

    /** Of a long series, it is taken from some thousands of places that keep step with no burst. */
    private static double quantile(int count, IntToDoubleFunction value, double share) {
        int taken = Math.min(count, 20_000);
        return taken == 0
                ? 0
                : Numbers.quantileInPlace(
                        IntStream.range(0, taken)
                                .map(i -> taken == count ? i : (int) (i * 2_654_435_761L % count))
                                .mapToDouble(value)
                                .toArray(),
                        share);
    }

    /** The lags under one period, and the floor beneath them. */
    private final class Floor {
        final double period;
        final double[] lags = new double[stamps.length];
        final int window;

        Floor(double period) {
            this(period, new Losses());
        }

        Floor(double period, Losses losses) {
            this.period = period;
            double lost = 0;
            for (int row = 0; row < lags.length; row++) {
                lost += losses.sizes.isEmpty() ? 0 : losses.sizes.getOrDefault(row, 0.0);
                lags[row] = losses.unplaced.get(row) ? lags[row - 1] : stamps[row] - (position(row) + lost) * period;
            }
            // A window must hold a whole burst. The first row of a burst has waited about as long as it takes.
            boolean bursts =
                    quantile(lags.length - 1, row -> stamps[row + 1] - stamps[row], 0.5) < 0.5 * period * rows.step;
            this.window =
                    windowRows(period, bursts ? quantile(lags.length - 1, row -> lags[row + 1] - lags[row], 0.998) : 0);
        }

        int lowest(int from, int to) {
            int lowest = from;
            for (int row = from + 1; row < Math.min(to, lags.length); row++) {
                lowest = lags[row] < lags[lowest] ? row : lowest;
            }
            return lowest;
        }

        /** The least late row of each window. */
        int[] lows() {
            return IntStream.range(0, Math.max(1, lags.length / window))
                    .map(w -> lowest(w * window, (w + 1) * window))
                    .toArray();
        }

        /** For each row, the least lag from there on, as far as this many rows. */
        double[] ahead(long reach) {
            double[] ahead = new double[lags.length];
            int[] rising = new int[lags.length];
            int first = 0;
            int last = 0;
            for (int row = lags.length - 1; row >= 0; row--) {
                while (last > first && lags[rising[last - 1]] >= lags[row]) {
                    last--;
                }
                rising[last++] = row;
                first += rising[first] - row > reach ? 1 : 0;
                ahead[row] = lags[rising[first]];
            }
            return ahead;
        }

        /** Each stretch between losses is taken against its own floor. */
        double meanLateness(Losses losses) {
            double floors = 0;
            for (int from = 0, to; from < lags.length; from = to) {
                to = Objects.requireNonNullElse(losses.sizes.higherKey(from), lags.length);
                floors += (to - from) * lags[lowest(from, to)];
            }
            return Numbers.mean(lags) - floors / lags.length;
        }

        /** How late this share of the stamps are at most, against those that follow soon after. */
        double lateness(double share) {
            double[] ahead = ahead(window);
            return quantile(lags.length, row -> lags[row] - ahead[row], share);
        }

        Losses losses(boolean exact) {
            double jitter = lateness(0.99);
            double least = exact ? rows.leastLoss * rows.step * period : leastVisibleLoss(jitter);
            int near = exact ? 1 : NEAR_WINDOWS * window;
            double[] ahead = ahead((long) HORIZON_WINDOWS * window);
            IntToDoubleFunction rise = row -> ahead[row] - Math.min(ahead[row], lags[row - 1]);
            Losses losses = new Losses();
            int since = 0;
            double remainder = 0;
            for (int row = 1; row < lags.length; row++) {
                // The floor ahead rises just after the last row that is as early as those before it.
                double before = rise.applyAsDouble(row) > least / 4
                        ? lags[lowest(Math.max(since, row - near), row)]
                        : ahead[row];
                if (ahead[row] - before <= least) {
                    continue;
                }
                // A small rise shortly before a larger one may be only a late row, and is then part of the same loss.
                boolean alone = exact
                        || rise.applyAsDouble(row)
                                > Math.max(least, rows.areBeats ? 0 : Math.max(LATE_SECONDS, 0.8 * jitter));
                int[] rises = IntStream.range(row, alone ? row + 1 : Math.min(lags.length, row + window + 1))
                        .filter(later -> rise.applyAsDouble(later) > least / 4)
                        .toArray();
                int steepest = Arrays.stream(rises)
                        .boxed()
                        .max(Comparator.comparingDouble(rise::applyAsDouble))
                        .orElse(row);
                int last = Arrays.stream(rises)
                        .filter(later -> rise.applyAsDouble(later) > least)
                        .reduce(steepest, Math::max);
                // The near figure is the finer, unless a stall that came with the loss is still clearing.
                double after = lags[lowest(last, last + near)];
                double lift = (after - ahead[last] > least ? ahead[last] : after) - before;
                // Near the end, what is late has had no time to be made up for.
                boolean evident = exact
                        || lags.length - last > 1.5 * window
                        || lift > least + Math.max(2 * jitter, SURE_LOSS_SECONDS);
                double lost = evident && rise.applyAsDouble(steepest) > lift / 4
                        ? rows.possibleLoss.applyAsDouble(lift / period + remainder)
                        : 0;
                if (lost > 0) {
                    remainder = exact ? lift / period + remainder - lost : 0;
                    losses.sizes.put(steepest, lost);
                    // Unless the loss is far larger than any lateness, it may lie anywhere up to the first row on the
                    // new floor.
                    int settled = IntStream.range(last, lowest(last, last + window))
                            .filter(later -> lags[later] < before + lift + least)
                            .findFirst()
                            .orElse(lowest(last, last + window));
                    losses.unplaced.set(row, exact || lift > jitter + WINDOW_SECONDS ? last : settled);
                    since = last;
                    row = last;
                }
            }
            removeSlowerPace(losses.sizes);
            return losses;
        }

        private double leastVisibleLoss(double jitter) {
            int[] lows = lows();
            double scatter = lows.length < 4
                    ? 0
                    : quantile(lows.length - 1, w -> Math.abs(lags[lows[w + 1]] - lags[lows[w]]), 0.5);
            double step = rows.step * period;
            // Stamps of arrival place the floor no finer than to a sample. A whole beat is far more than the floor ever
            // moves by chance.
            return rows.areBeats()
                    ? 0.65 * step
                    : Math.max(
                            Math.min(SURE_LOSS_SECONDS, SCATTERS * scatter),
                            jitter > 1.5 * step
                                    ? Math.max(1.5 * step, LEAST_ARRIVAL_LOSS_SECONDS)
                                    : rows.leastLoss * step);
        }
    }

    private static void removeSlowerPace(NavigableMap<Integer, Double> losses) {
        BitSet lossy = new BitSet();
        losses.keySet().forEach(lossy::set);
        for (int from = lossy.nextSetBit(0); from >= 0; from = lossy.nextSetBit(lossy.nextClearBit(from))) {
            if (lossy.nextClearBit(from) - from >= SLOWER_ROWS) {
                losses.subMap(from, lossy.nextClearBit(from)).clear();
            }
        }
    }
}
