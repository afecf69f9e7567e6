package org.physiorun.analysis.data;

import java.util.List;
import java.util.stream.IntStream;

/** Breaths, in runs that follow one another. No period spans two runs. */
public record Breaths(List<List<Breath>> stretches) {
    public static final Breaths NONE = new Breaths(List.of());

    /**
     * One breath.
     *
     * @param onset where the breath in starts, in seconds
     * @param peak where it ends
     * @param amplitude from the one to the other, in the signal's unit
     */
    public record Breath(double onset, double peak, double amplitude) {}

    /** A breath, with the one that follows it. */
    public record Cycle(Breath breath, Breath next) {
        public double seconds() {
            return next.onset - breath.onset;
        }
    }

    public Breaths {
        stretches = stretches.stream().filter(breaths -> !breaths.isEmpty()).toList();
    }

    public List<Breath> all() {
        return stretches.stream().flatMap(List::stream).toList();
    }

    public List<Cycle> cycles() {
        return stretches.stream()
                .flatMap(run -> IntStream.range(1, run.size()).mapToObj(i -> new Cycle(run.get(i - 1), run.get(i))))
                .toList();
    }

    /** From onset to onset, in seconds. */
    public double[] periods() {
        return cycles().stream().mapToDouble(Cycle::seconds).toArray();
    }

    /** Those whose breath in lies whole in one of these spans, which are in order. */
    public Breaths within(List<TimeSpan> spans) {
        return new Breaths(spans.stream()
                .flatMap(span -> stretches.stream()
                        .map(run -> run.stream()
                                .filter(breath -> span.contains(breath.onset) && span.contains(breath.peak))
                                .toList()))
                .toList());
    }
}
