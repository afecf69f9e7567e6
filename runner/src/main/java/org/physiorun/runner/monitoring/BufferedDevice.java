package org.physiorun.runner.monitoring;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.indices.LiveMonitor;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.plan.Scene;
import org.physiorun.runner.devices.AutomaticResponder;
import org.physiorun.runner.devices.Device;
import org.physiorun.runner.devices.FeedDescription;
import org.physiorun.runner.devices.SampleChunk;

/** A device whose latest samples can be looked at from another thread, as they pass through. */
public final class BufferedDevice implements Device {
    private static final double JUDGED_SECONDS = 45;
    /** Longer than any burst: after this, the time that passes is shown as a gap. */
    private static final double SILENT_SECONDS = 1;

    private static final double SILENT_BEATS_SECONDS = 4;

    private final Device device;
    private final FeedDescription feed;
    private final double rateHz;
    private final BeatTicks ticks = new BeatTicks();
    private final double[][] rings;
    private long count;
    private long expected;
    private int segment = -1;
    private double lastArrival = Double.NaN;
    private double lastPoll;
    private volatile Optional<String> trouble = Optional.empty();

    public BufferedDevice(Device device) {
        this.device = device;
        this.feed = device.feed();
        this.rateHz = feed.isIntervals() ? BeatTicks.RATE_HZ : feed.rateHz();
        this.rings = new double[feed.width()][(int) Math.ceil(LiveMonitor.HISTORY_SECONDS * rateHz)];
    }

    @Override
    public FeedDescription feed() {
        return feed;
    }

    @Override
    public List<SampleChunk> poll(double now) {
        List<SampleChunk> chunks = device.poll(now);
        trouble = device.trouble(now);
        keep(feed.isIntervals() ? ticks.of(chunks) : chunks, now);
        return chunks;
    }

    private synchronized void keep(List<SampleChunk> chunks, double now) {
        lastPoll = now;
        for (SampleChunk chunk : chunks) {
            int samples = chunk.samples(feed.width());
            double lost = chunk.segment() == segment
                    ? chunk.first() - expected
                    : (chunk.arrival() - lastArrival) * rateHz - samples;
            for (int i = 0; i < Math.min(lost, rings[0].length); i++, count++) {
                for (double[] ring : rings) {
                    ring[(int) (count % ring.length)] = Double.NaN;
                }
            }
            for (int i = 0; i < samples; i++, count++) {
                for (int c = 0; c < rings.length; c++) {
                    rings[c][(int) (count % rings[c].length)] = chunk.values()[i * rings.length + c];
                }
            }
            segment = chunk.segment();
            expected = chunk.first() + samples;
            lastArrival = chunk.arrival();
        }
    }

    /** The latest seconds of a column, or as much as there is. They end at time 0. */
    public synchronized Signal recent(int column, double seconds) {
        double[] ring = rings[column];
        long silent = silentSamples();
        double[] samples = new double[(int) Math.min(count + silent, Math.min(ring.length, (long) (seconds * rateHz)))];
        long first = count + silent - samples.length;
        Arrays.setAll(samples, i -> first + i < count ? ring[(int) ((first + i) % ring.length)] : Double.NaN);
        return new Signal(
                feed.isIntervals() ? "" : feed.columns().get(column).unit(), rateHz, -samples.length / rateHz, samples);
    }

    /** As {@link #recent}, timed by the device's own count. */
    synchronized Signal counted(int column, double seconds) {
        Signal recent = recent(column, seconds);
        return recent.startingAt((count + silentSamples() - recent.length()) / rateHz);
    }

    /** What to add to such a time to put it, within a burst's delay, on the run's clock. */
    synchronized double countToClock() {
        return count == 0 ? 0 : lastArrival - feed.delaySeconds() - (count - 1) / rateHz;
    }

    private long silentSamples() {
        return lastPoll - lastArrival > (feed.isIntervals() ? SILENT_BEATS_SECONDS : SILENT_SECONDS)
                ? (long) ((lastPoll - lastArrival) * rateHz)
                : 0;
    }

    /** A channel's mean over the last fifth of a second, if the device has it. */
    public OptionalDouble latest(Channel channel) {
        int column = feed.channels().indexOf(channel);
        return column < 0
                ? OptionalDouble.empty()
                : Arrays.stream(recent(column, 0.2).samples())
                        .filter(Double::isFinite)
                        .average();
    }

    public LiveSignalQuality quality(int column) {
        Signal recent = recent(column, JUDGED_SECONDS);
        return feed.isIntervals()
                ? LiveSignalQuality.ofTicks(recent)
                : LiveSignalQuality.of(feed.channels().get(column), recent);
    }

    /** As at the last poll, so any thread may ask. */
    @Override
    public Optional<String> trouble(double now) {
        return trouble;
    }

    @Override
    public void begin(double now) {
        device.begin(now);
    }

    @Override
    public void witness(double from, double start, Optional<Scene.Timed> scene) {
        device.witness(from, start, scene);
    }

    @Override
    public Optional<AutomaticResponder> respondent() {
        return device.respondent();
    }

    @Override
    public void close() {
        device.close();
    }
}
