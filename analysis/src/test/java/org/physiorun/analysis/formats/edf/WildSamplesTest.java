package org.physiorun.analysis.formats.edf;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.physiorun.analysis.data.Signal;

class WildSamplesTest {
    @ParameterizedTest
    @CsvSource({"100, false", "99999, true"})
    void aSecondFarOffTheScaleIsKnownToFlattenTheRest(double level, boolean flattens) {
        double[] samples = IntStream.range(0, 6000)
                .mapToDouble(i -> i / 100 == 30 ? level : Math.sin(i / 10.0))
                .toArray();
        assertThat(WildSamples.leaveTooFewSteps(WildSamples.removed(new Signal("mV", 100, 0, samples))))
                .isEqualTo(flattens);
    }
}
