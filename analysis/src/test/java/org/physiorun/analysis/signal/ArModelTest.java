package org.physiorun.analysis.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArModelTest {
    /** For AR(1), |A|² = 1 + r² − 2r cos ω, so the edge has a closed form. */
    @ParameterizedTest
    @ValueSource(doubles = {0.6, 0.99, 0.99999})
    void theWidthIsExactHoweverSharpThePeak(double r) {
        double edge = 2 * Math.asin((1 - r) * Math.sqrt((Math.pow(10, 0.6) - 1) / (4 * r)));
        assertThat(new ArModel(new double[] {1, -r}).highestPeak(6).width())
                .isCloseTo(edge / (2 * Math.PI), withinPercentage(1e-6));
    }

    /** Fuwa and others' amplitude-modulated curve, at 2 Hz for 89.5 s: the exact widths over 200 seeds. */
    @ParameterizedTest
    @CsvSource({"0.1, -2.76", "0.4, -1.58", "1.0, -0.84"})
    void pseudoBreathingGivesTheKnownLirr(double k, double lirr) {
        Random random = new Random(1);
        double mean = IntStream.range(0, 200)
                .mapToObj(seed -> IntStream.range(0, 180)
                        .mapToDouble(i -> (1 + k * random.nextGaussian()) * Math.cos(Math.PI * i / 4))
                        .toArray())
                .mapToDouble(curve -> Math.log10(
                        2 * ArModel.burg(curve, 0, 180, 4).highestPeak(6).width()))
                .average()
                .orElseThrow();
        assertThat(mean).isCloseTo(lirr, within(0.06));
    }
}
