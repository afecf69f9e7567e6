package org.physiorun.runner.devices.drivers;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.physiorun.analysis.study.storage.PhysioFile;
import org.physiorun.runner.devices.DeviceSpec;
import picocli.CommandLine.Command;

/** BITalino (r)evolution. Frames have no sync byte, only a 4-bit counter and a CRC-4. */
final class Bitalino implements Driver {
    private static final List<Double> RATES = List.of(1.0, 10.0, 100.0, 1000.0);
    private static final int[] FRAME_BYTES = {3, 4, 6, 7, 8, 8};
    private static final int WRAP = 16;
    private static final double PAUSE_SECONDS = 0.15;
    /** Unlike 00, this stops a stream without changing an idle board's battery threshold. */
    private static final Command STOP = Command.of(0xFF, PAUSE_SECONDS);

    @Override
    public String name() {
        return "bitalino";
    }

    @Override
    public String help() {
        return "BITalino (r)evolution, A1 to A6; rate=100 or 1000; on the all-in-one board, channels=skip+ecg";
    }

    @Override
    public int baud() {
        return 115_200;
    }

    @Override
    public OptionalDouble rateHz(DeviceSpec spec) {
        double rate = spec.number("rate").orElse(1000);
        if (!RATES.contains(rate) || rate < 10) {
            throw spec.refuse("a BITalino records at rate=10, 100 or 1000.");
        }
        return OptionalDouble.of(rate);
    }

    private static ChannelWiring wiring(DeviceSpec spec) {
        return ChannelWiring.of(spec, "ecg", FRAME_BYTES.length);
    }

    @Override
    public List<Command> start(DeviceSpec spec) {
        int mask = Arrays.stream(wiring(spec).used()).map(input -> 1 << input).sum();
        return List.of(
                STOP,
                Command.of(RATES.indexOf(rateHz(spec).orElseThrow()) << 6 | 3, PAUSE_SECONDS),
                Command.of(mask << 2 | 1, 0));
    }

    @Override
    public List<Command> stop() {
        return List.of(STOP);
    }

    @Override
    public List<Command> hail() {
        return List.of(STOP, Command.of(0x07, 0.7));
    }

    @Override
    public boolean answers(String heard) {
        return heard.contains("BITalino");
    }

    @Override
    public StreamLayout layout(DeviceSpec spec, byte[] heard) {
        ChannelWiring wiring = wiring(spec);
        List<PhysioFile.Column> columns = wiring.columns(input -> switch (wiring.channel(input)) {
            case ECG -> "mV";
            case RESPIRATION -> "%";
            default -> "counts";
        });
        return new StreamLayout(
                columns,
                0,
                WRAP,
                () -> new FrameScanner(new Frame(columns), WRAP, 4),
                columns.size() > 4 ? List.of("A BITalino's fifth and sixth channels have only 6 bits.") : List.of());
    }

    private record Frame(List<PhysioFile.Column> columns) implements FrameScanner.Shape {
        @Override
        public int length() {
            return FRAME_BYTES[columns.size() - 1];
        }

        /** The CRC is that of the frame with its own nibble at 0, so the remainder over all the bits is 0. */
        @Override
        public boolean isValid(int[] frame) {
            int remainder = 0;
            for (int bit = 0; bit < 8 * frame.length; bit++) {
                remainder = remainder << 1 | ((frame[bit / 8] >> (7 - bit % 8)) & 1);
                remainder ^= remainder > 15 ? 0b10011 : 0;
            }
            return remainder == 0;
        }

        @Override
        public long counter(int[] frame) {
            return frame[frame.length - 1] >> 4;
        }

        /** Read from its last byte back, a frame is counter, CRC, four digital bits, and then the slots. */
        @Override
        public double[] values(int[] frame) {
            long bits = 0;
            for (int i = 0; i < frame.length; i++) {
                bits |= (long) frame[frame.length - 1 - i] << (56 - 8 * i);
            }
            bits <<= 12;
            double[] values = new double[columns.size()];
            for (int slot = 0; slot < values.length; slot++) {
                int width = slot < 4 ? 10 : 6;
                double count = (double) (bits >>> (64 - width));
                double share = count / (1 << width) - 0.5;
                values[slot] = switch (columns.get(slot).channel()) {
                    case ECG -> 3 * share; // 3.3 V over a gain of 1100
                    case RESPIRATION -> 100 * share;
                    default -> count;
                };
                bits <<= width;
            }
            return values;
        }
    }
}
