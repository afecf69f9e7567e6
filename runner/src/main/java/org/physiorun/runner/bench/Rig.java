package org.physiorun.runner.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.physiorun.protocols.model.Protocol;
import org.physiorun.runner.device.Device;
import org.physiorun.runner.engine.Kit;
import org.physiorun.runner.live.Watched;
import org.physiorun.runner.time.Clock;
import org.physiorun.runner.time.Threads;

/** The devices of an order, open. Before the run they can be previewed. */
public final class Rig implements AutoCloseable {
    private static final int PREVIEW_MILLIS = 40;

    private final Clock clock;
    private final List<Watched> devices = new ArrayList<>();
    private final ScheduledExecutorService preview =
            Executors.newSingleThreadScheduledExecutor(Threads.named("preview"));

    private Rig(Clock clock) {
        this.clock = clock;
    }

    public static Rig open(Order order, Protocol protocol, Clock clock, Consumer<String> tell) {
        Rig rig = new Rig(clock);
        try {
            for (String spec : order.devices()) {
                Devices.open(DeviceSpec.parse(spec), protocol, order.seed(), tell)
                        .map(Watched::new)
                        .ifPresent(rig.devices::add);
            }
            return rig;
        } catch (RuntimeException e) {
            rig.close();
            throw e;
        }
    }

    public List<Watched> devices() {
        return List.copyOf(devices);
    }

    public Kit kit() {
        return Kit.silent(clock, List.copyOf(devices));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A poll that throws shows as a silent device.
    public void preview() {
        preview.scheduleWithFixedDelay(
                () -> devices.forEach(device -> device.poll(clock.now())), 0, PREVIEW_MILLIS, TimeUnit.MILLISECONDS);
    }

    /** Ends the preview, so that the engine can take the devices over. */
    public void handOver() {
        preview.shutdown();
        try {
            preview.awaitTermination(1, TimeUnit.MINUTES);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        handOver();
        devices.forEach(Device::close);
    }
}
