package org.physiorun.runner.devices.godirect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.physiorun.analysis.study.storage.PhysioFile;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.runner.devices.Device;
import org.physiorun.runner.devices.DeviceSpec;
import org.physiorun.runner.devices.drivers.Decoder;
import org.physiorun.runner.devices.drivers.StreamLayout;
import org.physiorun.runner.devices.serial.Port;
import org.physiorun.runner.time.VirtualClock;

class GoDirectTest {
    private final VirtualClock clock = new VirtualClock();
    private final GoDirectEmulator ekg = new GoDirectEmulator(false, clock);
    private final List<UsbSensors.Listed> plugged = List.of(
            new UsbSensors.Listed("A1", "", () -> ekg),
            new UsbSensors.Listed("B2", "", () -> new GoDirectEmulator(true, clock)));

    @Test
    void theSensorIsFoundByItsNameAndGivesEverySample() {
        DeviceSpec spec = DeviceSpec.parse("godirect:ecg,rate=250");
        GoDirect driver = GoDirect.find(spec, plugged, clock);
        StreamLayout layout = driver.layout(spec, new byte[0]);
        assertThat(layout.columns()).containsExactly(new PhysioFile.Column(Channel.ECG, "mV"));
        List<Double> values = new ArrayList<>();
        Decoder decoder = layout.decoders().get();
        try (Port port = driver.opener(spec, () -> plugged, clock).open(0)) {
            byte[] buffer = new byte[64];
            while (values.size() < 100) {
                decoder.decode(buffer, port.read(buffer), (count, sample) -> values.add(sample[0]));
            }
        }
        assertThat(values)
                .isEqualTo(IntStream.range(0, 100).mapToObj(n -> n / 4.0).toList());
        assertThat(clock.now()).isCloseTo(0.4, within(1e-9));
        assertThat(ekg.isStarted()).isFalse();
    }

    @Test
    void commandsAreThoseThatVerniersClientSends() {
        GoDirect.find(DeviceSpec.parse("godirect:a1"), plugged, clock);
        assertThat(ekg.commands.get(0))
                .isEqualTo("58 19 FE 3F 1A A5 4A 06 49 07 48 08 47 09 46 0A 45 0B 44 0C 43 0D 42 0E 41");
        assertThat(Packets.command(0xF9, new byte[] {0x50, 1})).startsWith(6, 0x58, 6, 0xF9, 0xA8, 0x50, 1, 0);
    }

    @Test
    void aBeltIsReadAsADeviceAndNoSensorIsGuessed() {
        assertThatThrownBy(() -> GoDirect.find(DeviceSpec.parse("godirect"), plugged, clock))
                .hasMessageContaining("godirect:A1 (ECG) and godirect:B2 (respiration)");
        try (Device belt =
                GoDirect.open(DeviceSpec.parse("godirect:respiration,rate=50"), () -> plugged, clock, warning -> {})) {
            assertThat(belt.feed().rateHz()).isEqualTo(50);
            assertThat(belt.feed().columns()).containsExactly(new PhysioFile.Column(Channel.RESPIRATION, "N"));
        }
    }

    @Property(seed = "1", tries = 200)
    void afterAnyBytesTheDecoderFindsItsPacketsAgain(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Decoder decoder = new MeasurementDecoder(2);
        byte[] report = new byte[64];
        for (int i = 0; i < 20; i++) {
            random.nextBytes(report);
            report[1] = 0x20;
            report[5] = (byte) random.nextInt(5, 15);
            decoder.decode(report, 64, (count, sample) -> {});
        }
        GoDirectEmulator sensor = new GoDirectEmulator(false, clock);
        IntStream.range(0, 10).forEach(i -> sensor.measure());
        List<Double> values = new ArrayList<>();
        sensor.reports.forEach(each -> decoder.decode(each, 64, (count, sample) -> values.add(sample[0])));
        assertThat(values).endsWith(49.5, 49.75);
    }
}
