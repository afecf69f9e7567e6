package org.physiorun.runner.devices.lsl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.physiorun.runner.devices.serial.Port;
import org.physiorun.runner.time.VirtualClock;

/** A network in memory with one outlet, whose clock is 1000 s ahead. It sends 25 samples at a time, each holding its own time on our clock. */
@SuppressWarnings("ByteBufferBackingArray") // each buffer is allocated here
final class MemoryNetwork implements Network {
    static final String XML =
            "<info><name>Amp</name><type>x</type><channel_count>2</channel_count><channel_format>double64</channel_format><nominal_srate>250</nominal_srate>"
                    + "<source_id>s</source_id><uid>u</uid><v4data_port>16572</v4data_port><v4service_port>16573</v4service_port>"
                    + "<desc><channels><channel><label>Aux</label></channel><channel><label>EKG</label><unit>microvolts</unit></channel></channels></desc></info>";
    static final String HEADER = "LSL/110 200 OK\r\nByte-Order: 1234\r\nData-Protocol-Version: 110\r\n\r\n";

    final VirtualClock clock = new VirtualClock();
    final Set<String> bound = new TreeSet<>();
    final Set<String> reached = new TreeSet<>();
    String host = "127.0.0.1";
    boolean up = true;
    double stampsAhead = 1000;
    double firstSampleAfter;
    double answerSeconds = 0.002;
    List<String> descriptions = List.of(XML);

    static byte[] samples(double stamp, double first, int count) {
        ByteBuffer bytes = ByteBuffer.allocate(8 + 17 * count).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < count; i++) {
            (i == 0 ? bytes.put((byte) 2).putDouble(stamp) : bytes.put((byte) 1))
                    .putDouble(first)
                    .putDouble(first + i / 250.0);
        }
        return bytes.array();
    }

    static List<byte[]> opening() {
        return List.of(
                HEADER.getBytes(UTF_8), samples(123_456.789, 16_777_221, 1), samples(123_456.789, 16_777_219, 1));
    }

    @Override
    public Datagrams datagrams(String ownHost, int port, List<String> groups) {
        bound.add(ownHost);
        Deque<String> answers = new ArrayDeque<>();
        return new Datagrams() {
            @Override
            public int port() {
                return 7;
            }

            @Override
            public void send(Address to, String text) {
                reached.add(to.host());
                if (up && text.startsWith("LSL:timedata")) {
                    double there = clock.now() + 1000 + answerSeconds / 2;
                    answers.add(" " + text.lines().toList().get(1) + " " + there + " " + there);
                } else if (up
                        && to.port() == 16_571
                        && to.host().equals(host.equals("127.0.0.1") ? host : "239.255.172.215")) {
                    descriptions.forEach(xml -> answers.add("7\r\n" + xml));
                }
            }

            @Override
            public Optional<Datagram> receive(double seconds) {
                boolean comes = !answers.isEmpty()
                        && (answerSeconds < seconds || !answers.element().startsWith(" "));
                clock.waitUntil(clock.now()
                        + (!comes ? seconds + 1e-9 : answers.element().startsWith(" ") ? answerSeconds : 0.002));
                return Optional.ofNullable(comes ? answers.poll() : null)
                        .map(text -> new Datagram(new Address(host, 16_573), text));
            }

            @Override
            public void close() {}
        };
    }

    @Override
    public Port connect(Address to) {
        reached.add(to.host());
        Deque<byte[]> waiting = new ArrayDeque<>();
        return new Port() {
            private double next = Double.NaN;

            @Override
            public boolean write(byte[] request) {
                boolean feed = new String(request, UTF_8)
                        .matches("(?s)LSL:streamfeed/110 u\r\n.*Max-Buffer-Length: \\d{5}\r\n\r\n");
                next = feed ? clock.now() + firstSampleAfter : Double.NaN;
                return waiting.addAll(
                        feed ? opening() : List.of(descriptions.get(0).getBytes(UTF_8)));
            }

            @Override
            public int read(byte[] buffer) {
                if (waiting.isEmpty() && next > clock.now() + 1) {
                    clock.waitUntil(clock.now() + 0.1);
                    return 0;
                }
                if (waiting.isEmpty() && up && !Double.isNaN(next)) {
                    waiting.add(samples(next + stampsAhead, next, 25));
                    next += 0.1;
                    clock.waitUntil(next + 0.05);
                }
                return waiting.isEmpty()
                        ? -1
                        : ByteBuffer.wrap(buffer).put(waiting.remove()).position();
            }

            @Override
            public void close() {}
        };
    }

    @Override
    public Listener listen(String ownHost, int port) throws IOException {
        bound.add(ownHost);
        throw new IOException("taken");
    }
}
