package org.physiorun.runner.monitoring;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.runner.devices.Device;

/** Keeps watch on the heart's signals during a run. Breathing is left alone, since a breath-hold is meant to look flat. */
public final class SignalAlarms {
    private static final double EVERY_SECONDS = 2;

    /** Longer than a cough or a change of posture stays in the stretch that is judged. */
    private static final double LASTING_SECONDS = 14;

    private record Trouble(double since, String text) {}

    private final List<BufferedDevice> devices;
    private final Map<Channel, Trouble> troubles = new EnumMap<>(Channel.class);
    private double last = Double.NEGATIVE_INFINITY;

    /** Only real sensors can be put right. */
    public SignalAlarms(List<Device> all) {
        this.devices = all.stream()
                .filter(device -> device.feed().origin() == RunInfo.Origin.RECORDED)
                .flatMap(device -> device instanceof BufferedDevice buffered ? Stream.of(buffered) : Stream.empty())
                .toList();
    }

    public boolean isIdle() {
        return devices.isEmpty();
    }

    /** An alarm keeps its first words until the signal is good again. */
    public List<String> at(double now) {
        if (now >= last + EVERY_SECONDS) {
            last = now;
            judge(Channel.ECG, now);
            judge(Channel.PULSE, now);
        }
        return troubles.values().stream()
                .filter(trouble -> last >= trouble.since + LASTING_SECONDS)
                .map(Trouble::text)
                .toList();
    }

    /** A device that sends nothing has an alarm of its own. */
    private void judge(Channel channel, double now) {
        devices.stream()
                .filter(device -> device.feed().channels().contains(channel))
                .findFirst()
                .filter(device -> device.trouble(now).isEmpty())
                .map(device -> device.quality(device.feed().channels().indexOf(channel)))
                .filter(quality -> quality.level() == LiveSignalQuality.Level.BAD)
                .ifPresentOrElse(
                        quality -> troubles.putIfAbsent(
                                channel, new Trouble(now, "The " + channel.label() + " is poor. " + quality.text())),
                        () -> troubles.remove(channel));
    }
}
