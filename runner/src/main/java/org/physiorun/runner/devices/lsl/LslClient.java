package org.physiorun.runner.devices.lsl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.physiorun.analysis.formats.core.Decimals;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.runner.devices.serial.Port;
import org.physiorun.runner.time.Clock;

/** The questions that an inlet puts to outlets. */
public record LslClient(Network network, Scope scope, Clock clock) {
    static final String END = "\r\n";
    private static final int ROUNDS = 3;
    private static final double ROUND_SECONDS = 0.2;
    private static final int MOST_STREAMS = 500;
    private static final int MOST_INFO_BYTES = 4 << 20;
    private static final double ANSWER_SECONDS = 3;
    private static final int PROBES = 8;

    /** Every stream that answers within about half a second. */
    public List<RemoteStream> streams() {
        Map<String, RemoteStream> found = new LinkedHashMap<>();
        try (Network.Datagrams socket = network.datagrams(scope.ownHost(), 0, List.of())) {
            String id = Integer.toString(socket.port());
            for (int round = 0; round < ROUNDS; round++) {
                scope.asked()
                        .forEach(address -> socket.send(
                                address,
                                "LSL:shortinfo" + END + "session_id='" + LabSession.ID + "'" + END + socket.port() + " "
                                        + id + END));
                for (double end = clock.now() + ROUND_SECONDS; clock.now() < end && found.size() < MOST_STREAMS; ) {
                    socket.receive(end - clock.now())
                            .filter(answer -> answer.text().startsWith(id + END))
                            .flatMap(answer -> RemoteStream.of(
                                    answer.from().host(), answer.text().substring(id.length())))
                            .ifPresent(stream -> found.putIfAbsent(stream.info().field("uid"), stream));
                }
            }
        } catch (IOException e) {
            throw new BadInput("Lab Streaming Layer cannot be used (" + e.getMessage() + "). Check the firewall.", e);
        }
        return found.values().stream()
                .sorted(Comparator.comparing(RemoteStream::spec))
                .toList();
    }

    /** The same stream, with its channels' labels and units. */
    RemoteStream inFull(RemoteStream stream) throws IOException {
        ByteArrayOutputStream xml = new ByteArrayOutputStream();
        try (Port port = network.connect(stream.data())) {
            port.write(("LSL:fullinfo" + END).getBytes(UTF_8));
            byte[] buffer = new byte[1 << 14];
            double end = clock.now() + ANSWER_SECONDS;
            for (int count = 0;
                    count >= 0 && clock.now() < end && xml.size() < MOST_INFO_BYTES;
                    count = port.read(buffer)) {
                xml.write(buffer, 0, count);
            }
        }
        return RemoteStream.of(stream.data().host(), xml.toString(UTF_8))
                .filter(stream::continues)
                .orElseThrow(() -> new IOException("it does not describe itself"));
    }

    /** Asks for its samples. The outlet keeps six minutes of them for an inlet that is held up. */
    Port feed(RemoteStream stream) throws IOException {
        Port port = network.connect(stream.data());
        port.write(String.join(
                        END,
                        "LSL:streamfeed/110 " + stream.info().field("uid"),
                        "Native-Byte-Order: 1234",
                        "Max-Buffer-Length: "
                                + Math.round(360 * Math.max(100, stream.info().rateHz())),
                        END)
                .getBytes(UTF_8));
        return port;
    }

    /** The outlet's clock less ours, by the quickest of several probes. Empty if no answer comes within this time. */
    OptionalDouble clockOffset(RemoteStream stream, double patienceSeconds) throws IOException {
        OptionalDouble offset = OptionalDouble.empty();
        double quickest = patienceSeconds;
        try (Network.Datagrams socket = network.datagrams(scope.ownHost(), 0, List.of())) {
            for (int probe = 0, unanswered = 0; probe < PROBES && unanswered < 2; probe++) {
                socket.send(stream.service(), "LSL:timedata" + END + probe + " " + clock.now() + END);
                Optional<Network.Datagram> answer = socket.receive(patienceSeconds);
                double received = clock.now();
                double[] fields = answer.stream()
                        .flatMap(own -> Stream.of(own.text().strip().split("\\s+", 5)))
                        .mapToDouble(field -> Decimals.parse(field, false))
                        .toArray();
                // A late answer is to an earlier probe, and says when that was sent.
                double sent = fields.length == 4 ? fields[1] : Double.NaN;
                if (!(sent <= received) || Double.isNaN(fields[2] + fields[3])) {
                    unanswered++;
                } else if (received - sent - (fields[3] - fields[2]) < quickest) {
                    quickest = received - sent - (fields[3] - fields[2]);
                    offset = OptionalDouble.of((fields[2] - sent + fields[3] - received) / 2);
                }
            }
        }
        return offset;
    }
}
