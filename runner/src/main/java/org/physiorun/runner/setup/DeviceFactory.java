package org.physiorun.runner.setup;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.formats.core.TrackKind;
import org.physiorun.protocols.model.Protocol;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.FileNames;
import org.physiorun.protocols.support.Spelling;
import org.physiorun.protocols.support.Words;
import org.physiorun.runner.devices.Device;
import org.physiorun.runner.devices.DeviceSpec;
import org.physiorun.runner.devices.ReplayDevice;
import org.physiorun.runner.devices.drivers.Driver;
import org.physiorun.runner.devices.drivers.Drivers;
import org.physiorun.runner.devices.drivers.UnlabelledValues;
import org.physiorun.runner.devices.godirect.GoDirect;
import org.physiorun.runner.devices.godirect.UsbSensors;
import org.physiorun.runner.devices.lsl.LslDevice;
import org.physiorun.runner.devices.lsl.SystemNetwork;
import org.physiorun.runner.devices.serial.SerialDevice;
import org.physiorun.runner.devices.serial.SystemPort;
import org.physiorun.runner.devices.simulated.Simulator;
import org.physiorun.runner.time.Clock;

/** Opens the devices that specifications name. */
public final class DeviceFactory {
    private static final List<String> NAMES = Stream.concat(
                    Stream.of("sim", "replay", "none", "lsl", GoDirect.NAME),
                    Drivers.ALL.stream().map(Driver::name))
            .toList();

    private DeviceFactory() {}

    /**
     * Opens one. Empty for "none".
     *
     * @param seed makes the simulated person, where the specification gives none
     */
    public static Optional<Device> open(
            DeviceSpec spec, Protocol protocol, long seed, Clock clock, Consumer<String> tell) {
        return switch (spec.driver()) {
            case "none" -> Optional.empty();
            case "sim" -> Optional.of(simulator(spec, protocol, seed));
            case "replay" -> Optional.of(replay(spec, tell));
            case "lsl" -> Optional.of(LslDevice.open(spec, new SystemNetwork(), clock, tell));
            case GoDirect.NAME -> Optional.of(GoDirect.open(spec, UsbSensors::list, clock, tell));
            default -> Optional.of(serial(spec, protocol.channels(), clock, tell));
        };
    }

    /** Whether it is on a person, and so runs at real speed. */
    static boolean isReal(DeviceSpec spec) {
        return Drivers.named(spec.driver()).isPresent() || spec.driver().matches("lsl|" + GoDirect.NAME);
    }

    private static Device serial(DeviceSpec spec, List<Channel> listed, Clock clock, Consumer<String> tell) {
        Driver driver = Drivers.named(spec.driver())
                .orElseThrow(() -> new BadInput("The device " + Words.quote(spec.text()) + " names no driver. "
                        + Spelling.advice(spec.driver(), NAMES)
                        + " `physiorun devices PORT` finds the one for a port."));
        if (spec.target().isEmpty()) {
            throw spec.refuse("name its port, as in " + driver.name() + ":/dev/ttyUSB0 or " + driver.name() + ":COM3.");
        }
        try {
            return SerialDevice.open(spec, driver, SystemPort.at(spec.target()), clock, tell);
        } catch (UnlabelledValues unnamed) {
            if (unnamed.values() != 1 || listed.size() != 1) {
                throw unnamed;
            }
            tell.accept("The device's one value is taken for the protocol's one channel, "
                    + listed.get(0).word() + ".");
            return serial(
                    DeviceSpec.parse(spec.text() + ",channels=" + listed.get(0).word()), listed, clock, tell);
        }
    }

    private static Device simulator(DeviceSpec spec, Protocol protocol, long seed) {
        spec.allowOnly(List.of("rate", "channels", "effects"));
        if (!spec.option("effects").orElse("on").matches("on|off")) {
            throw spec.refuse("effects is on or off.");
        }
        double rateHz = spec.number("rate").orElse(Simulator.RATE_HZ);
        if (rateHz < 50 || rateHz > 10_000) {
            throw spec.refuse("the simulator runs at 50 to 10000 Hz.");
        }
        List<Channel> channels = spec.option("channels")
                .map(words ->
                        Stream.of(words.split("\\+", -1)).map(spec::channel).toList())
                .orElse(protocol.channels());
        if (!spec.target().matches("(-?\\d{1,18})?")) {
            throw spec.refuse("the seed is a whole number, as in sim:7.");
        }
        return new Simulator(
                spec.target().isEmpty() ? seed : Long.parseLong(spec.target()),
                channels,
                rateHz,
                !spec.option("effects").equals(Optional.of("off")),
                beat -> {});
    }

    private static Device replay(DeviceSpec spec, Consumer<String> tell) {
        spec.allowOnly(List.of("as", "channel", "rate", "time_unit", "from", "to"));
        if (spec.target().isEmpty()) {
            throw spec.refuse("name the file, as in replay:ecg.csv.");
        }
        ReadOptions selection = new ReadOptions(
                spec.option("as")
                        .map(word -> TrackKind.named(word)
                                .orElseThrow(() -> spec.refuse(Words.quote(word) + " is not a kind of signal. "
                                        + Spelling.advice(word, Channel.words())))),
                spec.option("channel"),
                spec.number("rate"),
                new TimeSpan(
                        spec.number("from").orElse(TimeSpan.ALL.from()),
                        spec.number("to").orElse(TimeSpan.ALL.to())),
                spec.option("time_unit"),
                Optional.empty());
        Path file = FileNames.onDisk(Path.of(spec.target()));
        try {
            return new ReplayDevice("replay:" + file.getFileName(), file, selection, tell);
        } catch (BadInput e) {
            // Here the reader's flags are settings of the device.
            throw new BadInput(
                    e.getMessage()
                            .replace(", or in a manifest's rate column", "")
                            .replaceAll("--(as|channel|rate) ?", ",$1="),
                    e);
        }
    }
}
