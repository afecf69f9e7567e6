package org.physiorun.analysis.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SignalTest {
    private static final double GAP = Double.NaN;

    /** A stay is found wherever it lies between the samples that are probed. */
    @Test
    void everyLongEnoughStayIsAFlatAndNoShorterOne() {
        for (int least = 2; least < 9; least++) {
            for (int from = 0; from < 20; from++) {
                for (int to = from + 1; to <= 20; to++) {
                    double[] x = IntStream.range(0, 20).asDoubleStream().toArray();
                    Arrays.fill(x, from, to, -1);
                    assertThat(new Signal("", 1, 0, x).flats(least))
                            .isEqualTo(to - from < least ? List.of() : List.of(new TimeSpan(from, to)));
                }
            }
        }
    }

    @Test
    void twoFlatsMayTouchAndAGapIsNone() {
        assertThat(new Signal("", 1, 0, new double[] {1, 1, 1, 2, 2, 2, GAP, GAP, GAP}).flats(3))
                .containsExactly(new TimeSpan(0, 3), new TimeSpan(3, 6));
    }

    @Test
    void gapsAndStretchesShareTheSamplesBetweenThem() {
        Signal signal = new Signal("", 1, 0, new double[] {GAP, 1, 2, 3, 4, 5, 6, GAP, GAP, 7, GAP});
        assertThat(signal.gaps()).containsExactly(new TimeSpan(0, 1), new TimeSpan(7, 9), new TimeSpan(10, 11));
        assertThat(signal.stretches())
                .extracting(Signal::span)
                .containsExactly(new TimeSpan(1, 7), new TimeSpan(9, 10));
        assertThat(signal.presentSeconds()).isEqualTo(7);
    }
}
