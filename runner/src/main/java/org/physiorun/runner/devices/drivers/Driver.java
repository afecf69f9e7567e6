package org.physiorun.runner.devices.drivers;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.physiorun.runner.devices.DeviceSpec;

/** One kind of serial device. A new one is one class, and one entry in {@link Drivers}. */
public interface Driver {
    /** How long a device may take to start sending. An Arduino restarts when its port is opened, and a sketch may then wait 5 s. */
    double BOOT_SECONDS = 8;

    /** Bytes to send, and how long to wait after them. */
    record Command(byte[] bytes, double pauseSeconds) {
        static Command of(String text, double pauseSeconds) {
            return new Command(text.getBytes(StandardCharsets.ISO_8859_1), pauseSeconds);
        }

        static Command of(int value, double pauseSeconds) {
            return new Command(new byte[] {(byte) value}, pauseSeconds);
        }
    }

    String name();

    /** One line: the device, and its settings. */
    String help();

    int baud();

    /** Empty where the device does not fix it, and the user has not said. */
    OptionalDouble rateHz(DeviceSpec spec);

    /** How its samples are to be read. What it has sent so far settles whatever the specification leaves open. */
    StreamLayout layout(DeviceSpec spec, byte[] heard);

    /** The same, for a device whose pace must be told from how fast its bytes came. */
    default StreamLayout layout(DeviceSpec spec, byte[] heard, double bytesPerSecond) {
        return layout(spec, heard);
    }

    /** Each time the port is opened. */
    default List<Command> start(DeviceSpec spec) {
        return List.of();
    }

    default List<Command> stop() {
        return List.of();
    }

    /** For a device that is silent until asked: what makes it say its name. */
    default List<Command> hail() {
        return List.of();
    }

    /** Whether this is its answer to {@link #hail}. */
    default boolean answers(String heard) {
        return false;
    }

    /** What the device itself says is wrong, if it does. */
    default Optional<String> complaint(String heard) {
        return Optional.empty();
    }
}
