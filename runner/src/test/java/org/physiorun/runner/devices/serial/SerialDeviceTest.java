package org.physiorun.runner.devices.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.detection.RPeakDetector;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.model.people.Visit;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.runner.cli.Cli;
import org.physiorun.runner.devices.DeviceSpec;
import org.physiorun.runner.devices.drivers.DeviceEmulator;
import org.physiorun.runner.devices.drivers.Drivers;
import org.physiorun.runner.engine.ScriptedRun;
import org.physiorun.runner.recording.Journal;
import org.physiorun.runner.recording.JournalEntry;
import org.physiorun.runner.recording.JournalRecovery;
import org.physiorun.runner.time.Clock;
import org.physiorun.runner.time.VirtualClock;

/** From an emulator's bytes, through the journal and the clock fit, to the study's files. */
class SerialDeviceTest {
    private static final String TEXT = "text:p,rate=1000,channels=ecg+respiration";

    @TempDir
    Path folder;

    private final NavigableMap<Double, String> alarms = new TreeMap<>();
    private Run run;

    private static SerialDevice connect(String spec, VirtualLine line) {
        return connect(spec, line, line.clock);
    }

    private static SerialDevice connect(String spec, Port.Opener line, Clock clock) {
        DeviceSpec parsed = DeviceSpec.parse(spec);
        return SerialDevice.connect(parsed, Drivers.named(parsed.driver()).orElseThrow(), line, clock, warning -> {});
    }

    private Signal record(String spec, VirtualLine line, double until) {
        return record(spec, line, line.clock, until);
    }

    private Signal record(String spec, Port.Opener line, Clock clock, double until) {
        SerialDevice device = connect(spec, line, clock);
        Study study = ScriptedRun.study(folder, "- {block: a, duration: 1 s}");
        RunInfo info = new RunInfo(
                "id",
                "",
                new ParticipantId("A"),
                Visit.NONE,
                RunInfo.Origin.RECORDED,
                "",
                0,
                1,
                spec,
                "",
                "",
                RunInfo.Ending.FINISHED,
                List.of(),
                Map.of(),
                List.of());
        Journal journal = Journal.open(study, new JournalEntry.Opening(info, 0, List.of(device.feed())));
        for (double poll = clock.now(); poll < until; poll += 0.05) {
            while (clock.now() < poll) {
                device.step();
            }
            device.poll(poll).forEach(chunk -> journal.add(new JournalEntry.Samples(0, chunk)));
            device.trouble(clock.now()).ifPresent(text -> alarms.put(clock.now(), text));
        }
        journal.add(new JournalEntry.Closing(RunInfo.Ending.FINISHED, Map.of()));
        run = JournalRecovery.finish(study, journal);
        return run.recordings().get(0).signal(Channel.ECG).orElseThrow();
    }

    /** Each sample holds its own count, so its true time is known. */
    private static double worstErrorMs(Signal signal, String driver, double trueRateHz, double delaySeconds) {
        return IntStream.range(0, signal.length())
                .filter(i -> !Double.isNaN(signal.samples()[i]))
                .mapToDouble(i -> Math.IEEEremainder(
                        (signal.time(i) + delaySeconds) * trueRateHz
                                - DeviceEmulator.countOf(driver, signal.samples()[i]),
                        1000))
                .map(samples -> 1000 * Math.abs(samples) / trueRateHz)
                .max()
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.016, 0.5})
    void tenMinutesOfAFastDeviceInBurstsLineUpWithNoFalseGap(double burstSeconds) {
        VirtualLine line = new VirtualLine(new DeviceEmulator("text").at(1005));
        line.burstSeconds = burstSeconds;
        line.stalled = new TimeSpan(300, 301.1);
        Signal ecg = record(TEXT, line, 600);
        assertThat(ecg.rateHz()).isCloseTo(1005, within(0.003));
        assertThat(ecg.stretches()).hasSize(1);
        assertThat(worstErrorMs(ecg, "text", 1005, 0)).isLessThan(1.5);
        assertThat(run.info().notes()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "text, 1005, 0.05",
        "text, 1005, 3",
        "counted, 251, 0.004",
        "counted, 251, 3",
        "bitalino, 1000, 0.005",
        "bitalino, 1000, 0.037",
        "bitalino, 1000, 2.345",
        "cyton, 250, 1.5",
        "olimex, 250, 0.1",
        "ads1292r, 125, 0.4",
        "spikershield, 10050.25, 0.03"
    })
    void lostFramesAreAGapOfTheirLengthWithOrWithoutACounter(String kind, double rateHz, double lostSeconds) {
        VirtualLine line = new VirtualLine(new DeviceEmulator(kind).at(rateHz));
        line.lost = new TimeSpan(20, 20 + lostSeconds);
        String spec = Map.of("text", TEXT, "counted", "text:p,rate=250").getOrDefault(kind, kind + ":p");
        Signal ecg = record(spec, line, 40);
        assertThat(ecg.stretches()).hasSize(2);
        assertThat(ecg.seconds() - ecg.presentSeconds()).isCloseTo(lostSeconds, within(0.001 + 1 / rateHz));
        assertThat(worstErrorMs(
                        ecg.without(List.of(new TimeSpan(19.2, 20.1 + lostSeconds))),
                        kind,
                        rateHz,
                        kind.equals("ads1292r") ? 0.64 : 0))
                .isLessThan(1.5 + 1000 / rateHz);
        assertThat(run.info().notes()).singleElement().asString().contains("never came");
    }

    @Test
    void silenceRaisesAnAlarmWithinTwoSecondsAndItEndsWithTheSilence() {
        VirtualLine line = new VirtualLine(new DeviceEmulator("text").at(1000));
        line.lost = new TimeSpan(10, 22);
        assertThat(worstErrorMs(record(TEXT, line, 40), "text", 1000, 0)).isLessThan(2);
        assertThat(alarms.firstKey()).isBetween(10.0, 12.0);
        assertThat(alarms.lastKey()).isLessThan(22.2);
    }

    @ParameterizedTest
    @CsvSource({"text, 1005", "cyton, 250"})
    void aDeviceThatIsUnpluggedComesBackByItselfAndStillLinesUp(String kind, double rateHz) {
        VirtualLine line = new VirtualLine(new DeviceEmulator(kind).at(rateHz));
        line.unplugged = new TimeSpan(30, 37.7);
        Signal ecg = record(kind.equals("text") ? TEXT : "cyton:p", line, 60);
        assertThat(alarms.firstEntry().getValue()).contains("unplugged");
        assertThat(alarms.firstKey()).isBetween(30.0, 30.5);
        assertThat(ecg.stretches()).hasSize(2);
        assertThat(ecg.span().to()).isGreaterThan(59.8);
        assertThat(worstErrorMs(ecg, kind, rateHz, 0)).isLessThan(1.5 + 1000 / rateHz);
    }

    @Test
    void aSourceWithNoSteadyClockIsSaidToBeOneAndGetsNoFalseGaps() {
        VirtualLine line = new VirtualLine(new DeviceEmulator("text").at(192));
        line.deviceTime = time -> time + 0.15 * Math.sin(time / 4);
        assertThat(record("text:p,rate=192,channels=ecg+respiration", line, 120).stretches())
                .hasSize(1);
        assertThat(run.info().notes()).singleElement().asString().contains("no steady clock");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "text | text:p,rate=500,channels=ecg | 0 | about 250 samples a second, not 500",
                "text | text:p,rate=250 | 0 | does not say of what",
                "text | text:p,rate=250,channels=ecg+pulse+emg | 0 | sends 2 values",
                "text | text:p,rate=250,channels=ecg | 9600 | baud rate or the driver is wrong",
                "olimex | cyton:p | 0 | baud rate or the driver is wrong",
                "cyton | olimex:p | 0 | nothing comes from it",
                "text | text:p,rat=250 | 0 | Did you mean \"rate\"?"
            })
    void whatIsWrongIsCaughtBeforeTheRun(String kind, String spec, int baud, String message) {
        VirtualLine line = new VirtualLine(new DeviceEmulator(kind));
        line.baud = baud;
        assertThatThrownBy(() -> connect(spec, line))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining(message);
    }

    @Test
    void anAbsentBusyAndForbiddenPortEachGetTheirOwnNextStep() {
        assertThat(SystemPort.explain("p", 2, false)).contains("Plug the device in");
        assertThat(SystemPort.explain("p", 16, false)).contains("Close the program");
        assertThat(SystemPort.explain("p", 13, false)).contains("dialout");
        assertThat(Cli.refusal("devices", folder.resolve("ttyNone"))).contains("is not there");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "text | 9600 | text:p,baud=9600,channels=ecg",
                "counted | 115200 | text:p",
                "olimex | 57600 | olimex:p",
                "ads1292r | 115200 | ads1292r:p,baud=115200",
                "spikershield | 230400 | spikershield:p",
                "bitalino | 115200 | bitalino:p,channels=ecg+respiration",
                "cyton | 115200 | cyton:p,channels=ecg+respiration"
            })
    void listeningSuggestsASpecificationThatWorks(String kind, int baud, String spec) {
        VirtualLine line = new VirtualLine(new DeviceEmulator(kind));
        line.baud = baud;
        assertThat(new PortProbe("p", line.clock, List.of(Channel.RESPIRATION, Channel.ECG))
                        .of(line)
                        .spec())
                .isEqualTo(spec);
        assertThat(connect(spec, line).feed().channels()).startsWith(Channel.ECG);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"p | 1@0 251@0", "p,box=triggerbox | 0@0 1@0 0@10 251@20 0@30", "p,box=biosemi | 1@0 251@12"})
    void twoMarkersThatFallTogetherAreBothSeenByEachKindOfBox(String spec, String expected) {
        VirtualClock clock = new VirtualClock();
        List<String> sent = new ArrayList<>();
        List<Runnable> timers = new ArrayList<>();
        MarkerOutput line = new MarkerOutput(
                "p",
                MarkerOutput.Style.of(DeviceSpec.ofMarkers(spec)),
                bytes -> sent.add((bytes[0] & 0xFF) + "@" + Math.round(1000 * clock.now())),
                clock,
                (action, seconds) -> timers.add(action));
        line.send(1);
        assertThat(line.send(251)).hasValue(clock.now());
        clock.waitUntil(clock.now() + 0.01);
        timers.forEach(Runnable::run);
        assertThat(String.join(" ", sent)).isEqualTo(expected);
    }

    private static void assertTrueTimes(Signal ecg, double withinSeconds) {
        double[] beats = RPeakDetector.in(ecg).times();
        assertThat((double) beats.length).isGreaterThan(0.85 * ecg.presentSeconds() / SketchLine.RR_SECONDS);
        assertThat(Arrays.stream(beats)
                        .map(beat -> Math.abs(beat - SketchLine.beatNear(beat)))
                        .max()
                        .orElseThrow())
                .isLessThan(withinSeconds);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "E | 9600 | 0.0011 | text:p,baud=9600,channels=ecg | 0",
                "E | 9600 | 0.0011 | text:p,baud=9600,channels=ecg | 9",
                "E | 9600 | 0.0011 | text:p,baud=9600,rate=192,channels=ecg | 9",
                "E | 9600 | 0.0011 | text:p,channels=ecg | 9",
                "E | 9600 | 0.004 | text:p,baud=9600,channels=ecg | 0",
                "Signal E | 115200 | 0.004 | text:p,channels=ecg | 9",
                "A=E, BPM=61.22, Avg BPM=60 | 115200 | 0.005 | text:p,channels=ecg | 0",
                "M,E | 115200 | 0.0041 | text:p,channels=ecg | 0",
                "E,M | 115200 | 0.0041 | text:p,channels=ecg | 0",
                "M,E | 9600 | 0.001 | text:p,baud=9600,channels=ecg | 0"
            })
    void aStockSketchNeedsNoRateAndKeepsItsBeatsInPlaceThroughALeadOff(
            String format, int baud, double delay, String spec, double offAtFirst) {
        SketchLine line = new SketchLine(format, baud, delay);
        line.leadOff = List.of(new TimeSpan(0, offAtFirst), new TimeSpan(30, 36));
        Signal ecg = record(spec, line, line.clock, 70);
        assertThat(ecg.stretches()).hasSize(2);
        assertTrueTimes(ecg, 0.012);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ecg:E/resp:300", ">resp:300/>ecg:E"})
    void linesThatTakeTurnsAreOneSampleOfTwoChannels(String format) {
        SketchLine line = new SketchLine(format, 115_200, 0.0042);
        assertTrueTimes(record("text:p,channels=ecg+respiration", line, line.clock, 30), 0.008);
        assertThat(run.recordings()
                        .get(0)
                        .signal(Channel.RESPIRATION)
                        .orElseThrow()
                        .samples())
                .containsOnly(300);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "E | 1 | 1",
                "E | 10 | 2",
                "E | 60 | 2",
                "n:N ecg:E | 1 | 1",
                "n:N ecg:E | 10 | 2",
                "n:N ecg:E | 60 | 2",
                "M,E | 10 | 2"
            })
    void beatsOnBothSidesOfAStallKeepTheirTrueTimesAndTheCableIsNotBlamed(
            String format, double seconds, int stretches) {
        SketchLine line = new SketchLine(format, 115_200, format.contains("N") ? 0.005 : 0.004);
        line.stall = new TimeSpan(20, 20 + seconds);
        Signal ecg = record("text:p,channels=ecg", line, line.clock, 40 + seconds);
        assertThat(ecg.stretches()).hasSize(stretches);
        assertThat(ecg.stretches().get(0).span().to())
                .as("the backlog lies before the gap")
                .isGreaterThan(20.9);
        assertTrueTimes(ecg, 0.005);
        assertThat(alarms).isEmpty();
    }
}
