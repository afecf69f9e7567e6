package org.physiorun.analysis.detection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.Recording;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.model.signals.RespirationSensor;

class SlowPulseTest {
    /** A raw infrared level at 12.5 Hz: a dip for each pulse at 72 bpm, and no finger from 20 to 30 s. */
    @Test
    void aSlowOpticalSensorGivesItsRateAndNoBeatsWhileTheFingerIsOff() {
        Random random = new Random(1);
        double[] samples = IntStream.range(0, 750)
                .mapToDouble(i -> {
                    double phase = i / 12.5 % (60.0 / 72);
                    double pulse = 0.8 * Math.exp(-Math.pow(phase - 0.2, 2) / 5e-3)
                            + 0.5 * Math.exp(-Math.pow(phase - 0.35, 2) / 3e-2);
                    return Math.rint((i >= 250 && i < 375 ? 900 : 118_000 - 900 * pulse) + 5 * random.nextGaussian());
                })
                .toArray();
        DetectedSignals detected = DetectedSignals.of(
                Recording.of(Channel.PULSE, new Signal("", 12.5, 0, samples)), RespirationSensor.UNSTATED);
        Beats beats = detected.beats().get(Channel.PULSE);
        assertThat(detected.repaired().get(Channel.PULSE).wraps()).isEmpty();
        assertThat(beats.within(new TimeSpan(20, 30)).times()).isEmpty();
        assertThat(beats.intervalsMs()).hasSizeGreaterThan(50);
        assertThat(60_000 / Numbers.mean(beats.intervalsMs())).isCloseTo(72, withinPercentage(1));
    }
}
