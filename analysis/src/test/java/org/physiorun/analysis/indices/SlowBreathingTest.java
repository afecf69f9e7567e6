package org.physiorun.analysis.indices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.physiorun.analysis.data.Recording;
import org.physiorun.analysis.detection.SyntheticSignals;
import org.physiorun.analysis.indices.core.IndexResult;
import org.physiorun.analysis.indices.core.Observation;
import org.physiorun.protocols.model.analysis.AnalysisPlan;
import org.physiorun.protocols.model.signals.Channel;

/** Slow breaths as belts show them: a quick rise, a plateau that sags, and a hump before the breath out. */
class SlowBreathingTest {
    private static IndexResult index(String name, DoubleUnaryOperator curve) {
        return Indices.named(name)
                .compute(Observation.of(
                        Recording.of(Channel.RESPIRATION, SyntheticSignals.signal(240, 25, curve)), AnalysisPlan.NONE));
    }

    @ParameterizedTest
    @ValueSource(doubles = {4, 5, 6})
    void aBreathWithAShoulderIsOne(double perMinute) {
        DoubleUnaryOperator curve = time -> {
            double phase = time * perMinute / 60 % 1;
            return 0.55 * Math.exp(-Math.pow((phase - 0.5) / 0.3, 6))
                    + 0.45 * Math.exp(-Math.pow((phase - 0.33) / 0.09, 2))
                    + 0.35 * Math.exp(-Math.pow((phase - 0.68) / 0.04, 2));
        };
        assertThat(index("breath_rate", curve).number().orElseThrow()).isCloseTo(perMinute, withinPercentage(1));
        assertThat(index("breath_rate", curve).notes()).isEmpty();
        assertThat(index("breath_peak_frequency", curve).number().orElseThrow())
                .isCloseTo(perMinute / 60, withinPercentage(10));
    }

    @Test
    void breathsThatRideOnASlowWaveAreKeptWithANote() {
        IndexResult rate = index(
                "breath_rate", time -> Math.sin(2 * Math.PI * time / 15) + 0.55 * Math.sin(2 * Math.PI * time / 3));
        assertThat(rate.number().orElseThrow()).isCloseTo(20, withinPercentage(5));
        assertThat(rate.notes()).anyMatch(note -> note.contains("were counted"));
    }
}
