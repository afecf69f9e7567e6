package org.physiorun.runner.monitoring;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.Recording;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.detection.LiveBeatDetector;
import org.physiorun.analysis.detection.PulseDetector;
import org.physiorun.analysis.detection.RPeakDetector;
import org.physiorun.analysis.indices.LiveMonitor;
import org.physiorun.analysis.indices.core.IndexSetting;
import org.physiorun.analysis.indices.core.Observation;
import org.physiorun.analysis.indices.core.RunContext;
import org.physiorun.protocols.model.analysis.AnalysisPlan;
import org.physiorun.protocols.model.signals.Channel;

/** Computes a protocol's monitors from the signals so far, with the analysis's own code. One thread at a time uses it. */
public final class MonitorCalculator {

    private final List<String> monitors;
    private final List<BufferedDevice> devices;
    private final AnalysisPlan plan;
    private final double historySeconds;
    private final LiveBeatDetector beats = new LiveBeatDetector();

    public MonitorCalculator(AnalysisPlan own, List<String> monitors, List<BufferedDevice> devices) {
        this.monitors = monitors;
        this.devices = devices;
        Map<String, Double> settings = new HashMap<>(own.settings());
        settings.put(IndexSetting.ARV_STEP.word(), 1.0);
        this.plan = AnalysisPlan.of(own.baseline(), own.correction(), own.sensor(), settings);
        this.historySeconds =
                monitors.contains("arv") ? IndexSetting.ARV_WINDOW.in(settings) + 25 : LiveMonitor.HISTORY_SECONDS;
    }

    /** Reads the monitors, given the run's recent events and its baseline block, if that is over. */
    public List<MonitorReading> at(double now, List<RunContext.Cue> cues, Optional<TimeSpan> baseline) {
        Map<Channel, Signal> signals = new EnumMap<>(Channel.class);
        for (Channel channel : List.of(Channel.RESPIRATION, Channel.PRESSURE)) {
            find(channel).ifPresent(source -> signals.put(channel, source.onClock(LiveMonitor.HISTORY_SECONDS)));
        }
        Optional<Source> heart = find(Channel.ECG).or(() -> find(Channel.PULSE));
        heart.ifPresent(this::listen);
        // Beats are kept by the device's count, which does not jitter, and are moved onto the clock as one.
        double shift = heart.map(source -> source.device.countToClock()).orElse(0.0);
        TimeSpan history = new TimeSpan(now - historySeconds, now + 1);
        List<TimeSpan> kept = TimeSpan.union(
                Stream.concat(baseline.stream(), Stream.of(history)).toList());
        Beats known =
                new Beats(kept.stream()
                        .flatMap(span -> beats
                                .within(new TimeSpan(span.from() - shift, span.to() - shift))
                                .shifted(shift)
                                .stretches()
                                .stream())
                        .toList());
        RunContext context = new RunContext(plan, cues);
        baseline.ifPresent(context::baselineAt);
        context.countedBefore(
                beats.within(TimeSpan.ALL).count() - known.within(history).count());
        Observation observation = LiveMonitor.observe(
                        context, new Recording(signals, Optional.empty()), known, beats.origin() + shift)
                .within(history);
        return monitors.stream()
                .map(LiveMonitor::named)
                .map(monitor -> read(monitor, observation, now))
                .toList();
    }

    private MonitorReading read(LiveMonitor monitor, Observation observation, double now) {
        Optional<Double> value = monitor.latest(observation)
                .filter(point -> now - point.time() < monitor.staleSeconds())
                .map(LiveMonitor.Point::value);
        return new MonitorReading(
                monitor.name(),
                monitor.label()
                        + (monitor.name().equals("following")
                                        && find(Channel.RESPIRATION).isEmpty()
                                ? " (judged by the heart)"
                                : ""),
                value.map(monitor::text).orElse("–"),
                value.map(OptionalDouble::of).orElse(OptionalDouble.empty()));
    }

    private void listen(Source source) {
        Signal recent = source.device.counted(source.column, LiveBeatDetector.WINDOW_SECONDS);
        boolean ecg = source.device.feed().channels().get(source.column) == Channel.ECG;
        beats.add(
                ecg
                        ? RPeakDetector.in(recent)
                        : PulseDetector.in(recent).aWaves().beats(),
                recent.span().to());
    }

    private record Source(BufferedDevice device, int column) {
        Signal onClock(double seconds) {
            Signal counted = device.counted(column, seconds);
            return counted.startingAt(counted.start() + device.countToClock());
        }
    }

    private Optional<Source> find(Channel channel) {
        return devices.stream()
                .filter(device -> device.feed().channels().contains(channel))
                .map(device -> new Source(device, device.feed().channels().indexOf(channel)))
                .findFirst();
    }
}
