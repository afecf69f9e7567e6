package org.physiorun.runner.recording;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import org.physiorun.analysis.formats.core.JsonSidecar;
import org.physiorun.analysis.study.storage.Event;
import org.physiorun.analysis.study.storage.PhysioFile;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.runner.devices.FeedDescription;
import org.physiorun.runner.devices.SampleChunk;

/**
 * The bytes of a journal record: a mark, a length, a type with its content, and a CRC-32 of those two. Samples are
 * binary and big-endian; everything else is JSON.
 */
final class JournalEntryCodec {
    static final int MARK = 0x50524A31; // "PRJ1"
    static final int FRAME_BYTES = 3 * Integer.BYTES;
    static final int MOST_BYTES = 1 << 24;

    private static final int SAMPLES_HEAD_BYTES = 1 + 2 * Integer.BYTES + Long.BYTES + Double.BYTES;

    private JournalEntryCodec() {}

    static byte[] encode(JournalEntry entry) {
        byte[] body = entry instanceof JournalEntry.Samples samples
                ? body(samples)
                : ("J" + json(entry).json()).getBytes(UTF_8);
        return ByteBuffer.allocate(body.length + FRAME_BYTES)
                .putInt(MARK)
                .putInt(body.length)
                .put(body)
                .putInt(checksum(body))
                .array();
    }

    static int checksum(byte[] body) {
        CRC32 crc = new CRC32();
        crc.update(body);
        return (int) crc.getValue();
    }

    private static byte[] body(JournalEntry.Samples samples) {
        SampleChunk chunk = samples.chunk();
        ByteBuffer body = ByteBuffer.allocate(SAMPLES_HEAD_BYTES + Double.BYTES * chunk.values().length);
        body.put((byte) 'S')
                .putInt(samples.feed())
                .putInt(chunk.segment())
                .putLong(chunk.first())
                .putDouble(chunk.arrival());
        body.asDoubleBuffer().put(chunk.values());
        return body.array();
    }

    private static JsonSidecar json(JournalEntry entry) {
        JsonSidecar json = new JsonSidecar();
        if (entry instanceof JournalEntry.Opening opening) {
            if (!opening.continues().isEmpty()) {
                json.put("Continues", opening.continues());
            }
            return opening.info()
                    .describe(json.put("Entry", "opening"))
                    .put("ClockOrigin", opening.origin())
                    .putAll(
                            "Feeds",
                            opening.feeds().stream()
                                    .map(JournalEntryCodec::json)
                                    .toList());
        }
        if (entry instanceof JournalEntry.LoggedEvent happening) {
            return json(
                    happening.event(),
                    json.put("Entry", happening.open() ? "begun" : "event").put("Number", happening.number()));
        }
        if (entry instanceof JournalEntry.Closing closing) {
            JsonSidecar timing = new JsonSidecar();
            closing.timing().forEach(timing::put);
            return json.put("Entry", "closing")
                    .put("Ending", closing.ending().name())
                    .put("TimingMs", timing);
        }
        return entry instanceof JournalEntry.Note note
                ? json.put("Entry", "note").put("Text", note.text())
                : json.put("Entry", "pulse").put("Time", ((JournalEntry.Pulse) entry).time());
    }

    private static JsonSidecar json(FeedDescription feed) {
        return new JsonSidecar()
                .put("Name", feed.name())
                .put("Origin", feed.origin().name())
                .put("Rate", feed.rateHz())
                .put("Delay", feed.delaySeconds())
                .put("Wrap", (double) feed.wrap())
                .putAll(
                        "Columns",
                        feed.columns().stream()
                                .map(column -> new JsonSidecar()
                                        .put("Channel", column.channel().word())
                                        .put("Unit", column.unit()))
                                .toList());
    }

    private static JsonSidecar json(Event event, JsonSidecar json) {
        event.plannedOnset().ifPresent(time -> json.put("Planned", time));
        event.responseTime().ifPresent(time -> json.put("ResponseTime", time));
        return json.put("Onset", event.onset())
                .put("Duration", event.duration())
                .put("Type", event.type())
                .put("Block", event.block())
                .put("Value", event.value())
                .put("Marker", event.marker())
                .put("Status", event.status())
                .put("Response", event.response());
    }

    static JournalEntry decode(Path file, byte[] body) {
        if (body[0] == 'S') {
            ByteBuffer in = ByteBuffer.wrap(body, 1, body.length - 1);
            int feed = in.getInt();
            SampleChunk chunk = new SampleChunk(
                    in.getInt(), in.getLong(), in.getDouble(), new double[in.remaining() / Double.BYTES]);
            in.asDoubleBuffer().get(chunk.values());
            return new JournalEntry.Samples(feed, chunk);
        }
        JsonSidecar json = JsonSidecar.parse(file, new String(body, 1, body.length - 1, UTF_8));
        JsonSidecar timing = json.object("TimingMs");
        return switch (json.text("Entry")) {
            case "opening" ->
                new JournalEntry.Opening(
                        RunInfo.read(file, json),
                        json.number("ClockOrigin"),
                        json.objects("Feeds").stream()
                                .map(JournalEntryCodec::feed)
                                .toList(),
                        json.optionalText("Continues").orElse(""));
            case "begun", "event" ->
                new JournalEntry.LoggedEvent(
                        (int) json.number("Number"), json.text("Entry").equals("begun"), event(json));
            case "note" -> new JournalEntry.Note(json.text("Text"));
            case "pulse" -> new JournalEntry.Pulse(json.number("Time"));
            case "closing" ->
                new JournalEntry.Closing(
                        json.choice("Ending", RunInfo.Ending.class),
                        timing.keys().stream().collect(Collectors.toMap(key -> key, timing::number)));
            default -> throw BadInput.in(file, "a newer physiorun wrote this journal. Update physiorun.");
        };
    }

    private static FeedDescription feed(JsonSidecar json) {
        return new FeedDescription(
                json.text("Name"),
                json.choice("Origin", RunInfo.Origin.class),
                json.number("Rate"),
                json.objects("Columns").stream()
                        .map(column ->
                                new PhysioFile.Column(column.choice("Channel", Channel.class), column.text("Unit")))
                        .toList(),
                json.number("Delay"),
                (long) json.number("Wrap"));
    }

    private static Event event(JsonSidecar json) {
        Function<String, OptionalDouble> optional =
                key -> json.has(key) ? OptionalDouble.of(json.number(key)) : OptionalDouble.empty();
        return new Event(
                json.number("Onset"),
                json.number("Duration"),
                json.text("Type"),
                json.text("Block"),
                json.text("Value"),
                optional.apply("Planned"),
                (int) json.number("Marker"),
                json.text("Status"),
                json.text("Response"),
                optional.apply("ResponseTime"));
    }
}
