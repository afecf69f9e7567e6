package org.physiorun.analysis.detection.correction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.DoubleList;
import org.physiorun.analysis.data.RrIntervals;
import org.physiorun.analysis.data.RrIntervals.Fix;
import org.physiorun.analysis.signal.Numbers;

/**
 * Corrects missed, extra, ectopic and misplaced beats, after Lipponen and Tarvainen, "A robust algorithm for heart rate
 * variability time series artefact correction using novel beat classification". Their threshold on successive
 * differences, and their boundary for an ectopic pattern, are kept. It departs from them in these ways:
 *
 * <ul>
 *   <li>The threshold is held between 5 and 40 % of the interval, and frequent ectopic beats do not raise it.
 *   <li>Missed and extra beats are judged against the two neighbours, which follow a deep breath as a median does not.
 *   <li>A beat is added only to a steady rhythm, and never to the pause after an early beat.
 *   <li>Distance from the median alone corrects nothing, as that is what slow breathing gives.
 *   <li>Where there is an ECG, a beat of another shape is ectopic even if it is only a little early, and a pause in which it shows no beat gets none.
 * </ul>
 */
public final class RrCorrection {
    public static final double SHORTEST_MS = 200;
    public static final double LONGEST_MS = 3000;

    private static final double QUARTILE_DEVIATIONS = 5.2;
    private static final int THRESHOLD_REACH = 45;
    private static final int MEDIAN_REACH = 5;
    private static final double C1 = 0.13;
    private static final double C2 = 0.17;

    /** How near a corrected interval must come to its neighbours, as a share of them. */
    private static final double FITS = 0.2;

    /** No breath makes the intervals go short and long in turn by this share of themselves. */
    private static final double ALTERNATION = 0.22;

    private final double[] times;
    private final BeatMorphology shapes;
    private final double[] rr;
    private final double[] differences;
    private final double[] pairMeans;
    private final double[] deviations;
    private final DoubleList outTimes = new DoubleList();
    private final DoubleList outMs = new DoubleList();
    private final List<Fix> fixes = new ArrayList<>();

    private RrCorrection(double[] times, BeatMorphology shapes) {
        this.times = times;
        this.shapes = shapes;
        this.rr = Beats.intervalsMs(times);
        this.differences = Numbers.differences(rr);
        this.pairMeans = IntStream.range(1, rr.length)
                .mapToDouble(i -> (rr[i] + rr[i - 1]) / 2)
                .toArray();
        this.deviations = new double[rr.length / MEDIAN_REACH + 1];
        Arrays.fill(deviations, Double.NaN);
    }

    public static RrIntervals of(Beats beats) {
        return of(beats, BeatMorphology.UNKNOWN);
    }

    /** What cannot be corrected and no heart makes becomes a break. */
    public static RrIntervals of(Beats beats, BeatMorphology shapes) {
        return new RrIntervals(beats.stretches().stream()
                .filter(times -> times.length > 1)
                .flatMap(times -> possible(new RrCorrection(times, shapes).correct()))
                .toList());
    }

    private RrIntervals.Stretch correct() {
        outTimes.add(times[0]);
        for (int j = 0; j < rr.length; ) {
            j += rr.length < 2 * MEDIAN_REACH ? keep(j) : correctAt(j);
        }
        double[] ms = outMs.take();
        for (int i = 0; i < ms.length && ms.length > 1; i++) {
            double before = ms[i == 0 ? 1 : i - 1];
            double after = ms[i == ms.length - 1 ? i - 1 : i + 1];
            double turn = Math.min(Math.abs(ms[i] - before), Math.abs(ms[i] - after));
            boolean stands = (ms[i] - before) * (ms[i] - after) > 0
                    && turn > 0.4 * Math.min(ms[i], Math.min(before, after))
                    && turn > 0.25 * ms[i];
            // No sinus node speeds up by a third from one beat to the next: a run of early beats starts here.
            boolean drops =
                    i > 0 && ms[i] < 0.67 * before && ms[i] < 0.75 * Numbers.median(ms, i - 2 * MEDIAN_REACH, i);
            if ((stands || drops) && fixes.get(i) == Fix.NONE) {
                fixes.set(i, Fix.DOUBTFUL);
            }
        }
        return new RrIntervals.Stretch(times[0], outTimes.take(), ms, List.copyOf(fixes));
    }

    /** Gives how many of the original intervals it has dealt with. */
    private int correctAt(int j) {
        if (isBigeminy(j)) {
            return replace(j, 2, 2, true, Fix.ECTOPIC, pairMeans[j], 0.15);
        }
        double median = Numbers.median(rr, j - MEDIAN_REACH, j + MEDIAN_REACH + 1);
        double before = sound(outMs.size() == 0 ? median : outMs.get(outMs.size() - 1), median);
        double threshold = Math.max(0.05 * median, Math.min(0.4 * median, QUARTILE_DEVIATIONS * deviation(j)));
        double after = sound(at(j + 1, before), median);
        double around = (before + after) / 2;
        int beats = (int) Math.round(rr[j] / around);
        if (beats >= 2
                && beats <= 3
                && Math.abs(rr[j] / around - beats) < Math.min(2 * FITS, FITS + 4 * deviation(j) / around)
                && rr[j] > 1.5 * Math.max(before, after)
                && isSteadyAround(j, rr[j] / beats)
                && !shapes.isPause(times[j], times[j + 1])) {
            return replace(j, 1, beats, true, Fix.MISSED, median, 1);
        }
        double beyond = sound(at(j + 2, before), median);
        if (j + 1 < rr.length) {
            double pair = (rr[j] + rr[j + 1]) / ((before + beyond) / 2);
            double nextPair = (rr[j + 1] + at(j + 2, 0)) / ((before + sound(at(j + 3, before), median)) / 2);
            boolean nextFitsBetter = j + 2 < rr.length
                    && Math.abs(nextPair - 1) < Math.min(1.5 * FITS, Math.abs(pair - 1))
                    && Math.abs(rr[j] / before - 1) < FITS;
            if (Math.abs(pair - 1) < 1.5 * FITS && rr[j] + rr[j + 1] < 1.45 * before && !nextFitsBetter) {
                return replace(j, 2, 1, true, Fix.EXTRA, median, 1);
            }
            // The pattern is centred on its largest difference. After a pause, a second early beat may make a larger
            // one.
            boolean centred = Math.abs(at(j + 2, rr[j + 1]) - rr[j + 1]) < 1.3 * Math.abs(differences[j])
                    || rr[j] < before - threshold;
            boolean timed = j > 0
                    && centred
                    && !nextFitsBetter
                    && isEctopic(rr[j] - before, differences[j], beyond - rr[j + 1], threshold);
            boolean shaped = Math.max(differences[j], before - rr[j]) > 0.04 * median
                    && shapes.isOdd(times[j], times[j + 1], times[j + 2]);
            if ((timed || shaped || isCompensated(j, before, beyond))
                    && rr[j + 1] < 1.75 * Math.max(before, beyond)
                    && rr[j + 1] + at(j + 2, median) > 1.3 * before) {
                return replace(j, 2, 2, Math.abs(pair - 2) < 0.1, Fix.ECTOPIC, median, 1);
            }
        }
        double margin = j == 0 || j == rr.length - 1 ? 0.72 : 0.83;
        boolean apart = rr[j] < margin * Math.min(before, after) || rr[j] > 1.4 * Math.max(before, after);
        boolean alone = apart
                && (Math.min(Math.abs(rr[j] - before), Math.abs(rr[j] - after)) > threshold
                        || Math.abs(rr[j] - around) > QUARTILE_DEVIATIONS * bend(j));
        boolean single = rr[j] < 2 * around || (rr[j] <= LONGEST_MS && shapes.isPause(times[j], times[j + 1]));
        return alone && single ? replace(j, 1, 1, false, Fix.OUTLIER, median, 1) : keep(j);
    }

    /** A short and a long interval that make up for each other in a level rhythm. It needs no threshold, which other ectopic beats may have raised. */
    private boolean isCompensated(int j, double before, double beyond) {
        double early = before - rr[j];
        double late = rr[j + 1] - beyond;
        double least = Math.min(early, late);
        return outMs.size() > 1
                && differences[j] > 0.15 * before
                && least > 0.25 * differences[j]
                && Math.abs(before - beyond) < 0.3 * differences[j]
                && Math.abs(before - outMs.get(outMs.size() - 2)) < 0.4 * least
                && differences[j] > 2.5 * deviation(j);
    }

    /** Whether this is one of three short and long pairs in a row. */
    private boolean isBigeminy(int j) {
        IntPredicate pair = at -> at >= 0
                && at < differences.length
                && differences[at] > ALTERNATION * pairMeans[at]
                && Math.abs(pairMeans[at] / pairMeans[j] - 1) < FITS;
        return j < differences.length
                && pair.test(j)
                && IntStream.of(-4, -2, 0)
                        .anyMatch(
                                first -> pair.test(j + first) && pair.test(j + first + 2) && pair.test(j + first + 4));
    }

    /** A long interval hides a beat only if its parts continue a steady rhythm, with no early beat beside it. */
    private boolean isSteadyAround(int j, double part) {
        // An early beat and its pause average out, so this holds in bigeminy, where the median is one or the other.
        double level = Numbers.median(pairMeans, j - MEDIAN_REACH, j + MEDIAN_REACH);
        return part > 0.7 * Math.min(level, Numbers.median(rr, j - THRESHOLD_REACH, j + THRESHOLD_REACH))
                && deviation(j) < 0.1 * part
                && (j == 0
                        || fixes.get(fixes.size() - 1) != Fix.NONE
                        || j < 2
                        || rr[j - 1] > 0.8 * Math.min(rr[j - 2], 1.3 * part))
                && Math.min(j == 0 ? part : rr[j - 1], at(j + 1, part)) > 0.75 * part;
    }

    /** A large difference, with one the other way on each side of it. */
    private static boolean isEctopic(double first, double middle, double last, double threshold) {
        double flank = Math.min(-Math.signum(middle) * first, -Math.signum(middle) * last);
        // A breath out lengthens the interval by a leap too, but the one before it is then hardly short, and the one
        // after it is long as well.
        return Math.abs(middle) > threshold
                && flank > C1 * Math.abs(middle) + C2 * threshold
                && (Math.abs(first) > 0.25 * Math.abs(middle) || Math.abs(last) > 0.6 * Math.abs(middle));
    }
    /** A neighbour that is itself wrong is no guide. */
    private static double sound(double neighbour, double median) {
        return neighbour > 0.62 * median && neighbour < 1.55 * median ? neighbour : median;
    }

    private double at(int j, double otherwise) {
        return j < rr.length ? rr[j] : otherwise;
    }

    /** The quartile deviation of the differences. Where over a quarter of them are an ectopic beat's, the small ones alone give it. */
    private double deviation(int j) {
        int place = j / MEDIAN_REACH;
        if (Double.isNaN(deviations[place])) {
            double[] near = Arrays.copyOfRange(
                    differences,
                    Math.max(0, place * MEDIAN_REACH - THRESHOLD_REACH),
                    Math.min(differences.length, place * MEDIAN_REACH + THRESHOLD_REACH + 1));
            double quartiles = (Numbers.quantileInPlace(near, 0.75) - Numbers.quantileInPlace(near, 0.25)) / 2;
            deviations[place] = quartiles <= 0.025 * rr[j]
                    ? quartiles
                    : Math.min(
                            quartiles, Math.max(0.025 * rr[j], 3 * Numbers.quantileInPlace(Numbers.sizes(near), 0.2)));
        }
        return deviations[place];
    }

    /** How far an interval usually lies from its neighbours' mean: little in slow breathing, however deep. */
    private double bend(int j) {
        double[] near = IntStream.range(
                        Math.max(1, j - THRESHOLD_REACH), Math.min(differences.length, j + THRESHOLD_REACH))
                .mapToDouble(i -> (differences[i] - differences[i - 1]) / 2)
                .toArray();
        return (Numbers.quantile(near, 0.75) - Numbers.quantile(near, 0.25)) / 2;
    }

    private int keep(int j) {
        put(times[j + 1], rr[j], Fix.NONE);
        return 1;
    }

    /**
     * Puts {@code made} intervals in place of {@code taken}, on a curve through the two before and the two after.
     *
     * @param whole they must add up to the time of those they replace; not so where an early beat has reset the rhythm
     * @param reach how far from the median a neighbour may lie, as a share of it, and still be a guide
     */
    private int replace(int j, int taken, int made, boolean whole, Fix fix, double median, double reach) {
        DoubleBinaryOperator guide =
                (neighbour, usual) -> Math.abs(neighbour / usual - 1) < reach ? sound(neighbour, usual) : usual;
        double near = guide.applyAsDouble(outMs.size() > 0 ? outMs.get(outMs.size() - 1) : median, median);
        double next = guide.applyAsDouble(at(j + taken, near), median);
        double[] known = {
            outMs.size() > 1 ? guide.applyAsDouble(outMs.get(outMs.size() - 2), near) : near,
            near,
            next,
            guide.applyAsDouble(at(j + taken + 1, next), next)
        };
        double[] ms = IntStream.rangeClosed(1, made)
                .mapToDouble(place -> cubic(known, new double[] {-1, 0, made + 1, made + 2}, place))
                .toArray();
        double span = times[j + taken] - times[j];
        double total = Arrays.stream(ms).sum();
        double elapsed = 0;
        for (int i = 0; i < made; i++) {
            elapsed += ms[i];
            put(
                    i == made - 1 ? times[j + taken] : times[j] + span * elapsed / total,
                    whole ? ms[i] * 1000 * span / total : ms[i],
                    fix);
        }
        return taken;
    }

    /** Lagrange's cubic, kept from swinging far beyond its points. */
    private static double cubic(double[] y, double[] x, double at) {
        double sum = 0;
        for (int i = 0; i < y.length; i++) {
            double weight = 1;
            for (int k = 0; k < y.length; k++) {
                weight *= k == i ? 1 : (at - x[k]) / (x[i] - x[k]);
            }
            sum += weight * y[i];
        }
        return Math.max(0.88 * Math.min(y[1], y[2]), Math.min(1.12 * Math.max(y[1], y[2]), sum));
    }

    private void put(double time, double ms, Fix fix) {
        outTimes.add(time);
        outMs.add(ms);
        fixes.add(fix);
    }

    /** An interval of over twice its neighbours that was not corrected hides several beats, or a pause: it is a gap. */
    private static Stream<RrIntervals.Stretch> possible(RrIntervals.Stretch stretch) {
        Stream.Builder<RrIntervals.Stretch> parts = Stream.builder();
        double[] ms = stretch.ms();
        int from = 0;
        for (int i = 0; i <= ms.length; i++) {
            if (i == ms.length
                    || ms[i] < SHORTEST_MS
                    || ms[i] > LONGEST_MS
                    || (stretch.fixes().get(i) == Fix.DOUBTFUL
                            && ms[i] > 2 * Numbers.median(ms, i - MEDIAN_REACH, i + MEDIAN_REACH + 1))) {
                if (i > from) {
                    parts.add(stretch.slice(from, i));
                }
                from = i + 1;
            }
        }
        return parts.build();
    }
}
