package org.physiorun.analysis.data;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The times between beats, as the indices take them: corrected, and each stamped at the beat that ends it. */
public record Intervals(List<Stretch> stretches) {
    public static final Intervals NONE = new Intervals(List.of());

    /** What was done to an interval. */
    public enum Fix {
        NONE,
        MISSED,
        EXTRA,
        /** An ectopic or misplaced beat. */
        ECTOPIC,
        /** Too long or too short by itself. */
        OUTLIER,
        /** It looks wrong, and nothing around it is sound enough to mend it from. */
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

        private Stream<Stretch> within(Span span) {
            int from = Beats.firstAtOrAfter(times, span.from());
            int to = Beats.firstAtOrAfter(times, span.to()) - 1;
            return to > from ? Stream.of(from == 0 && to == count() ? this : slice(from, to)) : Stream.empty();
        }
    }

    /** Every interval as it is. */
    public static Intervals of(Beats beats) {
        return new Intervals(beats.stretches().stream()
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
    public Intervals within(List<Span> spans) {
        return new Intervals(spans.stream()
                .flatMap(span -> stretches.stream().flatMap(stretch -> stretch.within(span)))
                .toList());
    }

    /** One series from each stretch, end to end. */
    public Series series(Function<Stretch, Series> each) {
        return Series.join(stretches.stream().map(each).toList());
    }

    public Series heartRate() {
        return series(stretch -> new Series(stretch.stamps(), stretch.bpm()));
    }
}
