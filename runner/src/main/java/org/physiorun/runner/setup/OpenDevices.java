package org.physiorun.runner.setup;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.physiorun.protocols.model.Protocol;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.runner.devices.Device;
import org.physiorun.runner.devices.DeviceSpec;
import org.physiorun.runner.devices.lsl.MarkerOutlet;
import org.physiorun.runner.devices.lsl.SystemNetwork;
import org.physiorun.runner.devices.serial.MarkerOutput;
import org.physiorun.runner.devices.serial.OutputPort;
import org.physiorun.runner.devices.serial.SerialDevice;
import org.physiorun.runner.devices.serial.SystemPort;
import org.physiorun.runner.engine.MarkerSender;
import org.physiorun.runner.engine.RunEquipment;
import org.physiorun.runner.engine.SoundOutput;
import org.physiorun.runner.monitoring.BufferedDevice;
import org.physiorun.runner.platform.KeepAwake;
import org.physiorun.runner.time.Clock;
import org.physiorun.runner.time.DaemonThreads;

/** The devices and the marker line of a run, open. Before the run the devices can be previewed. */
public final class OpenDevices implements AutoCloseable {
    private static final int PREVIEW_MILLIS = 40;

    private final Clock clock;
    private final List<BufferedDevice> devices = new ArrayList<>();
    private final Map<String, SerialDevice> byPort = new HashMap<>();
    private final Deque<Runnable> closers = new ArrayDeque<>();
    private final ScheduledExecutorService preview =
            Executors.newSingleThreadScheduledExecutor(DaemonThreads.named("preview"));
    private MarkerSender markers = MarkerSender.NONE;

    private OpenDevices(Clock clock) {
        this.clock = clock;
    }

    /** A real device is listened to for some seconds. Once it works, the bench remembers it. */
    public static OpenDevices open(RunRequest request, Protocol protocol, Clock clock, Consumer<String> tell) {
        List<DeviceSpec> specs =
                request.devices().stream().map(DeviceSpec::parse).toList();
        boolean real = specs.stream().anyMatch(DeviceFactory::isReal);
        if (request.speed() != 1 && (real || !request.markers().isEmpty())) {
            throw new BadInput("A real device or a marker port runs only at real speed. Leave --speed out.");
        }
        OpenDevices openDevices = new OpenDevices(clock);
        try {
            for (DeviceSpec spec : specs) {
                DeviceFactory.open(spec, protocol, request.seed(), clock, tell)
                        .ifPresent(device -> openDevices.add(spec, device));
            }
            if (DeviceSpec.parse(request.markers()).driver().equals("lsl")) {
                MarkerOutlet outlet =
                        MarkerOutlet.open(DeviceSpec.parse(request.markers()), new SystemNetwork(), clock);
                openDevices.closers.push(outlet::close);
                openDevices.markers = outlet;
            } else if (!request.markers().isEmpty()) {
                openDevices.openMarkers(DeviceSpec.ofMarkers(request.markers()));
            }
        } catch (RuntimeException e) {
            openDevices.close();
            throw e;
        }
        if (real) {
            openDevices.closers.push(new KeepAwake()::close);
            UserSettings.load()
                    .withDevices(request.devices(), request.markers())
                    .save();
        }
        return openDevices;
    }

    private void add(DeviceSpec spec, Device device) {
        devices.add(new BufferedDevice(device));
        closers.push(device::close);
        if (device instanceof SerialDevice serial) {
            byPort.put(port(spec), serial);
        }
    }

    /** Two names may lead to one port. */
    private static String port(DeviceSpec spec) {
        if (spec.target().matches("(?i)(\\\\\\\\\\.\\\\)?COM\\d+")) {
            return "COM" + spec.target().replaceAll("\\D", "");
        }
        try {
            return Path.of(spec.target()).toRealPath().toString();
        } catch (IOException e) {
            return spec.target();
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A write that fails raises the line's own alarm.
    private void openMarkers(DeviceSpec spec) {
        MarkerOutput.Style style = MarkerOutput.Style.of(spec);
        SerialDevice sharing = byPort.get(port(spec));
        Predicate<byte[]> line;
        if (sharing == null) {
            OutputPort output = new OutputPort(SystemPort.at(spec.target()), style.baud(), clock);
            closers.push(output::close);
            line = output::write;
        } else if (sharing.feed().name().startsWith("text:")) {
            line = sharing::write;
        } else {
            throw spec.refuse("the device on this port would take markers for commands. Use another port.");
        }
        ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(DaemonThreads.named("pulses"));
        MarkerOutput opened = new MarkerOutput(
                spec.target(),
                style,
                line,
                clock,
                (action, seconds) -> timer.schedule(action, Math.round(seconds * 1e6), TimeUnit.MICROSECONDS));
        closers.push(timer::shutdown);
        closers.push(opened::lower);
        markers = opened;
    }

    public List<BufferedDevice> devices() {
        return List.copyOf(devices);
    }

    public RunEquipment equipment() {
        return new RunEquipment(clock, List.copyOf(devices), markers, SoundOutput.SILENT);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A poll that throws shows as a silent device.
    public void preview() {
        preview.scheduleWithFixedDelay(
                () -> devices.forEach(device -> device.poll(clock.now())), 0, PREVIEW_MILLIS, TimeUnit.MILLISECONDS);
    }

    /** Ends the preview, so that the engine can take the devices over. */
    public void handOver() {
        DaemonThreads.finish(preview);
    }

    @Override
    public void close() {
        handOver();
        while (!closers.isEmpty()) {
            closers.pop().run();
        }
    }
}
