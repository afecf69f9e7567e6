package org.physiorun.runner.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.physiorun.analysis.data.Progress;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.group.StudyAnalysis;
import org.physiorun.analysis.indices.Indices;
import org.physiorun.analysis.run.BlockValue;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.analysis.study.storage.Event;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.yaml.ProtocolFile;
import org.physiorun.runner.cli.Cli;
import org.physiorun.runner.devices.Device;
import org.physiorun.runner.devices.ReplayDevice;
import org.physiorun.runner.devices.simulated.Simulator;
import org.physiorun.runner.monitoring.MonitorReading;
import org.physiorun.runner.setup.RunRequest;
import org.physiorun.runner.time.VirtualClock;

/** Monitors, rules and the indices that need a run, through the real engine. */
class LiveTest {
    private static final String HEAD = "format: 1\nname: t\nchannels: [ecg, respiration, pulse, pressure]\n";

    @TempDir
    Path folder;

    private final NavigableMap<Integer, Map<String, String>> shown = new TreeMap<>();
    private Study study;

    private Run play(String protocol, Device device) {
        study = Study.create(folder.resolve("study"), ProtocolFile.parse("t", HEAD + protocol, Indices.VOCABULARY));
        VirtualClock clock = new VirtualClock();
        return new RunRequest("A", List.of(), "", 1, 1, OptionalInt.of(1), false)
                .execution(study, new ParticipantId("A"), RunEquipment.silent(clock, List.of(device)))
                .record(
                        new RunDisplay() {
                            @Override
                            public void show(DisplayState state) {}

                            @Override
                            public void readings(List<MonitorReading> readings) {
                                shown.put(
                                        (int) clock.now(),
                                        readings.stream()
                                                .collect(Collectors.toMap(
                                                        MonitorReading::monitor, MonitorReading::text)));
                            }
                        },
                        List.of());
    }

    private static Device person(Channel... channels) {
        return new Simulator(3, List.of(channels), beat -> {});
    }

    /** At 90 a minute until 60 s, and then at 60; a sensor that goes down on a breath in, which follows a pacer of 4 s until 60 s. */
    private Device fainting() throws IOException {
        StringBuilder text = new StringBuilder("time,ecg,resp\n");
        for (int i = 0; i < 200 * 130; i++) {
            double time = i / 200.0;
            double fromBeat = time < 60 ? time % (2 / 3.0) - 1 / 3.0 : time % 1 - 0.5;
            text.append(time)
                    .append(',')
                    .append(Math.exp(-fromBeat * fromBeat / 2e-4) + 0.002 * Math.sin(i))
                    .append(',')
                    .append(Math.cos(2 * Math.PI * (time - 0.3) / (time < 60 ? 4 : 2.3)))
                    .append('\n');
        }
        return new ReplayDevice(
                "replay", Files.writeString(folder.resolve("r.csv"), text), ReadOptions.NONE, line -> {});
    }

    private Map<String, BlockValue> scores(String block) {
        return StudyAnalysis.of(study, Progress.NONE).scores().stream()
                .filter(value -> value.block().id().equals(block))
                .collect(Collectors.toMap(value -> value.index().name(), value -> value));
    }

    private static double number(BlockValue value) {
        assertThat(value.result().number()).as(value.note()).isPresent();
        return value.result().number().getAsDouble();
    }

    @Test
    void eachMonitorComesToShowAValue() {
        play(
                "steps: [{block: base, duration: 60 s}, {block: a, duration: 140 s, pace: {rate: 15}}]\nlive: {monitors: ["
                        + String.join(", ", Indices.VOCABULARY.monitors().keySet()) + "]}",
                person(Channel.ECG, Channel.RESPIRATION, Channel.PRESSURE));
        assertThat(shown.get(30))
                .containsEntry("hr_ratio", "–")
                .containsEntry("arv", "–")
                .containsEntry("following", "–");
        assertThat(shown.get(198)).containsEntry("following", "100 %").doesNotContainValue("–");
    }

    @Test
    void aFallOfTheHeartRateStopsGradedStepsAndLeavesTheRecoveryAlone() throws IOException {
        Run run = play(
                "steps: [{graded: g, levels: [{block: a, duration: 100 s}], recovery: [{block: after, duration: 20 s}]}]\nlive: {rules: [{when: heart_rate, falls_by: 15, then: stop}]}",
                fainting());
        assertThat(run.events())
                .filteredOn(event -> event.is("abort"))
                .singleElement()
                .satisfies(stop -> {
                    assertThat(stop.value()).isEqualTo("heart_rate fell by 15");
                    assertThat(stop.onset()).isBetween(64.0, 70.0);
                });
        assertThat(run.take("after").orElseThrow().status()).isEqualTo("complete");
    }

    @Test
    void anAlarmIsKeptAndStopsNothing() throws IOException {
        Run run = play(
                "steps: [{block: a, duration: 100 s}]\nlive: {rules: [{when: heart_rate, at_most: 62, then: alarm}]}",
                fainting());
        assertThat(run.events())
                .filteredOn(event -> event.is("alarm"))
                .extracting(Event::value)
                .containsExactly("Rule: heart_rate reached 62.");
        assertThat(run.info().ending()).isEqualTo(RunInfo.Ending.FINISHED);
    }

    @Test
    void complianceTellsFollowingFromNotAndThePacerShowsWhichWayTheSensorGoes() throws IOException {
        play(
                "steps: [{block: a, duration: 60 s, pace: {rate: 15}}, {block: b, duration: 60 s, pace: {rate: 15}}]\nanalysis: {indices: [pace_compliance, pace_lag, pace_locking]}",
                fainting());
        Map<String, BlockValue> followed = scores("a");
        assertThat(number(followed.get("pace_compliance"))).isEqualTo(100);
        assertThat(number(followed.get("pace_lag"))).isCloseTo(0.3, within(0.06));
        assertThat(number(followed.get("pace_locking"))).isGreaterThan(0.99);
        assertThat(number(scores("b").get("pace_compliance"))).isLessThan(30);
    }

    @Test
    void withoutRespirationComplianceComesFromTheHeartAndSaysSo() {
        play(
                "steps: [{block: a, duration: 120 s, pace: {rate: 10}}]\nanalysis: {indices: [pace_compliance]}",
                person(Channel.ECG));
        BlockValue value = scores("a").get("pace_compliance");
        assertThat(number(value)).isGreaterThan(70);
        assertThat(value.note()).contains("from the heart");
    }

    @Test
    void transformsGatingAndSettingsComeFromTheProtocolAndAreStored() throws IOException {
        play("""
                steps: [{block: a, duration: 60 s}, {block: b, duration: 60 s, pace: {rate: 15}}, {block: c, duration: 60 s, pace: {rate: 6}}]
                analysis: {indices: [gated(rmssd), z(sdnn), mean_hr, pulse(mean_hr), balance, hf, lirr_12s], settings: {gate_lirr: 0, lf_high: 0.14}}
                """, person(Channel.ECG, Channel.RESPIRATION, Channel.PULSE));
        List<Map<String, BlockValue>> blocks =
                Stream.of("a", "b", "c").map(this::scores).toList();
        assertThat(Numbers.sd(blocks.stream()
                        .mapToDouble(block -> number(block.get("z(sdnn)")))
                        .toArray()))
                .isCloseTo(1, within(1e-9));
        assertThat(number(blocks.get(1).get("pulse(mean_hr)")))
                .isCloseTo(number(blocks.get(1).get("mean_hr")), within(0.3));
        // With the gate wide open, only the 6 s at each end, which no window is centred on, are lost.
        assertThat(blocks.get(1).get("gated(rmssd)").note()).contains("80 % of the time had regular breathing");
        assertThat(blocks.get(1)).containsKey("rmssd");
        assertThat(blocks.get(2).get("hf").note()).contains("about 6 breaths/min is outside the band");
        Cli.ok("analyze", study.root());
        assertThat(Cli.results(study.root(), "settings"))
                .anySatisfy(row ->
                        assertThat(row).containsEntry("setting", "lf_high").containsEntry("value", "0.14"));
        assertThat(Cli.results(study.root(), "sub-A_task-t_run-1_series").stream()
                        .filter(row -> row.get("index").equals("lirr_12s")
                                && row.get("block").equals("b"))
                        .mapToDouble(row -> Cli.number(row, "value"))
                        .average()
                        .orElseThrow())
                .isCloseTo(number(blocks.get(1).get("lirr_12s")), within(1e-9));
    }
}
