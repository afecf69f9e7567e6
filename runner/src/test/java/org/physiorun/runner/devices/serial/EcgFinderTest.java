package org.physiorun.runner.devices.serial;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.physiorun.runner.devices.DeviceSpec;
import org.physiorun.runner.devices.drivers.Drivers;
import org.physiorun.runner.devices.drivers.StreamLayout;

class EcgFinderTest {
    @Test
    void theEcgIsFoundBehindAnInputWithMuscleNoise() {
        Random random = new Random(1);
        byte[] heard = IntStream.range(0, 1750)
                .mapToObj(i -> {
                    double since = i / 250.0 - SketchLine.beatNear(i / 250.0);
                    return Math.round(512 + 40 * random.nextGaussian()) + ","
                            + Math.round(512 + 300 * Math.exp(-since * since / 2e-4) + 2 * random.nextGaussian())
                            + ",0\n";
                })
                .collect(Collectors.joining())
                .getBytes(UTF_8);
        StreamLayout layout =
                Drivers.named("text").orElseThrow().layout(DeviceSpec.parse("text:p,channels=ecg+ecg+ecg"), heard);
        assertThat(EcgFinder.among(layout, heard, 250)).hasValue(1);
    }
}
