package org.physiorun.runner.devices.drivers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.runner.devices.DeviceSpec;

/** OpenBCI Cyton, with its eight channels at the default gain of 24. */
final class Cyton implements Driver {
    private static final int WRAP = 256;
    private static final double MICROVOLTS_A_COUNT = 4.5e6 / 24 / ((1 << 23) - 1);
    private static final Command STOP = Command.of("s", 0.1);
    private static final Command RESET = Command.of("v", 1.2);

    @Override
    public String name() {
        return "cyton";
    }

    @Override
    public String help() {
        return "OpenBCI Cyton, channels 1 to 8, at 250 Hz";
    }

    @Override
    public int baud() {
        return 115_200;
    }

    @Override
    public OptionalDouble rateHz(DeviceSpec spec) {
        return OptionalDouble.of(spec.number("rate").orElse(250));
    }

    private static ChannelWiring wiring(DeviceSpec spec) {
        return ChannelWiring.of(spec, "ecg", 8);
    }

    /** A reset brings back gain 24; "c" keeps a Daisy out; all but EEG is freed from the shared reference. */
    @Override
    public List<Command> start(DeviceSpec spec) {
        ChannelWiring wiring = wiring(spec);
        List<Command> commands = new ArrayList<>(List.of(STOP, RESET, Command.of("c", 0.1)));
        Arrays.stream(wiring.used())
                .filter(input -> wiring.channel(input) != Channel.EEG)
                .forEach(input -> commands.add(Command.of("x" + (input + 1) + "060100X", 0.15)));
        commands.add(Command.of("b", 0));
        return commands;
    }

    @Override
    public List<Command> stop() {
        return List.of(STOP);
    }

    @Override
    public List<Command> hail() {
        return List.of(STOP, RESET);
    }

    @Override
    public boolean answers(String heard) {
        return heard.contains("OpenBCI") || complaint(heard).isPresent();
    }

    @Override
    public Optional<String> complaint(String heard) {
        return heard.contains("Failure: Communications timeout")
                ? Optional.of(
                        "the dongle cannot reach the board. Switch the board on (to PC), and check its battery and radio channel.")
                : Optional.empty();
    }

    @Override
    public StreamLayout layout(DeviceSpec spec, byte[] heard) {
        ChannelWiring wiring = wiring(spec);
        return new StreamLayout(
                wiring.columns(input -> "µV"),
                0,
                WRAP,
                () -> new FrameScanner(new Frame(wiring.used()), WRAP, 2),
                List.of());
    }

    private record Frame(int[] inputs) implements FrameScanner.Shape {
        @Override
        public int length() {
            return 33;
        }

        /** No footer above C6 is in use, and each one allowed lets more torn frames through. */
        @Override
        public boolean isValid(int[] frame) {
            return frame[0] == 0xA0 && frame[32] >= 0xC0 && frame[32] <= 0xC6;
        }

        @Override
        public long counter(int[] frame) {
            return frame[1];
        }

        @Override
        public double[] values(int[] frame) {
            return Arrays.stream(inputs)
                    .map(input -> 2 + 3 * input)
                    .mapToDouble(at ->
                            MICROVOLTS_A_COUNT * ((frame[at] << 24 | frame[at + 1] << 16 | frame[at + 2] << 8) >> 8))
                    .toArray();
        }
    }
}
