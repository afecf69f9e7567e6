package org.physiorun.analysis.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.params.ParameterizedTest;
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
}
