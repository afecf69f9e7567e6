package org.physiorun.runner.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Function;
import org.physiorun.analysis.indices.Indices;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.yaml.ProtocolFile;
import org.physiorun.runner.devices.Device;
import org.physiorun.runner.setup.RunRequest;
import org.physiorun.runner.time.Clock;

/** People on the virtual clock: inputs that are sent at set times, and a stage that remembers what it was shown. */
public final class ScriptedRun implements Clock, RunDisplay {
    private final NavigableMap<Double, Function<DisplayState, RunInput>> inputs = new TreeMap<>();
    private final List<DisplayState> shown = new ArrayList<>();
    private final NavigableMap<Double, Double> stalls = new TreeMap<>();
    final List<String> alarms = new ArrayList<>();
    private RunExecution execution;
    private double now;

    public ScriptedRun at(double time, RunInput input) {
        inputs.put(time, state -> input);
        return this;
    }

    public ScriptedRun reply(double time, String text) {
        inputs.put(time, state -> new RunInput.Reply(state.turn(), text));
        return this;
    }

    ScriptedRun at(double time, Function<DisplayState, RunInput> input) {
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

    public Run play(Study study, List<Device> devices, MarkerSender markers, SoundOutput speaker) {
        execution = new RunRequest("A", List.of(), "", 1, 1, OptionalInt.of(1), true)
                .execution(study, new ParticipantId("A"), new RunEquipment(this, devices, markers, speaker));
        return execution.record(this, List.of());
    }

    @Override
    public void show(DisplayState state) {
        shown.add(state);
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
            execution.send(inputs.pollFirstEntry().getValue().apply(shown.get(shown.size() - 1)));
        } else {
            now = time
                    + (!stalls.isEmpty() && stalls.firstKey() <= time
                            ? stalls.pollFirstEntry().getValue()
                            : 0);
        }
    }

    @Override
    public double speed() {
        return Double.POSITIVE_INFINITY;
    }

    /** The engine does not run for a while. */
    ScriptedRun stall(double time, double seconds) {
        stalls.put(time, seconds);
        return this;
    }

    @Override
    public void alarms(List<String> texts) {
        alarms.addAll(texts);
    }
}
