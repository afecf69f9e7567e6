package org.physiorun.runner.devices.serial;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;
import org.physiorun.runner.devices.Device;
import org.physiorun.runner.devices.DeviceSpec;
import org.physiorun.runner.devices.FeedDescription;
import org.physiorun.runner.devices.SampleChunk;
import org.physiorun.runner.devices.drivers.Driver;
import org.physiorun.runner.devices.drivers.StreamLayout;
import org.physiorun.runner.time.Clock;
import org.physiorun.runner.time.DaemonThreads;

/** Any driver's device on a port. A thread of its own reads and stamps; if the port goes, it opens it again. */
public final class SerialDevice implements Device {
    /** Beyond this a declared rate is a mistake. Within it, the measured one is simply used. */
    private static final double RATE_TOLERANCE = 0.1;

    private static final double ALARM_SECONDS = 1.3;
    private static final double REOPEN_SECONDS = 5;
    private static final double RETRY_SECONDS = 0.3;

    /** A read waits a tenth of a second at most, so one that ends this long after the last was held up. */
    private static final double STALL_SECONDS = 0.4;

    private final DeviceSpec spec;
    private final Driver driver;
    private final Port.Opener opener;
    private final Clock clock;
    private final FeedDescription feed;
    private final ChunkAssembler assembler;
    private final byte[] buffer = new byte[16_384];
    private volatile @Nullable Port port;
    private volatile boolean unplugged;
    private volatile boolean closed;
    private double openedAt;
    private volatile double lastRead;
    private volatile double wokeAt = Double.NEGATIVE_INFINITY;
    private @Nullable Thread reader;

    private SerialDevice(
            DeviceSpec spec,
            Driver driver,
            Port.Opener opener,
            Clock clock,
            Port port,
            StreamLayout layout,
            double rateHz) {
        this.spec = spec;
        this.driver = driver;
        this.opener = opener;
        this.clock = clock;
        this.port = port;
        this.lastRead = clock.now();
        this.feed = new FeedDescription(
                spec.text(),
                RunInfo.Origin.RECORDED,
                rateHz,
                layout.columns(),
                layout.delaySamples() / rateHz,
                layout.wrap());
        this.assembler = new ChunkAssembler(layout, rateHz);
    }

    /** Opens the port, and listens for some seconds to be sure that this device is on it, at its declared rate. */
    public static SerialDevice open(
            DeviceSpec spec, Driver driver, Port.Opener opener, Clock clock, Consumer<String> warn) {
        SerialDevice device = connect(spec, driver, opener, clock, warn);
        device.reader = DaemonThreads.start("port", () -> {
            while (!device.closed) {
                device.step();
            }
            device.hangUp();
        });
        return device;
    }

    static SerialDevice connect(
            DeviceSpec spec, Driver driver, Port.Opener opener, Clock clock, Consumer<String> warn) {
        spec.allowOnly(List.of("baud", "rate", "channels"));
        OptionalDouble declared = driver.rateHz(spec);
        List<Driver.Command> start = driver.start(spec);
        driver.layout(spec, new byte[0]);
        Port port = opener.open(spec.baud(driver.baud()));
        try {
            PortCapture capture = new PortCapture(port, clock);
            capture.send(start);
            capture.listen(Driver.BOOT_SECONDS);
            requireSound(spec, driver, capture);
            StreamLayout layout = driver.layout(spec, capture.bytes(), capture.bytesPerSecond());
            double rateHz = checkedRate(
                    spec,
                    driver,
                    capture.fit(layout),
                    layout.resampledHz().isPresent() ? layout.resampledHz() : declared,
                    layout.resampledHz().isPresent());
            layout.warnings().forEach(warn);

            SerialDevice device = new SerialDevice(spec, driver, opener, clock, port, layout, rateHz);
            capture.replay((bytes, time) -> device.assembler.take(bytes, bytes.length, time));
            device.assembler.discard();
            return device;
        } catch (RuntimeException e) {
            new PortCapture(port, clock).send(driver.stop());
            port.close();
            throw e;
        }
    }

    private static void requireSound(DeviceSpec spec, Driver driver, PortCapture capture) {
        driver.complaint(capture.text()).ifPresent(complaint -> {
            throw spec.refuse(complaint);
        });
        if (capture.isGone()) {
            throw spec.refuse("the port went away just after it was opened. Check the cable, and try again.");
        }
        if (capture.isSilent()) {
            throw spec.refuse(
                    "the port is open, but nothing comes from it. Check that the device is on and has its sketch, and that this is its port.");
        }
    }

    private static double checkedRate(
            DeviceSpec spec, Driver driver, PortCapture.Fit fit, OptionalDouble declared, boolean resampled) {
        if (!fit.isGood()) {
            throw spec.refuse("bytes come, but they are no samples for " + driver.name() + " at "
                    + spec.baud(driver.baud()) + " baud. The baud rate or the driver is wrong: `physiorun devices "
                    + spec.target() + "` finds them. Or another program is reading the port too.");
        }
        double measured = fit.rateHz().orElseThrow();
        String sends = "it sends about " + Math.round(measured) + " samples a second";
        double rateHz = declared.orElse(Math.rint(100 * measured) / 100);
        if (!(Math.abs(measured / rateHz - 1) <= RATE_TOLERANCE) && !resampled) {
            throw spec.refuse(sends + ", not " + Words.number(rateHz, 1) + ". Check the device, or write rate="
                    + PortProbe.rounded(measured) + ".");
        }
        return rateHz;
    }

    /** One read, or one try at opening the port again. */
    void step() {
        Port open = port;
        if (open == null) {
            reopen();
            return;
        }
        int count = open.read(buffer);
        double now = clock.now();
        if (now - lastRead > STALL_SECONDS) {
            wokeAt = now;
            assembler.stalled(now);
        }
        assembler.take(buffer, Math.max(0, count), now);
        lastRead = now;
        // A radio link that is lost gives only silence, and may need the port opened afresh.
        if (count < 0 || now - Math.max(lastSign(), openedAt + Driver.BOOT_SECONDS) > REOPEN_SECONDS) {
            unplugged = count < 0;
            port = null;
            open.close();
        }
    }

    private double lastSign() {
        return Math.max(assembler.lastSample(), wokeAt);
    }

    private void reopen() {
        try {
            Port open = opener.open(spec.baud(driver.baud()));
            openedAt = clock.now();
            new PortCapture(open, clock).send(driver.start(spec));
            assembler.restart();
            lastRead = clock.now();
            port = open;
        } catch (BadInput stillAway) {
            clock.waitUntil(clock.now() + RETRY_SECONDS);
        }
    }

    private void hangUp() {
        Port open = port;
        port = null;
        if (open != null) {
            new PortCapture(open, clock).send(driver.stop());
            open.close();
        }
    }

    /** For markers that share the device's port. */
    public boolean write(byte[] bytes) {
        Port open = port;
        return open != null && open.write(bytes);
    }

    @Override
    public FeedDescription feed() {
        return feed;
    }

    @Override
    public List<SampleChunk> poll(double now) {
        return assembler.drain();
    }

    @Override
    public Optional<String> trouble(double now) {
        // The device is silent only while it is listened to: a stall of the computer is not its fault.
        boolean silent = (port == null ? now : lastRead) - lastSign() > ALARM_SECONDS;
        if (unplugged && (silent || port == null)) {
            return Optional.of("The device on " + spec.target()
                    + " was unplugged. Plug it in again: the run goes on, with a gap.");
        }
        unplugged = false;
        return silent
                ? Optional.of("No samples come from " + spec.target()
                        + ". Check its cable and battery: the run goes on, with a gap.")
                : Optional.empty();
    }

    @Override
    public void close() {
        closed = true;
        try {
            if (reader != null) {
                reader.join(TimeUnit.SECONDS.toMillis(5));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
