package org.physiorun.analysis.detection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.physiorun.analysis.data.Breaths;
import org.physiorun.analysis.data.Recording;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.model.signals.RespirationSensor;

class BreathsTest {
    private final Random random = new Random(1);

    private List<Breaths.Breath> found(double seconds, RespirationSensor sensor, DoubleUnaryOperator curve) {
        Signal signal =
                SyntheticSignals.signal(seconds, 50, time -> curve.applyAsDouble(time) + 0.01 * random.nextGaussian());
        return DetectedSignals.of(Recording.of(Channel.RESPIRATION, signal), sensor)
                .breaths()
                .all();
    }

    /** The lungs are empty at a quarter of each period, and full at three quarters. */
    @ParameterizedTest
    @CsvSource({"3, BELT", "6, IMPEDANCE", "15, THERMISTOR", "15, AIRFLOW", "40, BELT"})
    void onsetsAndPeaksAreFoundAtAnyRateFromAnySensor(double perMinute, RespirationSensor.Type type) {
        double period = 60 / perMinute;
        List<Breaths.Breath> breaths =
                found(12.2 * period, new RespirationSensor(type, Optional.empty()), time -> switch (type) {
                    case BELT -> -Math.sin(2 * Math.PI * time / period);
                    case IMPEDANCE -> -Math.sin(2 * Math.PI * time / period) + 0.1 * Math.sin(2 * Math.PI * 1.3 * time);
                    case THERMISTOR -> 30 + Math.sin(2 * Math.PI * time / period);
                    case AIRFLOW -> 0.3 - Math.cos(2 * Math.PI * time / period);
                });
        assertThat(breaths.stream()
                        .mapToDouble(breath -> breath.onset() / period)
                        .toArray())
                .containsExactly(
                        IntStream.range(0, 12).mapToDouble(k -> k + 0.25).toArray(), within(0.07));
        assertThat(breaths.stream()
                        .mapToDouble(breath -> breath.peak() / period)
                        .toArray())
                .containsExactly(
                        IntStream.range(0, 12).mapToDouble(k -> k + 0.75).toArray(), within(0.07));
    }

    @Test
    void noBreathIsInventedInAHoldAndTheNextStartsWhereTheHoldEnds() {
        TimeSpan hold = new TimeSpan(61, 121);
        List<Breaths.Breath> breaths = found(
                180,
                RespirationSensor.UNSTATED,
                time -> (hold.contains(time) ? -1 : -Math.sin(Math.PI * time / 2))
                        + 0.08 * Math.sin(2 * Math.PI * 1.1 * time));
        assertThat(breaths).noneMatch(breath -> hold.contains(breath.peak())).hasSizeBetween(29, 30);
        assertThat(breaths.get(15).onset()).isCloseTo(121, within(0.6));
    }
}
