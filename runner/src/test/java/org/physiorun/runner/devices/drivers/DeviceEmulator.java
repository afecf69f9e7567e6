package org.physiorun.runner.devices.drivers;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A device's side of the line: its real bytes, and its real commands. Sample n has the count n mod 1000 on its first input. */
public final class DeviceEmulator {
    private final String driver;
    private final StringBuilder commands = new StringBuilder();
    private double rateHz;
    private int channels = 1;
    private boolean streaming;

    public DeviceEmulator(String driver) {
        this.driver = driver;
        this.streaming = !driver.equals("bitalino") && !driver.equals("cyton");
        this.rateHz = Map.of("ads1292r", 125.0, "spikershield", 2e6 / 199, "bitalino", 1000.0)
                .getOrDefault(driver, 250.0);
    }

    public DeviceEmulator at(double rate) {
        rateHz = rate;
        return this;
    }

    public double rateHz() {
        return driver.equals("spikershield") ? rateHz / channels : rateHz;
    }

    public boolean isStreaming() {
        return streaming;
    }

    /** The count on the first input, from the value that the driver makes of it. */
    public static long countOf(String driver, double value) {
        return Math.round(
                switch (driver) {
                    case "bitalino" -> (value / 3 + 0.5) * 1024;
                    case "cyton" -> value / 0.0223517445;
                    case "ads1292r" -> value / 0.02462;
                    default -> value;
                });
    }

    /** Takes one byte from the host, and gives the reply. */
    public byte[] hear(int value) {
        commands.append((char) value);
        if (driver.equals("bitalino")) {
            return hearAsBitalino(value);
        }
        if (driver.equals("cyton") && "bsv".indexOf(value) >= 0) {
            streaming = value == 'b';
            return (value == 'v' ? "OpenBCI V3 8-16 channel\nFirmware: v3.1.2\n$$$" : "").getBytes(UTF_8);
        }
        Matcher asked = Pattern.compile("c:(\\d);\n$").matcher(commands);
        channels = driver.equals("spikershield") && asked.find() ? Integer.parseInt(asked.group(1)) : channels;
        return new byte[0];
    }

    private byte[] hearAsBitalino(int value) {
        if (streaming || value == 0xFF) {
            streaming &= value != 0xFF && value != 0;
        } else if (value == 0x07) {
            return "BITalino_v5.2\n".getBytes(UTF_8);
        } else if ((value & 0x3F) == 3) {
            rateHz = Math.pow(10, value >> 6);
        } else if ((value & 3) == 1) {
            channels = Integer.bitCount(value >> 2);
            streaming = true;
        }
        return new byte[0];
    }

    public byte[] frame(long n) {
        int first = (int) (n % 1000);
        int second = 300;
        return switch (driver) {
            case "text" -> (first + "," + second + "\r\n").getBytes(UTF_8);
            case "counted" -> ("n:" + n % 65_536 + "\tecg:" + first + "\tresp:" + second + "\r\n").getBytes(UTF_8);
            case "bitalino" -> bitalino((int) (n % 16), first, second);
            case "cyton" ->
                ByteBuffer.allocate(33)
                        .putInt(2, first << 8)
                        .putInt(5, second << 8)
                        .put(0, (byte) 0xA0)
                        .put(1, (byte) n)
                        .put(32, (byte) 0xC0)
                        .array();
            case "olimex" ->
                ByteBuffer.allocate(17)
                        .putInt(0xA55A0200 | (int) (n & 0xFF))
                        .putShort((short) first)
                        .putShort((short) second)
                        .put(16, (byte) 1)
                        .array();
            case "ads1292r" ->
                ByteBuffer.allocate(16)
                        .putInt(0x0AFA0900)
                        .put((byte) 2)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .putShort((short) first)
                        .putShort((short) (100 * n))
                        .put(15, (byte) 0x0B)
                        .array();
            default ->
                Arrays.copyOf(
                        new byte[] {
                            (byte) (0x80 | first >> 7),
                            (byte) (first & 0x7F),
                            (byte) (second >> 7),
                            (byte) (second & 0x7F)
                        },
                        2 * channels);
        };
    }

    private byte[] bitalino(int sequence, int first, int second) {
        int slot2 = channels > 1 ? second : 0;
        byte[] frame = {
            (byte) slot2, (byte) (first << 2 | slot2 >> 8), (byte) (0xC0 | first >> 6), (byte) (sequence << 4)
        };
        long remainder = Integer.toUnsignedLong(ByteBuffer.wrap(frame).getInt());
        for (int shift = 27; shift >= 0; shift--) {
            remainder ^= ((remainder >> (shift + 4)) & 1) * (0b10011L << shift);
        }
        frame[3] = (byte) (frame[3] | remainder);
        return Arrays.copyOfRange(frame, channels > 1 ? 0 : 1, 4);
    }
}
