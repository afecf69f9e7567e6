package org.physiorun.runner.engine;

import java.util.List;
import java.util.stream.Stream;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.runner.devices.Device;
import org.physiorun.runner.devices.FeedDescription;
import org.physiorun.runner.time.Clock;

/** All that a run is given to work with. */
public record RunEquipment(Clock clock, List<Device> devices, MarkerSender markers, SoundOutput speaker) {
    public static RunEquipment silent(Clock clock, List<Device> devices) {
        return new RunEquipment(clock, devices, MarkerSender.NONE, SoundOutput.SILENT);
    }

    public RunEquipment with(SoundOutput sound) {
        return new RunEquipment(clock, devices, markers, sound);
    }

    public List<FeedDescription> feeds() {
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
