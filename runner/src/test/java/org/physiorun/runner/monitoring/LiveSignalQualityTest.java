package org.physiorun.runner.monitoring;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.physiorun.analysis.data.Signal;
import org.physiorun.protocols.model.signals.Channel;

class LiveSignalQualityTest {
    private static double ecg(double time) {
        double since = time % 0.8013 - 0.3;
        return Math.exp(-since * since / 2e-4) + 0.25 * Math.exp(-Math.pow(since - 0.25, 2) / 5e-3);
    }

    @ParameterizedTest
    @CsvSource({
        "1, 0, 0.01, 9, GOOD, Good",
        "1, 0.4, 0.01, 9, BAD, Unplug the charger",
        "1, 0, 0.25, 9, BAD, keep still",
        "1, 0, 0.01, 0.4, BAD, cut off",
        "-1, 0, 0.01, 9, FAIR, Swap the two arm electrodes"
    })
    void eachFaultOfAnEcgGetsItsOwnAdvice(
            double gain, double hum, double noise, double limit, LiveSignalQuality.Level level, String advice) {
        Random random = new Random(1);
        double[] samples = IntStream.range(0, 3000)
                .mapToDouble(i -> Math.min(
                        limit,
                        gain * ecg(i / 250.0)
                                + hum * Math.sin(2 * Math.PI * 50 * i / 250)
                                + noise * random.nextGaussian()))
                .toArray();
        LiveSignalQuality quality = LiveSignalQuality.of(Channel.ECG, new Signal("", 250, -12, samples));
        assertThat(quality.text()).contains(advice);
        assertThat(quality.level()).isEqualTo(level);
    }
}
