package org.physiorun.runner.devices.serial;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Predicate;
import org.physiorun.protocols.support.Spelling;
import org.physiorun.runner.devices.DeviceSpec;
import org.physiorun.runner.engine.MarkerSender;
import org.physiorun.runner.time.Clock;

/** Markers on a serial port: plain bytes, or pulses for a box whose outputs stay until they are set to 0. */
public final class MarkerOutput implements MarkerSender {
    private static final List<String> SETTINGS = List.of("box", "baud", "reset");
    private static final double PULSE_SECONDS = 0.01;

    /**
     * How a box wants its markers.
     *
     * @param resetSeconds after this a 0 follows; none if it is 0
     * @param apartSeconds the least time from one marker to the next
     */
    public record Style(int baud, double resetSeconds, double apartSeconds) {
        public static Style of(DeviceSpec spec) {
            spec.allowOnly(SETTINGS);
            Map<String, Style> boxes = new TreeMap<>(Map.of(
                    "plain", new Style(115_200, 0, 0),
                    "triggerbox", new Style(2_000_000, PULSE_SECONDS, 0),
                    "biosemi", new Style(115_200, 0, 0.012),
                    "mmbts", new Style(9600, PULSE_SECONDS, 0)));
            String name = spec.option("box").orElse("plain").toLowerCase(Locale.ROOT);
            Style box = Optional.ofNullable(boxes.get(name))
                    .orElseThrow(() -> spec.refuse("there is no such box. " + Spelling.advice(name, boxes.keySet())));
            double reset = spec.number("reset").orElse(1000 * box.resetSeconds) / 1000;
            if (reset < 0 || reset > 0.1) {
                throw spec.refuse("reset is the pulse's length in ms, from 0 to 100.");
            }
            return new Style(spec.baud(box.baud), reset, Math.max(box.apartSeconds, 2 * reset));
        }
    }

    private final String path;
    private final Style style;
    private final Predicate<byte[]> line;
    private final Clock clock;
    private final ObjDoubleConsumer<Runnable> later;
    private double last = Double.NEGATIVE_INFINITY;
    private boolean raised;
    private volatile boolean failing;

    /**
     * Starts a line.
     *
     * @param line writes, and says whether it could
     * @param later runs something after so many seconds, on another thread
     */
    public MarkerOutput(
            String path, Style style, Predicate<byte[]> line, Clock clock, ObjDoubleConsumer<Runnable> later) {
        this.path = path;
        this.style = style;
        this.line = line;
        this.clock = clock;
        this.later = later;
        raised = style.resetSeconds > 0;
        lower();
    }

    /** A block and its first cue fall together, so the second of them waits for the first pulse to be over. */
    @Override
    public OptionalDouble send(int code) {
        await(last + style.resetSeconds);
        lower();
        await(last + style.apartSeconds);
        synchronized (this) {
            double before = clock.now();
            failing = !line.test(new byte[] {(byte) code});
            // The byte leaves at some moment of the call, so its middle is the least wrong.
            last = (before + clock.now()) / 2;
            raised = style.resetSeconds > 0;
        }
        double sent = last;
        if (style.resetSeconds > 0) {
            later.accept(() -> lowerAfter(sent), style.resetSeconds);
        }
        return failing ? OptionalDouble.empty() : OptionalDouble.of(sent);
    }

    private void await(double time) {
        while (clock.now() < time) {
            clock.waitUntil(time);
        }
    }

    private synchronized void lowerAfter(double sent) {
        if (sent == last) {
            lower();
        }
    }

    public synchronized void lower() {
        if (raised) {
            raised = false;
            failing = !line.test(new byte[1]);
        }
    }

    @Override
    public Optional<String> trouble() {
        return failing
                ? Optional.of("Markers cannot be sent to " + path
                        + ". Plug it in again: the run goes on, and its events show which were sent.")
                : Optional.empty();
    }
}
