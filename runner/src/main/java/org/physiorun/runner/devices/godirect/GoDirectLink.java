package org.physiorun.runner.devices.godirect;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.physiorun.analysis.formats.core.FileBytes;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.runner.devices.DeviceSpec;
import org.physiorun.runner.devices.serial.Port;
import org.physiorun.runner.time.Clock;

/** An open sensor: commands and their replies, and then the reports of its measurements. */
final class GoDirectLink implements Port {
    private static final double REPLY_SECONDS = 5;
    private static final int PAYLOAD = 6;
    private static final int SENSOR_BYTES = 148;
    private static final String INIT = "1AA54A06490748084709460A450B440C430D420E41";
    private static final String STOP = "19FF00FFFFFFFF";

    /** One of the things that a device can measure. */
    record Sensor(int number, Channel channel, String unit, long leastMicros, long stepMicros) {}

    private final Port port;
    private final Clock clock;
    private final DeviceSpec spec;
    private final Packets packets = new Packets();
    private int counter = 0xFF;

    GoDirectLink(Port port, Clock clock, DeviceSpec spec) {
        this.port = port;
        this.clock = clock;
        this.spec = spec;
    }

    /** Wakes the device, and gives its EKG or its belt. They are told by the names that it reports. */
    Optional<Sensor> identify() {
        ask(INIT, 0);
        boolean belt = FileBytes.terminated(ask("55", 16), 0, 16).equals("GDX-RB");
        int mask = ask("51", 4).getInt(0);
        for (int number = 0; number < Integer.SIZE - 1; number++) {
            if ((mask >>> number & 1) == 1) {
                ByteBuffer about = ask("50" + HexFormat.of().toHexDigits((byte) number), SENSOR_BYTES);
                String name = FileBytes.terminated(about, 8, 60);
                if (about.getInt(2) != 0 && about.get(7) == 0 && name.matches(belt ? "(?i)force" : "(?i)E[CK]G")) {
                    return Optional.of(new Sensor(
                            number,
                            belt ? Channel.RESPIRATION : Channel.ECG,
                            FileBytes.terminated(about, 68, 32),
                            Integer.toUnsignedLong(about.getInt(124)),
                            Integer.toUnsignedLong(about.getInt(140))));
                }
            }
        }
        return Optional.empty();
    }

    void start(Sensor sensor, long periodMicros) {
        ask("1BFF00" + littleEndian(periodMicros) + "00000000", 0);
        if (ask("18FF01" + littleEndian(1L << sensor.number) + "00".repeat(8), 1)
                        .get(0)
                != 0) {
            throw spec.refuse("the sensor refuses to start. Unplug it and plug it in again, or try a lower rate=.");
        }
    }

    private static String littleEndian(long value) {
        return HexFormat.of().toHexDigits(Integer.reverseBytes((int) value));
    }

    /** Gives the reply's payload, which must have this many bytes. */
    private ByteBuffer ask(String hex, int least) {
        byte[] content = HexFormat.of().parseHex(hex);
        List<ByteBuffer> replies = new ArrayList<>();
        byte[] buffer = new byte[Packets.REPORT_BYTES];
        int count = tell(hex) ? 0 : -1;
        for (double end = clock.now() + REPLY_SECONDS; count >= 0 && replies.isEmpty() && clock.now() < end; ) {
            count = port.read(buffer);
            packets.take(buffer, count, packet -> {
                if (packet.get(0) != Packets.MEASUREMENT
                        && packet.limit() >= PAYLOAD + least
                        && packet.get(4) == content[0]
                        && packet.get(5) == (byte) counter) {
                    replies.add(ByteBuffer.allocate(packet.limit())
                            .order(ByteOrder.LITTLE_ENDIAN)
                            .put(packet.position(PAYLOAD)));
                }
            });
        }
        return replies.stream()
                .findFirst()
                .orElseThrow(
                        () -> spec.refuse(
                                "the sensor does not answer. Close Graphical Analysis, unplug the sensor, and plug it in again."));
    }

    private boolean tell(String hex) {
        return port.write(Packets.command(--counter, HexFormat.of().parseHex(hex)));
    }

    @Override
    public int read(byte[] buffer) {
        return port.read(buffer);
    }

    @Override
    public boolean write(byte[] bytes) {
        return false;
    }

    @Override
    public void close() {
        tell(STOP);
        tell("54");
        port.close();
    }
}
