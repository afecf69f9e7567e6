package org.physiorun.analysis.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The times between beats, as the indices take them: corrected, and each stamped at the beat that ends it. */
public record RrIntervals(List<Stretch> stretches) {
    public static final RrIntervals NONE = new RrIntervals(List.of());

    /** What was done to an interval. */
    public enum Fix {
        NONE,
        MISSED,
        EXTRA,
        /** An ectopic or misplaced beat. */
        ECTOPIC,
        /** Too long or too short by itself. */
        OUTLIER,
        /** It looks wrong, and nothing around it is sound enough to correct it from. */
        DOUBTFUL
    }

    /**
     * Intervals that follow one another.
     *
     * @param origin the time 0 of the grids on which it is resampled: its first beat, unless it is the tail of a longer one
     * @param times its beats, one more than its intervals
     */
    public record Stretch(double origin, double[] times, double[] ms, List<Fix> fixes) {
        public static Stretch of(double[] times) {
            return new Stretch(
                    times[0], times, Beats.intervalsMs(times), Collections.nCopies(times.length - 1, Fix.NONE));
        }

        public int count() {
            return ms.length;
        }

        public double seconds() {
            return times[times.length - 1] - times[0];
        }

        public double[] stamps() {
            return Arrays.copyOfRange(times, 1, times.length);
        }

        public double[] bpm() {
            return Arrays.stream(ms).map(interval -> 60_000 / interval).toArray();
        }

        /** Each interval less the one before it, to the microsecond, so that rounding noise breaks no tie. */
        public double[] differencesMs() {
            return IntStream.range(1, ms.length)
                    .mapToDouble(i -> Math.rint((ms[i] - ms[i - 1]) * 1e3) / 1e3)
                    .toArray();
        }

        /** The intervals from..to. */
        public Stretch slice(int from, int to) {
            return new Stretch(
                    times[from],
                    Arrays.copyOfRange(times, from, to + 1),
                    Arrays.copyOfRange(ms, from, to),
                    fixes.subList(from, to));
        }

        public Stretch from(double gridOrigin) {
            return new Stretch(gridOrigin, times, ms, fixes);
        }

        private boolean isCrowded(int at) {
            return IntStream.of(at - 10, at - 5, at)
                    .anyMatch(from -> fixes.subList(Math.max(0, from), Math.min(count(), from + 11)).stream()
                                    .filter(fix -> fix != Fix.NONE)
                                    .count()
                            > 5);
        }

        private Stream<Stretch> within(TimeSpan span) {
            int from = Beats.firstAtOrAfter(times, span.from());
            int to = Beats.firstAtOrAfter(times, span.to()) - 1;
            return to > from ? Stream.of(from == 0 && to == count() ? this : slice(from, to)) : Stream.empty();
        }
    }

    /** Every interval as it is. */
    public static RrIntervals of(Beats beats) {
        return new RrIntervals(beats.stretches().stream()
                .filter(times -> times.length > 1)
                .map(Stretch::of)
                .toList());
    }

    public double[] ms() {
        return stretches.stream()
                .flatMapToDouble(stretch -> Arrays.stream(stretch.ms))
                .toArray();
    }

    public double[] differencesMs() {
        return stretches.stream()
                .flatMapToDouble(stretch -> Arrays.stream(stretch.differencesMs()))
                .toArray();
    }

    /** Those between two intervals that correction left alone. */
    public double[] untouchedDifferencesMs() {
        return stretches.stream()
                .flatMapToDouble(stretch -> {
                    double[] differences = stretch.differencesMs();
                    return IntStream.range(0, differences.length)
                            .filter(i -> stretch.fixes.get(i) == Fix.NONE && stretch.fixes.get(i + 1) == Fix.NONE)
                            .mapToDouble(i -> differences[i]);
                })
                .toArray();
    }

    /** The grid that the beat times lie on, which shows in the least step between two intervals; 0 where there is none. */
    public double gridMs() {
        double[] steps = Arrays.stream(untouchedDifferencesMs()).map(Math::abs).toArray();
        // A grid such as 1/64 s may have been rounded to whole ms afterwards.
        double least = Arrays.stream(steps).filter(step -> step > 1.01).min().orElse(0);
        double grid = Arrays.stream(steps)
                .filter(step -> step > 1.01 && step <= least + 1.01)
                .average()
                .orElse(0);
        double slack = grid > 6 ? 1.2 : 0.05 * grid;
        return Arrays.stream(steps)
                                .filter(step -> step < 6 * grid)
                                .allMatch(step -> Math.abs(Math.IEEEremainder(step, grid)) < slack)
                        && (Arrays.stream(steps).anyMatch(step -> step < 1.01)
                                || Arrays.stream(steps).distinct().count() > 2)
                ? grid
                : 0;
    }

    /**
     * Those that can be trusted for variability: not the doubtful, nor corrected ones that lie close together. A few can be
     * filled in from their neighbours; where half are made up, they would set the variability themselves.
     */
    public RrIntervals trusted() {
        List<Stretch> kept = new ArrayList<>();
        for (Stretch stretch : stretches) {
            for (int from = 0, i = 0; i <= stretch.count(); i++) {
                if (i == stretch.count()
                        || stretch.fixes.get(i) == Fix.DOUBTFUL
                        || (stretch.fixes.get(i) != Fix.NONE && stretch.isCrowded(i))) {
                    if (i > from) {
                        kept.add(from == 0 && i == stretch.count() ? stretch : stretch.slice(from, i));
                    }
                    from = i + 1;
                }
            }
        }
        return new RrIntervals(kept);
    }

    public int count() {
        return stretches.stream().mapToInt(Stretch::count).sum();
    }

    public long count(Fix fix) {
        return stretches.stream()
                .flatMap(stretch -> stretch.fixes.stream())
                .filter(fix::equals)
                .count();
    }

    /** The share, from 0 to 1, that was corrected or needed to be. */
    public double correctedShare() {
        return count() == 0 ? 0 : 1 - (double) count(Fix.NONE) / count();
    }

    public double coveredSeconds() {
        return stretches.stream().mapToDouble(Stretch::seconds).sum();
    }

    /** Those whose two beats both lie in one of these spans, which are in order. */
    public RrIntervals within(List<TimeSpan> spans) {
        return new RrIntervals(spans.stream()
                .flatMap(span -> stretches.stream().flatMap(stretch -> stretch.within(span)))
                .toList());
    }

    /** One series from each stretch, end to end. */
    public TimeSeries series(Function<Stretch, TimeSeries> each) {
        return TimeSeries.join(stretches.stream().map(each).toList());
    }

    public TimeSeries heartRate() {
        return series(stretch -> new TimeSeries(stretch.stamps(), stretch.bpm()));
    }
}
