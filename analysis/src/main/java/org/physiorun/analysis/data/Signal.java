package org.physiorun.analysis.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Evenly sampled values. A missing sample is NaN.
 *
 * @param unit empty where it is not known
 * @param start the time of the first sample, in seconds
 */
public record Signal(String unit, double rateHz, double start, double[] samples) {
    /** Of a sample: keeps a boundary that falls on a sample from slipping to its neighbour. */
    private static final double SLACK = 1e-6;

    public int length() {
        return samples.length;
    }

    public double time(double sample) {
        return start + sample / rateHz;
    }

    public double seconds() {
        return samples.length / rateHz;
    }

    public TimeSpan span() {
        return new TimeSpan(start, start + seconds());
    }

    /** The first sample at or after a time, held to 0..length. */
    public int sampleAt(double time) {
        return (int) Math.max(0, Math.min(samples.length, Math.ceil((time - start) * rateHz - SLACK)));
    }

    public Signal within(TimeSpan span) {
        int from = sampleAt(span.from());
        return slice(from, Math.max(from, sampleAt(span.to())));
    }

    public Signal slice(int from, int to) {
        return from == 0 && to == samples.length
                ? this
                : new Signal(unit, rateHz, time(from), Arrays.copyOfRange(samples, from, to));
    }

    public Signal startingAt(double time) {
        return new Signal(unit, rateHz, time, samples);
    }

    public Signal with(double[] values) {
        return new Signal(unit, rateHz, start, values);
    }

    /** This signal with gaps in these places. */
    public Signal without(List<TimeSpan> cuts) {
        if (cuts.isEmpty()) {
            return this;
        }
        double[] kept = samples.clone();
        for (TimeSpan cut : cuts) {
            int from = sampleAt(cut.from());
            Arrays.fill(kept, from, Math.max(from, sampleAt(cut.to())), Double.NaN);
        }
        return with(kept);
    }

    /** The parts between the gaps. */
    public List<Signal> stretches() {
        List<Signal> stretches = new ArrayList<>();
        for (int from = nextPresent(0); from < samples.length; ) {
            int to = nextMissing(from);
            stretches.add(slice(from, to));
            from = nextPresent(to);
        }
        return stretches;
    }

    /** Where samples are missing. */
    public List<TimeSpan> gaps() {
        List<TimeSpan> gaps = new ArrayList<>();
        for (int from = nextMissing(0); from < samples.length; ) {
            int to = nextPresent(from);
            gaps.add(new TimeSpan(time(from), time(to)));
            from = nextMissing(to);
        }
        return gaps;
    }

    private int nextMissing(int from) {
        double[] x = samples;
        int i = from;
        // A NaN spoils a sum, so four samples take one test.
        while (i + 3 < x.length && !Double.isNaN(x[i] + x[i + 1] + (x[i + 2] + x[i + 3]))) {
            i += 4;
        }
        while (i < x.length && !Double.isNaN(x[i])) {
            i++;
        }
        return i;
    }

    private int nextPresent(int from) {
        int i = from;
        while (i < samples.length && Double.isNaN(samples[i])) {
            i++;
        }
        return i;
    }

    /** The time for which there are samples. */
    public double presentSeconds() {
        int count = 0;
        for (int from = nextPresent(0); from < samples.length; ) {
            int to = nextMissing(from);
            count += to - from;
            from = nextPresent(to);
        }
        return count / rateHz;
    }

    /** Where the value does not change at all for at least this long. */
    public List<TimeSpan> flats(double leastSeconds) {
        List<TimeSpan> flats = new ArrayList<>();
        int least = (int) Math.max(2, Math.ceil(leastSeconds * rateHz));
        // Each such stretch holds two neighbours at one of these places, so most samples need no look.
        for (int probe = 1, to = 0; probe < samples.length; probe += least - 1) {
            if (probe > to && samples[probe] == samples[probe - 1]) {
                int from = probe - 1;
                while (from > 0 && samples[from - 1] == samples[probe]) {
                    from--;
                }
                to = probe;
                while (to < samples.length && samples[to] == samples[probe]) {
                    to++;
                }
                if (to - from >= least) {
                    flats.add(new TimeSpan(time(from), time(to)));
                }
            }
        }
        return flats;
    }

    /** At most this many pieces of this length without a gap, spread evenly. A shorter stretch is one piece. */
    public List<Signal> excerpts(double seconds, int most) {
        int length = (int) Math.min(samples.length, Math.max(2, seconds * rateHz));
        int count = length < 2 ? 0 : Math.min(most, samples.length / length);
        return IntStream.range(0, count)
                .map(i -> (int) ((long) (samples.length - length) * i / Math.max(1, count - 1)))
                .mapToObj(from ->
                        slice(from, from + length).stretches().stream().max(Comparator.comparingInt(Signal::length)))
                .flatMap(Optional::stream)
                .filter(piece -> piece.length() > Math.max(1, length / 2))
                .toList();
    }
}
