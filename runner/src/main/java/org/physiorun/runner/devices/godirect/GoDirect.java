package org.physiorun.runner.devices.godirect;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.physiorun.analysis.formats.core.TrackKind;
import org.physiorun.analysis.study.storage.PhysioFile;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;
import org.physiorun.runner.devices.DeviceSpec;
import org.physiorun.runner.devices.drivers.Driver;
import org.physiorun.runner.devices.drivers.StreamLayout;
import org.physiorun.runner.devices.serial.Port;
import org.physiorun.runner.devices.serial.SerialDevice;
import org.physiorun.runner.time.Clock;

/** A Go Direct EKG or respiration belt. Once it is found and started, it is read, timed and opened again as a serial device is. */
public final class GoDirect implements Driver {
    public static final String NAME = "godirect";
    public static final String HELP =
            "Vernier Go Direct EKG or respiration belt over USB; also godirect:ecg, godirect:respiration or godirect:SERIAL";
    private static final double ECG_HZ = 400;
    private static final double BELT_HZ = 20;

    private final String serial;
    private final GoDirectLink.Sensor sensor;
    private final long periodMicros;

    private GoDirect(DeviceSpec spec, String serial, GoDirectLink.Sensor sensor) {
        this.serial = serial;
        this.sensor = sensor;
        double hz = spec.number("rate").orElse(sensor.channel() == Channel.ECG ? ECG_HZ : BELT_HZ);
        if (hz < 5 || hz > 2000) {
            throw spec.refuse("rate is from 5 to 2000 Hz.");
        }
        long step = Math.max(1, sensor.stepMicros());
        periodMicros = Math.max(sensor.leastMicros(), (long) Math.ceil(1e6 / hz / step) * step);
    }

    public static SerialDevice open(
            DeviceSpec spec, Supplier<List<UsbSensors.Listed>> usb, Clock clock, Consumer<String> warn) {
        GoDirect driver = find(spec, usb.get(), clock);
        return SerialDevice.open(spec, driver, driver.opener(spec, usb, clock), clock, warn);
    }

    /** The one sensor that the specification fits. It never guesses among several. */
    public static GoDirect find(DeviceSpec spec, List<UsbSensors.Listed> plugged, Clock clock) {
        spec.allowOnly(List.of("rate"));
        Optional<Channel> kind = TrackKind.ofLabel(spec.target()).flatMap(TrackKind::channel);
        List<GoDirect> found = new ArrayList<>();
        for (UsbSensors.Listed listed : plugged) {
            if (spec.target().isEmpty() || kind.isPresent() || listed.serial().equalsIgnoreCase(spec.target())) {
                try (GoDirectLink link = new GoDirectLink(listed.opener().get(), clock, spec)) {
                    link.identify()
                            .filter(own -> kind.orElse(own.channel()) == own.channel())
                            .ifPresent(own -> found.add(new GoDirect(spec, listed.serial(), own)));
                }
            }
        }
        if (found.size() != 1) {
            throw spec.refuse(
                    found.isEmpty()
                            ? "no such Go Direct EKG or respiration belt is plugged in. Use its USB cable: Bluetooth is not read."
                            : "several sensors are plugged in. Name one: "
                                    + Words.list(found.stream()
                                            .map(each -> NAME + ":" + each.serial + " ("
                                                    + each.sensor.channel().label() + ")")
                                            .toList())
                                    + ".");
        }
        return found.get(0);
    }

    /** Opens and starts the same sensor, at first and after it was unplugged. */
    public Port.Opener opener(DeviceSpec spec, Supplier<List<UsbSensors.Listed>> usb, Clock clock) {
        return baud -> {
            GoDirectLink link = new GoDirectLink(
                    usb.get().stream()
                            .filter(each -> each.serial().equals(serial))
                            .findFirst()
                            .orElseThrow(() -> spec.refuse("the sensor is gone. Plug it in again."))
                            .opener()
                            .get(),
                    clock,
                    spec);
            try {
                link.start(
                        link.identify()
                                .filter(sensor::equals)
                                .orElseThrow(() -> spec.refuse("another sensor is in its place.")),
                        periodMicros);
                return link;
            } catch (BadInput e) {
                link.close();
                throw e;
            }
        };
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String help() {
        return HELP;
    }

    /** USB has none, so any will do. */
    @Override
    public int baud() {
        return 115_200;
    }

    @Override
    public OptionalDouble rateHz(DeviceSpec spec) {
        return OptionalDouble.of(1e6 / periodMicros);
    }

    @Override
    public StreamLayout layout(DeviceSpec spec, byte[] heard) {
        return new StreamLayout(
                List.of(new PhysioFile.Column(sensor.channel(), sensor.unit())),
                0,
                0,
                () -> new MeasurementDecoder(sensor.number()),
                List.of(),
                OptionalDouble.empty());
    }
}
