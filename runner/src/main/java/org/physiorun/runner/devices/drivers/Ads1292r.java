package org.physiorun.runner.devices.drivers;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.runner.devices.DeviceSpec;

/** ProtoCentral's ADS1292R shield, with any of its three sketches, which the payload's length tells apart. */
final class Ads1292r implements Driver {
    private static final int CURRENT = 9;
    private static final int OF_2020 = 20;
    private static final int OF_2017 = 7;
    /** Half of the current sketch's 161-tap ECG filter. */
    private static final int FILTER_DELAY_SAMPLES = 80;

    private static final double MILLIVOLTS_A_COUNT = 0.02462;

    @Override
    public String name() {
        return "ads1292r";
    }

    @Override
    public String help() {
        return "ProtoCentral ADS1292R, ECG and respiration at 125 Hz; baud=115200 for sketches before 2021";
    }

    @Override
    public int baud() {
        return 57_600;
    }

    @Override
    public OptionalDouble rateHz(DeviceSpec spec) {
        return OptionalDouble.of(spec.number("rate").orElse(125));
    }

    @Override
    public StreamLayout layout(DeviceSpec spec, byte[] heard) {
        ChannelWiring wiring = ChannelWiring.of(spec, "ecg+respiration", 2);
        if (wiring.inputs().get(0).equals(Optional.of(Channel.RESPIRATION))) {
            throw spec.refuse(
                    "this shield sends ECG first, and then respiration. Leave channels out, or write channels=skip+respiration.");
        }
        int payload = Collections.max(
                List.of(CURRENT, OF_2020, OF_2017),
                Comparator.comparingLong(length -> IntStream.range(0, heard.length - 4)
                        .filter(i -> heard[i] == 0x0A
                                && heard[i + 1] == (byte) 0xFA
                                && heard[i + 2] == length
                                && heard[i + 3] == 0)
                        .count()));
        int delay = payload == CURRENT ? FILTER_DELAY_SAMPLES : 0;
        return new StreamLayout(
                wiring.columns(input -> input == 0 && payload == CURRENT ? "mV" : "counts"),
                delay,
                0,
                () -> new Aligned(payload, delay, wiring.used()),
                List.of());
    }

    private record Frame(int payload) implements FrameScanner.Shape {
        @Override
        public int length() {
            return payload + 7;
        }

        @Override
        public boolean isValid(int[] frame) {
            return frame[0] == 0x0A
                    && frame[1] == 0xFA
                    && frame[2] == payload
                    && frame[3] == 0
                    && frame[4] == 2
                    && frame[payload + 5] == 0
                    && frame[payload + 6] == 0x0B;
        }

        @Override
        public double[] values(int[] frame) {
            int low = frame[7] | frame[8] << 8;
            return new double[] {
                (short) (frame[5] | frame[6] << 8) * (payload == CURRENT ? MILLIVOLTS_A_COUNT : 1),
                payload == OF_2017 ? low | frame[9] << 16 | frame[10] << 24 : (short) low
            };
        }
    }

    /** Unwraps the respiration, of which only the low 16 bits come, and holds it back as long as the filter holds the ECG. */
    private static final class Aligned implements Decoder {
        private final FrameScanner frames;
        private final boolean wraps;
        private final int[] inputs;
        private final Deque<Double> waiting;
        private double last = Double.NaN;

        Aligned(int payload, int delay, int[] inputs) {
            this.frames = new FrameScanner(new Frame(payload), 0, 1);
            this.wraps = payload != OF_2017;
            this.inputs = inputs;
            this.waiting = new ArrayDeque<>(Collections.nCopies(delay, Double.NaN));
        }

        @Override
        public void decode(byte[] bytes, int length, Sink sink) {
            frames.decode(bytes, length, (counter, values) -> {
                double respiration =
                        wraps && !Double.isNaN(last) ? last + Math.IEEEremainder(values[1] - last, 65_536) : values[1];
                last = Double.isNaN(respiration) ? last : respiration;
                waiting.add(respiration);
                double[] aligned = {values[0], waiting.remove()};
                sink.take(
                        counter,
                        Arrays.stream(inputs)
                                .mapToDouble(input -> aligned[input])
                                .toArray());
            });
        }

        @Override
        public long garbage() {
            return frames.garbage();
        }
    }
}
