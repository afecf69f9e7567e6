package org.physiorun.runner.engine;

import java.util.List;
import java.util.stream.Stream;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.runner.devices.Device;
import org.physiorun.runner.devices.SignalFeed;
import org.physiorun.runner.time.Clock;

/** All that a run is given to work with. */
public record Kit(Clock clock, List<Device> devices, Markers markers, Speaker speaker) {
    public static Kit silent(Clock clock, List<Device> devices) {
        return new Kit(clock, devices, Markers.NONE, Speaker.SILENT);
    }

    public Kit with(Speaker sound) {
        return new Kit(clock, devices, markers, sound);
    }

    public List<SignalFeed> feeds() {
        return devices.stream().map(Device::feed).toList();
    }

    /** One unreal device makes the whole run unreal. */
    public RunInfo.Origin origin() {
        return Stream.of(RunInfo.Origin.SIMULATED, RunInfo.Origin.REPLAYED)
                .filter(unreal -> feeds().stream().anyMatch(feed -> feed.origin() == unreal))
                .findFirst()
                .orElse(RunInfo.Origin.RECORDED);
    }
}
