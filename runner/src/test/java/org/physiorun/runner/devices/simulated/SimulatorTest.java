package org.physiorun.runner.devices.simulated;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.detection.RPeakDetector;
import org.physiorun.protocols.model.signals.Channel;

class SimulatorTest {
    private static double[] record(Simulator person, double seconds, double step) {
        return IntStream.rangeClosed(0, (int) Math.round(seconds / step))
                .mapToObj(i -> person.poll(i * step))
                .flatMap(List::stream)
                .flatMapToDouble(chunk -> Arrays.stream(chunk.values()))
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4})
    void theDetectorFindsTheKnownBeatsToTheMillisecond(long seed) {
        List<Double> known = new ArrayList<>();
        double[] ecg = record(new Simulator(seed, List.of(Channel.ECG), known::add), 120, 1);
        TimeSpan inner = new TimeSpan(1, 119);
        assertThat(RPeakDetector.in(new Signal("mV", Simulator.RATE_HZ, 0, ecg))
                        .within(inner)
                        .times())
                .containsExactly(
                        known.stream()
                                .mapToDouble(time -> time)
                                .filter(inner::contains)
                                .toArray(),
                        within(0.001));
    }

    @Test
    void theSamplesDoNotDependOnHowOftenTheyAreFetched() {
        List<Channel> all = List.of(Channel.values());
        assertThat(record(new Simulator(7, all, beat -> {}), 10, 0.01))
                .isEqualTo(record(new Simulator(7, all, beat -> {}), 10, 5));
    }
}
