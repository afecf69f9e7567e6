package org.physiorun.analysis.data;

import java.util.List;
import java.util.stream.IntStream;

/** Breaths, in runs that follow one another. No period spans two runs. */
public record Breaths(List<List<Breath>> stretches) {
    /** One breath, in seconds: where the breath in starts, and where it ends. */
    public record Breath(double onset, double peak) {}

    public Breaths {
        stretches = stretches.stream().filter(breaths -> !breaths.isEmpty()).toList();
    }

    public List<Breath> all() {
        return stretches.stream().flatMap(List::stream).toList();
    }

    /** From peak to peak, in seconds. */
    public double[] periods() {
        return stretches.stream()
                .flatMapToDouble(run ->
                        IntStream.range(1, run.size()).mapToDouble(i -> run.get(i).peak - run.get(i - 1).peak))
                .toArray();
    }
}
