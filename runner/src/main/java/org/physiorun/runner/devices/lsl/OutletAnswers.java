package org.physiorun.runner.devices.lsl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.XMLConstants;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import javax.xml.xpath.XPathFactoryConfigurationException;
import org.physiorun.analysis.formats.xdf.XdfInfo;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;
import org.physiorun.runner.time.Clock;

/** What an outlet of markers says to inlets. */
record OutletAnswers(String name, String source, String uid, double created, int dataPort, int servicePort) {
    static final int MOST_REQUEST_CHARS = 4096;

    record Reply(Network.Address to, String text) {}

    /** It gives away neither the computer's name nor the participant's. */
    String xml() {
        return "<?xml version=\"1.0\"?>\n<info><name>" + name
                + "</name><type>Markers</type><channel_count>1</channel_count><channel_format>string</channel_format><source_id>"
                + source + "</source_id><nominal_srate>0</nominal_srate><version>1.10</version><created_at>"
                + Words.exact(created) + "</created_at><uid>" + uid
                + "</uid><session_id>" + LabSession.ID
                + "</session_id><hostname>physiorun</hostname><v4address></v4address><v4data_port>"
                + dataPort + "</v4data_port><v4service_port>" + servicePort
                + "</v4service_port><v6address></v6address><v6data_port>0</v6data_port><v6service_port>0</v6service_port><desc/></info>\n";
    }

    /** To a search that this stream fits, or a probe of its clock. */
    Optional<Reply> to(Network.Datagram request, double received, Clock clock) {
        String[] lines = request.text().split("\r?\n", -1);
        if (request.text().length() > MOST_REQUEST_CHARS || lines.length < 2) {
            return Optional.empty();
        }
        if (lines[0].equals("LSL:timedata") && lines[1].matches("-?\\d+ \\S+")) {
            return Optional.of(new Reply(request.from(), " " + lines[1] + " " + received + " " + clock.now()));
        }
        String[] back = lines.length > 2 ? lines[2].split(" ", 2) : new String[0];
        try {
            return lines[0].equals("LSL:shortinfo") && back.length == 2 && fits(lines[1])
                    ? Optional.of(new Reply(
                            RemoteStream.address(request.from().host(), back[0]), back[1] + LslClient.END + xml()))
                    : Optional.empty();
        } catch (BadInput noPort) {
            return Optional.empty();
        }
    }

    /** A search on this computer reaches only one of the outlets that share a port. This one hands it to the others' own ports, so that it hides none. */
    List<Reply> passedOn(Network.Datagram request) {
        return IntStream.rangeClosed(Scope.FIRST_PORT, Scope.LAST_PORT)
                .filter(port -> port != servicePort
                        && request.text().startsWith("LSL:shortinfo")
                        && request.from().host().equals(Scope.COMPUTER.ownHost()))
                .mapToObj(port -> new Reply(new Network.Address(Scope.COMPUTER.ownHost(), port), request.text()))
                .toList();
    }

    /** A query is an XPath predicate. */
    private boolean fits(String query) {
        try {
            XPathFactory factory = XPathFactory.newDefaultInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            // Paths inside predicates multiply the work, and no inlet needs them for a stream with no description.
            return query.isBlank()
                    || (!query.replaceAll("'[^']*'", "").contains("[")
                            && Boolean.TRUE.equals(factory.newXPath()
                                    .evaluate(
                                            "/info[" + query + "]",
                                            XdfInfo.root(xml(), BadInput::new),
                                            XPathConstants.BOOLEAN)));
        } catch (XPathExpressionException | XPathFactoryConfigurationException | RuntimeException e) {
            return false;
        }
    }

    static boolean isComplete(String request) {
        return request.endsWith(LslClient.END + LslClient.END) || request.equals("LSL:fullinfo" + LslClient.END);
    }

    boolean asksForFeed(String request) {
        return request.matches("(?s)LSL:streamfeed/1[1-9]\\d( " + Pattern.quote(uid) + ")?\r\n.*");
    }

    /** For a feed, this ends with the protocol's two test samples. */
    byte[] to(String request) {
        if (!asksForFeed(request)) {
            return (request.startsWith("LSL:fullinfo") ? xml() : "LSL/110 404 Not found" + LslClient.END)
                    .getBytes(UTF_8);
        }
        ByteArrayOutputStream answer = new ByteArrayOutputStream();
        answer.writeBytes(String.join(
                        LslClient.END,
                        "LSL/110 200 OK",
                        "UID: " + uid,
                        "Byte-Order: 1234",
                        "Suppress-Subnormals: 0",
                        "Data-Protocol-Version: 110",
                        LslClient.END)
                .getBytes(UTF_8));
        for (int i = 0; i < FeedParser.TEST_SAMPLES; i++) {
            answer.writeBytes(sample(FeedParser.TEST_STAMP, "10"));
        }
        return answer.toByteArray();
    }

    static byte[] sample(double stamp, String text) {
        byte[] bytes = text.getBytes(UTF_8);
        byte[] sample = new byte[2 + Double.BYTES + Integer.BYTES + bytes.length];
        ByteBuffer.wrap(sample)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(FeedParser.STAMPED)
                .putDouble(stamp)
                .put((byte) Integer.BYTES)
                .putInt(bytes.length)
                .put(bytes);
        return sample;
    }
}
