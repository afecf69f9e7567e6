package org.physiorun.runner.devices.drivers;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.physiorun.runner.devices.DeviceSpec;

/** Olimex SHIELD-EKG-EMG and OpenEEG's P2 frames. The Olimex sketch says 256 Hz, and its timer makes 250. */
final class Olimex implements Driver {
    private static final int WRAP = 256;
    private static final int INPUTS = 6;

    @Override
    public String name() {
        return "olimex";
    }

    @Override
    public String help() {
        return "Olimex EKG-EMG shield, A0 to A5, at 250 Hz; ModularEEG with rate=256";
    }

    @Override
    public int baud() {
        return 57_600;
    }

    @Override
    public OptionalDouble rateHz(DeviceSpec spec) {
        return OptionalDouble.of(spec.number("rate").orElse(250));
    }

    @Override
    public StreamLayout layout(DeviceSpec spec, byte[] heard) {
        ChannelWiring wiring = ChannelWiring.of(spec, "ecg", INPUTS);
        return new StreamLayout(
                wiring.columns(input -> "counts"),
                0,
                WRAP,
                () -> new FrameScanner(new Frame(wiring.used()), WRAP, 2),
                List.of());
    }

    private record Frame(int[] inputs) implements FrameScanner.Shape {
        @Override
        public int length() {
            return 17;
        }

        @Override
        public boolean isValid(int[] frame) {
            return frame[0] == 0xA5
                    && frame[1] == 0x5A
                    && frame[2] == 2
                    && frame[16] < 16
                    && IntStream.range(0, INPUTS).allMatch(input -> frame[4 + 2 * input] <= 3);
        }

        @Override
        public long counter(int[] frame) {
            return frame[3];
        }

        @Override
        public double[] values(int[] frame) {
            return Arrays.stream(inputs)
                    .mapToDouble(input -> frame[4 + 2 * input] << 8 | frame[5 + 2 * input])
                    .toArray();
        }
    }
}
