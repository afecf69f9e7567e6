package org.physiorun.reports.figures;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.jfree.chart.axis.TickUnit;
import org.junit.jupiter.api.Test;

class AxisTicksTest {
    private static List<String> labels(double step) {
        TickUnit unit = new AxisTicks().getCeilingTickUnit(step);
        return IntStream.rangeClosed(-1, 3)
                .mapToObj(i -> unit.valueToString(i * unit.getSize()))
                .toList();
    }

    @Test
    void oneAxisHasOneNotation() {
        assertThat(labels(5e6)).containsExactly("-5E6", "0", "5E6", "10E6", "15E6");
        assertThat(labels(5e-6)).containsExactly("-5E-6", "0", "5E-6", "10E-6", "15E-6");
        assertThat(labels(5e5)).containsExactly("-500000", "0", "500000", "1000000", "1500000");
    }

    @Test
    void aStepIsRoundedUpToOneTwoOrFive() {
        assertThat(labels(0.07)).containsExactly("-0.1", "0", "0.1", "0.2", "0.3");
        assertThat(labels(13)).containsExactly("-20", "0", "20", "40", "60");
    }
}
