package org.physiorun.runner.monitoring;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.physiorun.analysis.data.Recording;
import org.physiorun.analysis.detection.DetectedSignals;
import org.physiorun.analysis.study.storage.PhysioFile;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.model.signals.RespirationSensor;
import org.physiorun.runner.devices.Device;
import org.physiorun.runner.devices.FeedDescription;
import org.physiorun.runner.devices.SampleChunk;

class BeatTicksTest {
    @Test
    void aStreamOfIntervalsShowsItsHeartRate() {
        BufferedDevice device = new BufferedDevice(new Device() {
            @Override
            public FeedDescription feed() {
                return FeedDescription.ideal(
                        "strap", RunInfo.Origin.RECORDED, 0, List.of(new PhysioFile.Column(Channel.ECG, "ms")));
            }

            @Override
            public List<SampleChunk> poll(double now) {
                return now < 20 ? List.of(new SampleChunk(0, 0, now, new double[] {800})) : List.of();
            }
        });
        IntStream.range(0, 20).forEach(beat -> device.poll(0.8 * beat));
        assertThat(device.quality(0).level()).isEqualTo(LiveSignalQuality.Level.GOOD);
        assertThat(device.quality(0).rate()).isEqualTo("75 bpm");
        DetectedSignals live =
                DetectedSignals.of(Recording.of(Channel.ECG, device.recent(0, 15)), RespirationSensor.UNSTATED);
        assertThat(live.unusable()).isEmpty();
        assertThat(live.beats().get(Channel.ECG).intervalsMs()).hasSizeGreaterThan(15);
        device.poll(22);
        assertThat(device.quality(0).text()).startsWith("No RR intervals");
    }
}
