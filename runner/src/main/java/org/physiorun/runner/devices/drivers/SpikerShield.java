package org.physiorun.runner.devices.drivers;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.physiorun.runner.devices.DeviceSpec;

/** Backyard Brains' Heart and Brain SpikerShield. */
final class SpikerShield implements Driver {
    /** What its timer really makes, shared among the channels. It is sold as 10,000. */
    private static final double TOTAL_RATE_HZ = 2e6 / 199;

    private static final long MESSAGE_OPENS = 0xFF_FF_01_01_80_FFL;
    private static final long MESSAGE_CLOSES = 0xFF_FF_01_01_81_FFL;
    private static final int MARK_BYTES = 6;
    private static final int LONGEST_MESSAGE = 200;

    @Override
    public String name() {
        return "spikershield";
    }

    @Override
    public String help() {
        return "Backyard Brains SpikerShield, A0 to A5, at 10,050 Hz shared among them";
    }

    @Override
    public int baud() {
        return 230_400;
    }

    private static ChannelWiring wiring(DeviceSpec spec) {
        return ChannelWiring.of(spec, "ecg", 6);
    }

    @Override
    public OptionalDouble rateHz(DeviceSpec spec) {
        return OptionalDouble.of(
                spec.number("rate").orElse(TOTAL_RATE_HZ / wiring(spec).inputs().size()));
    }

    /** The board is deaf while it restarts. */
    @Override
    public List<Command> start(DeviceSpec spec) {
        return List.of(
                Command.of("", 2.3), Command.of("c:" + wiring(spec).inputs().size() + ";\n", 0.1));
    }

    @Override
    public StreamLayout layout(DeviceSpec spec, byte[] heard) {
        ChannelWiring wiring = wiring(spec);
        return new StreamLayout(
                wiring.columns(input -> "counts"),
                0,
                0,
                () -> new WithoutMessages(
                        new FrameScanner(new Frame(wiring.inputs().size(), wiring.used()), 0, 3)),
                List.of());
    }

    private record Frame(int channels, int[] inputs) implements FrameScanner.Shape {
        @Override
        public int length() {
            return 2 * channels;
        }

        @Override
        public boolean isValid(int[] frame) {
            for (int i = 0; i < frame.length; i++) {
                if (i % 2 == 1 ? frame[i] > 0x7F : (frame[i] & 0xF8) != (i == 0 ? 0x80 : 0)) {
                    return false;
                }
            }
            return true;
        }

        @Override
        public double[] values(int[] frame) {
            return Arrays.stream(inputs)
                    .mapToDouble(input -> (frame[2 * input] & 0x7F) << 7 | frame[2 * input + 1])
                    .toArray();
        }
    }

    /** Takes out the messages, which may stand in the middle of a frame. No sample holds the byte FF. */
    private static final class WithoutMessages implements Decoder {
        private final FrameScanner frames;
        private long recent;
        private int matched;
        private int inMessage;

        WithoutMessages(FrameScanner frames) {
            this.frames = frames;
        }

        @Override
        public void decode(byte[] bytes, int length, Sink sink) {
            for (int i = 0; i < length; i++) {
                recent = (recent << 8 | (bytes[i] & 0xFF)) & 0xFF_FF_FF_FF_FF_FFL;
                if (inMessage > 0) {
                    inMessage = recent == MESSAGE_CLOSES ? 0 : inMessage - 1;
                } else if (recent == MESSAGE_OPENS && matched == MARK_BYTES - 1) {
                    inMessage = LONGEST_MESSAGE;
                    matched = 0;
                } else {
                    matched++;
                    release(sink);
                }
            }
        }

        /** Passes on the bytes that can no longer be the start of a message. */
        private void release(Sink sink) {
            while (matched > 0
                    && (recent & ((1L << (8 * matched)) - 1)) != MESSAGE_OPENS >> (8 * (MARK_BYTES - matched))) {
                matched--;
                frames.accept((int) (recent >> (8 * matched)) & 0xFF, sink);
            }
        }

        @Override
        public long garbage() {
            return frames.garbage();
        }
    }
}
