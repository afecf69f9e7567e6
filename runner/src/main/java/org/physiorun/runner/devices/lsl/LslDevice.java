package org.physiorun.runner.devices.lsl;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.physiorun.analysis.formats.core.FileContents;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;
import org.physiorun.runner.devices.Device;
import org.physiorun.runner.devices.DeviceSpec;
import org.physiorun.runner.devices.FeedDescription;
import org.physiorun.runner.devices.SampleChunk;
import org.physiorun.runner.devices.serial.Port;
import org.physiorun.runner.time.Clock;
import org.physiorun.runner.time.DaemonThreads;

/** A stream as a device. Its samples are timed by their own stamps, put on our clock; if it ends, it is sought again. */
public final class LslDevice implements Device {
    private static final double OFFSET_EVERY_SECONDS = 2;

    /** A bridge offers its stream before the strap has begun to send, which can take half a minute. */
    private static final double START_SECONDS = 45;

    /** The first reading of the clock is waited for. A later one is not, since the last one still serves. */
    private static final double FIRST_OFFSET_SECONDS = 1;

    private static final double LATER_OFFSET_SECONDS = 0.1;

    /** After this long, the clocks may have drifted, so a slow answer is waited for again. */
    private static final double STALE_OFFSET_SECONDS = 60;

    private static final double ALARM_SECONDS = 2;
    private static final double INTERVALS_ALARM_SECONDS = 5;
    /** A connection whose other end has lost its power gives only silence. */
    private static final double RECONNECT_SECONDS = 10;
    /** A fresh sample's stamp that is further than this from now is not on the outlet's clock. */
    private static final double STRAY_SECONDS = 5;

    private final DeviceSpec spec;
    private final LslClient client;
    private final Clock clock;
    private final StreamChannels channels;
    private final FeedDescription feed;
    private final StampedChunks chunks;
    private final byte[] buffer = new byte[1 << 16];
    private RemoteStream stream;
    private FeedParser parser;
    private volatile @Nullable Port port;
    private volatile boolean closed;
    private volatile boolean ended;
    private volatile double lastSign;
    private volatile double lastRead;
    private double connectedAt;
    private double offset;
    private double offsetAt;
    private double answeredAt;
    private double lastTime = Double.NaN;
    private boolean byArrival;
    private boolean delivered;

    private LslDevice(DeviceSpec spec, LslClient client, RemoteStream stream) {
        this.spec = spec;
        this.client = client;
        this.clock = client.clock();
        this.stream = stream;
        parser = new FeedParser(stream.info());
        channels = StreamChannels.of(spec, stream.info());
        feed = new FeedDescription(spec.text(), RunInfo.Origin.RECORDED, channels.rateHz(), channels.columns(), 0, 0);
        chunks = new StampedChunks(feed.rateHz());
    }

    /** Finds the stream, and waits for its first sample. */
    public static LslDevice open(DeviceSpec spec, Network network, Clock clock, Consumer<String> warn) {
        LslDevice device = connect(spec, network, clock, warn);
        DaemonThreads.start("lsl", () -> {
            while (!device.closed) {
                device.step();
            }
            device.hangUp();
        });
        return device;
    }

    static LslDevice connect(DeviceSpec spec, Network network, Clock clock, Consumer<String> warn) {
        spec.allowOnly(List.of("channels", "source", "type", "rate", "unit", "scope"));
        LslClient client = new LslClient(network, Scope.of(spec), clock);
        try {
            LslDevice device = new LslDevice(spec, client, client.inFull(find(spec, client)));
            device.awaitSample(warn);
            if (device.byArrival) {
                warn.accept("The stamps of " + spec.target()
                        + " are not on the clock of Lab Streaming Layer, so its samples are timed by their arrival.");
            }
            device.chunks.drain();
            return device;
        } catch (IOException e) {
            throw spec.refuse("the stream is there, but cannot be read: " + e.getMessage()
                    + ". Start its program again, and check the firewall.");
        }
    }

    private static RemoteStream find(DeviceSpec spec, LslClient client) {
        List<RemoteStream> all =
                client.streams().stream().filter(RemoteStream::isNumbers).toList();
        List<RemoteStream> named = all.stream()
                .filter(each -> each.info().name().equalsIgnoreCase(spec.target())
                        && spec.option("source").stream().allMatch(each.info().field("source_id")::equals)
                        && spec.option("type").stream().allMatch(each.info().field("type")::equalsIgnoreCase))
                .toList();
        if (named.size() > 1) {
            boolean oneSource = named.stream()
                            .map(each -> each.info().field("source_id"))
                            .distinct()
                            .count()
                    == 1;
            throw spec.refuse("several streams have this name. Pick one with " + (oneSource ? "type" : "source") + "=: "
                    + FileContents.listed(named.stream()
                            .map(each -> Words.quote(each.info().field(oneSource ? "type" : "source_id")))
                            .distinct()
                            .toList())
                    + ".");
        }
        return named.stream()
                .findFirst()
                .orElseThrow(() -> spec.refuse(
                        "there is no such stream of numbers " + client.scope().words() + ". "
                                + (all.isEmpty()
                                        ? "Start the program that sends it."
                                        : "There is "
                                                + FileContents.listed(all.stream()
                                                        .map(RemoteStream::spec)
                                                        .toList()) + ".")
                                + (client.scope() == Scope.COMPUTER
                                        ? " For one on another computer, add ,scope=network."
                                        : "")));
    }

    private void awaitSample(Consumer<String> warn) throws IOException {
        try {
            Port open = attach(stream);
            boolean told = false;
            while (!delivered) {
                if (!told && clock.now() > connectedAt + INTERVALS_ALARM_SECONDS) {
                    told = true;
                    warn.accept("Waiting for the first sample of " + spec.target() + ".");
                }
                if (clock.now() > connectedAt + START_SECONDS) {
                    throw new IOException("no sample comes");
                }
                read(open);
            }
        } catch (IOException e) {
            hangUp();
            throw e;
        }
    }

    private Port attach(RemoteStream found) throws IOException {
        offset = client.clockOffset(found, FIRST_OFFSET_SECONDS)
                .orElseThrow(() -> new IOException("it does not tell its clock"));
        stream = found;
        parser = new FeedParser(found.info());
        Port open = client.feed(found);
        connectedAt = offsetAt = answeredAt = lastRead = clock.now();
        lastTime = Double.NaN;
        byArrival = false;
        chunks.restart();
        port = open;
        return open;
    }

    /** One read, or one try at finding the stream again. */
    void step() {
        Port open = port;
        try {
            if (open != null) {
                read(open);
            } else {
                List<RemoteStream> again = client.streams().stream()
                        .filter(each -> each.isNumbers() && stream.continues(each))
                        .toList();
                if (again.size() == 1) {
                    attach(again.get(0));
                }
            }
        } catch (IOException | BadInput lost) {
            ended = true;
            hangUp();
            clock.waitUntil(clock.now() + 0.1);
        }
    }

    private void read(Port open) throws IOException {
        if (clock.now() > offsetAt + OFFSET_EVERY_SECONDS) {
            OptionalDouble fresh = client.clockOffset(
                    stream,
                    clock.now() > answeredAt + STALE_OFFSET_SECONDS ? FIRST_OFFSET_SECONDS : LATER_OFFSET_SECONDS);
            offset = fresh.orElse(offset);
            answeredAt =
                    fresh.isPresent() || clock.now() > answeredAt + STALE_OFFSET_SECONDS ? clock.now() : answeredAt;
            offsetAt = clock.now();
        }
        int count = open.read(buffer);
        double now = clock.now();
        parser.parse(buffer, count, (stamp, values) -> take(stamp - offset, now, values));
        lastRead = now;
        if (count < 0
                || (count == 0
                        && now - Math.max(lastSign, connectedAt)
                                > (lastSign > connectedAt ? RECONNECT_SECONDS : START_SECONDS + 1))) {
            throw new IOException("it has ended");
        }
    }

    /** Some programs stamp with the date. Only the first sample is sure to be fresh, and later ones must just not go back or ahead. */
    private void take(double time, double now, double[] values) {
        if (!byArrival
                && !(time < now + STRAY_SECONDS && time > (Double.isNaN(lastTime) ? now : lastTime) - STRAY_SECONDS)) {
            byArrival = true;
            chunks.restart();
        }
        lastTime = byArrival ? now : time;
        chunks.add(
                lastTime,
                channels.places().stream()
                        .mapToDouble(place -> channels.scale() * values[place])
                        .toArray());
        lastSign = now;
        delivered = true;
        ended = false;
    }

    private void hangUp() {
        Port open = port;
        port = null;
        if (open != null) {
            open.close();
        }
    }

    @Override
    public FeedDescription feed() {
        return feed;
    }

    @Override
    public List<SampleChunk> poll(double now) {
        return chunks.drain();
    }

    @Override
    public Optional<String> trouble(double now) {
        return ended
                ? Optional.of("The stream " + spec.target()
                        + " has ended. Start its program again: the run goes on, with a gap.")
                : lastRead - lastSign
                                > (feed.isIntervals() ? INTERVALS_ALARM_SECONDS : ALARM_SECONDS + 1 / feed.rateHz())
                        ? Optional.of("No samples come from the stream " + spec.target()
                                + ". Check its sensor: the run goes on, with a gap.")
                        : Optional.empty();
    }

    @Override
    public void close() {
        closed = true;
    }
}
