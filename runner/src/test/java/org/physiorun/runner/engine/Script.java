package org.physiorun.runner.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.physiorun.analysis.indices.Indices;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.plan.RunPlan;
import org.physiorun.protocols.yaml.ProtocolFile;
import org.physiorun.runner.devices.Device;
import org.physiorun.runner.time.Clock;

/** People on the virtual clock: inputs that are sent at set times, and a stage that remembers what it was shown. */
public final class Script implements Clock, Stage {
    private final NavigableMap<Double, Function<Showing, Input>> inputs = new TreeMap<>();
    private final List<Showing> shown = new ArrayList<>();
    private Sitting sitting;
    private double now;

    public Script at(double time, Input input) {
        inputs.put(time, showing -> input);
        return this;
    }

    public Script reply(double time, String text) {
        inputs.put(time, showing -> new Input.Reply(showing.turn(), text));
        return this;
    }

    Script at(double time, Function<Showing, Input> input) {
        inputs.put(time, input);
        return this;
    }

    public static Study study(Path folder, String steps) {
        return Study.create(
                folder.resolve("study"),
                ProtocolFile.parse(
                        "test",
                        "format: 1\nname: test\nchannels: [ecg]\nanalysis: {indices: [mean_hr]}\nsteps:\n"
                                + steps.indent(2),
                        Indices.VOCABULARY));
    }

    public Run play(Study study, List<Device> devices, Markers markers, Speaker speaker) {
        sitting = new Sitting(
                study, new ParticipantId("A"), new RunPlan.Draw(1, 1, true), new Kit(this, devices, markers, speaker));
        return sitting.record(this, List.of());
    }

    @Override
    public void show(Showing showing) {
        shown.add(showing);
    }

    @Override
    public double now() {
        return now;
    }

    @Override
    public void waitUntil(double time) {
        assertThat(now).as("the run is waiting for an input that never comes").isLessThan(2000);
        if (!inputs.isEmpty() && inputs.firstKey() <= time) {
            now = inputs.firstKey();
            sitting.send(inputs.pollFirstEntry().getValue().apply(shown.get(shown.size() - 1)));
        } else {
            now = time;
        }
    }

    @Override
    public double speed() {
        return Double.POSITIVE_INFINITY;
    }
}
