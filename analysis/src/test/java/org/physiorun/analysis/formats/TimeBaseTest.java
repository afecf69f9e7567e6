package org.physiorun.analysis.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.analysis.interpolation.UnivariateInterpolator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.Recording;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.formats.core.LoadedFile;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.formats.core.TrackKind;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.support.Words;

/** Files whose sources of time must be set against each other. */
class TimeBaseTest {
    private static final double[] MS = IntStream.range(0, 200)
            .mapToDouble(i -> Math.rint(950 + 70 * Math.sin(1.3 * i)))
            .toArray();
    private static final double[] ENDS =
            Arrays.copyOfRange(Beats.ofIntervals(MS).times(), 1, MS.length + 1);

    @TempDir
    Path folder;

    private static String rows(String headings, int count, IntFunction<String> row) {
        return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("", headings + "\n", ""));
    }

    private static String row(Object... cells) {
        return Arrays.stream(cells)
                .map(cell -> cell instanceof Double value ? Words.number(value, 6) : cell.toString())
                .collect(Collectors.joining(",", "", "\n"));
    }

    private LoadedFile load(String text, ReadOptions selection) throws IOException {
        return new RecordingFiles().load(Files.writeString(folder.resolve("data.csv"), text), selection);
    }

    private LoadedFile load(String text) throws IOException {
        return load(text, ReadOptions.NONE);
    }

    private static Signal belt(LoadedFile loaded) {
        return loaded.recording().signal(Channel.RESPIRATION).orElseThrow();
    }

    /** Each of these samples a sine of the true time, so the result must be that sine on its own clock. */
    static Stream<String> sines() {
        IntFunction<String> even = i -> row(i / 100.0, Math.sin(i / 100.0));
        IntToDoubleFunction slowed = i -> i < 2000 ? i / 100.0 : 20 + (i - 2000) / 40.0;
        return Stream.of(
                rows("time,resp", 3000, i -> row(slowed.applyAsDouble(i), Math.sin(slowed.applyAsDouble(i)))),
                rows("time,resp", 3000, i -> even.apply(i).repeat(i % 30 == 7 ? 2 : 1)),
                rows(
                        "time,resp",
                        3000,
                        i -> even.apply(i) + (i == 500 ? even.apply(498) + even.apply(499) + even.apply(500) : "")),
                rows("time,resp", 3000, i -> i == 77 ? row("", Math.sin(0.77)) : even.apply(i)),
                rows("time,resp", 3000, i -> i % 10 == 0 ? even.apply(i) : row("", Math.sin(i / 100.0))),
                rows("time,resp", 3000, i -> i * i % 23 == 2 ? "" : even.apply(i)),
                rows("# fs = 100\ncounter,resp", 3000, i -> i % 400 == 255 ? "" : row(i % 256, Math.sin(i / 100.0))),
                rows(
                        "sample,time,resp",
                        3000,
                        i -> i == 1000 || i == 1001 ? "" : row(i, (i < 1000 ? i : i - 2) / 100.0, Math.sin(i / 100.0))),
                rows("timestamp,resp,ecg", 3000, i -> row(1_700_000_000_000L + 10L * i, Math.sin(i / 100.0), "")));
    }

    @ParameterizedTest
    @MethodSource("sines")
    void eachSampleComesToItsTrueTime(String text) throws IOException {
        Signal signal = belt(load(text));
        assertThat(signal.presentSeconds()).isGreaterThan(26);
        assertThat(IntStream.range(0, signal.length()))
                .noneMatch(i -> Math.abs(signal.samples()[i] - Math.sin(signal.time(i))) > 1e-3);
    }

    @Test
    void aHeaderThatContradictsTheTimeColumnLeavesADoubt() throws IOException {
        LoadedFile loaded = load(rows("# sampling rate: 128\ntime,resp", 500, i -> row(i / 100.0, i % 7)));
        assertThat(belt(loaded).rateHz()).isEqualTo(100);
        assertThat(loaded.recording().notes().doubts(Channel.RESPIRATION))
                .singleElement()
                .asString()
                .contains("128 Hz", "100 Hz");
    }

    @Test
    void aGapOutsideTheTimeAskedForIsNotSpokenOf() throws IOException {
        String text = rows("time,resp", 3000, i -> i > 500 && i < 700 ? "" : row(i / 100.0, i % 7));
        assertThat(load(text).warnings()).singleElement().asString().contains("skips 1.99 s");
        assertThat(load(
                                text,
                                new ReadOptions(
                                        Optional.empty(),
                                        Optional.empty(),
                                        OptionalDouble.empty(),
                                        new TimeSpan(10, 20)))
                        .warnings())
                .isEmpty();
    }

    static Stream<String> lists() {
        return Stream.of(
                rows("time,RR", MS.length, i -> row(ENDS[i], MS[i] * 1.024)),
                rows("time,RR", MS.length, i -> row(ENDS[i], MS[i]).repeat(i % 20 == 3 ? 2 : 1)),
                rows(
                        "time,RR",
                        (int) (5 * (ENDS[199] - ENDS[0] + MS[199] / 1000)),
                        i -> row(
                                ENDS[0] + i / 5.0,
                                MS[Math.min(199, Beats.firstAtOrAfter(ENDS, ENDS[0] + i / 5.0 + 1e-6) - 1)])),
                rows("Time (s),HR,RR,IBI", MS.length, i -> row(ENDS[i], 63, 15, MS[i])),
                rows("time,pulse,RR", MS.length, i -> row(ENDS[i], 60 + i % 5, MS[i])),
                rows("Average,RRData", MS.length, i -> row(61.5, MS[i])),
                rows("RR", MS.length, i -> String.format(Locale.ROOT, "%,.0f\n", MS[i])),
                rows("RR", MS.length, i -> String.format(Locale.GERMANY, "%,.0f\n", MS[i])));
    }

    @ParameterizedTest
    @MethodSource("lists")
    void whatTheEvidenceSettlesGivesTheTrueIntervals(String text) throws IOException {
        Recording recording = load(text).recording();
        assertThat(recording.beats().orElseThrow().stretches()).hasSize(1);
        assertThat(recording.beats().orElseThrow().intervalsMs()).containsExactly(MS, within(1e-3));
        assertThat(recording.notes().doubts(Channel.ECG)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"1647318869.000000, IBI", "when,IBI", "time,IBI"})
    void beatsLeftOutAreGapsHoweverTheTimeIsHeaded(String headings) throws IOException {
        Beats beats = load(rows(headings, MS.length, i -> i % 3 == 2 ? "" : row(ENDS[i], MS[i] / 1000)))
                .recording()
                .beats()
                .orElseThrow();
        assertThat(beats.stretches()).hasSize(67).allMatch(times -> times.length == 3);
        assertThat(beats.span().to()).isCloseTo(ENDS[199], within(1e-6));
    }

    @Test
    void intervalsThatDoNotAddUpLeaveADoubtOrAreRefused() throws IOException {
        assertThat(load(rows("time,RR", MS.length, i -> row(ENDS[i], MS[i] * 1.08)))
                        .recording()
                        .notes()
                        .doubts(Channel.ECG))
                .singleElement()
                .asString()
                .contains("8 % more");
        assertThatThrownBy(() ->
                        load(rows("time,RR", MS.length, i -> row(ENDS[i], MS[i]) + row(ENDS[i] + 0.02, MS[i] + 1))))
                .hasMessageContaining("2 times the time");
    }

    @Test
    void twoStrapsInOneFileAreTwoRecordings() throws IOException {
        String text =
                rows("time,device,RR", MS.length, i -> row(ENDS[i], "A", MS[i]) + row(ENDS[i] + 0.3, "B", MS[i] + 1));
        assertThatThrownBy(() -> load(text)).hasMessageContainingAll("several recordings", "\"A\"", "\"B\"");
        assertThat(load(text, new ReadOptions(Optional.empty(), Optional.of("A"), OptionalDouble.empty(), TimeSpan.ALL))
                        .recording()
                        .beats()
                        .orElseThrow()
                        .intervalsMs())
                .containsExactly(MS, within(1e-3));
    }

    @Test
    void beatsMayBeOnesAmongZeros() throws IOException {
        String text = rows("peaks", 1000, i -> row(i % 200 == 50 ? 1 : 0));
        assertThatThrownBy(() -> load(text)).hasMessageContainingAll("a 1 in the row of each beat", "--rate");
        assertThat(load(
                                text,
                                new ReadOptions(
                                        Optional.of(TrackKind.BEATS),
                                        Optional.empty(),
                                        OptionalDouble.of(250),
                                        TimeSpan.ALL))
                        .recording()
                        .beats()
                        .orElseThrow()
                        .times())
                .containsExactly(0.2, 1, 1.8, 2.6, 3.4);
    }

    private static ReadOptions given(OptionalDouble rate, String timeUnit, String unit) {
        return new ReadOptions(
                Optional.empty(),
                Optional.empty(),
                rate,
                TimeSpan.ALL,
                Optional.ofNullable(timeUnit),
                Optional.ofNullable(unit));
    }

    @Test
    void timesWithoutAUnitAskForItAndContradictARateThatWasOnlyHopedFor() throws IOException {
        String text = rows("time,resp", 1000, i -> row(40 * i, i % 7));
        assertThatThrownBy(() -> load(text)).hasMessageContaining("--time-unit");
        assertThat(belt(load(text, given(OptionalDouble.empty(), "ms", null))).rateHz())
                .isEqualTo(25);
        assertThat(load(text, given(OptionalDouble.of(30), null, null))
                        .recording()
                        .notes()
                        .doubts(Channel.RESPIRATION))
                .singleElement()
                .asString()
                .contains("25 Hz", "30 Hz");
    }

    @ParameterizedTest
    @CsvSource({"RR [s/256](source), 256,", "RR, 256, 1/256", "RR, 1024, 1/1024"})
    void intervalsMayCountInTicks(String heading, double perSecond, String unit) throws IOException {
        assertThat(load(
                                rows(heading + ",n", MS.length, i -> row(MS[i] * perSecond / 1000, i)),
                                given(OptionalDouble.empty(), null, unit))
                        .recording()
                        .beats()
                        .orElseThrow()
                        .intervalsMs())
                .containsExactly(MS, within(1e-3));
    }

    @Test
    void aFillerIsNeitherABeatNorAGap() throws IOException {
        assertThat(load(rows("RR", MS.length, i -> row(MS[i]) + (i % 10 == 3 ? "65535\n" : "")))
                        .recording()
                        .beats()
                        .orElseThrow()
                        .stretches())
                .singleElement()
                .satisfies(times -> assertThat(times).hasSize(MS.length + 1));
    }

    @Test
    void aSensorAmongOthersIsReadFromItsOwnRows() throws IOException {
        Signal signal = belt(load(rows(
                "time (s),resp,acc",
                1000,
                i -> row(i / 25.0, i % 7, "") + (i % 3 == 0 ? row(i / 25.0 + 0.01, "", 1) : ""))));
        assertThat(signal.rateHz()).isEqualTo(25);
        assertThat(signal.gaps()).isEmpty();
    }

    @Test
    void aCurveThroughTheIntervalsIsNoListOfBeats() throws IOException {
        double[] beats = DoubleStream.generate(new Random(1)::nextGaussian)
                .limit(200)
                .map(z -> 800 + 30 * z)
                .toArray();
        double[] places = IntStream.range(0, beats.length).asDoubleStream().toArray();
        for (UnivariateInterpolator way : List.of(new SplineInterpolator(), new LinearInterpolator())) {
            UnivariateFunction ms = way.interpolate(places, beats);
            assertThat(load(rows("RR", 700, i -> row(ms.value(i / 4.0))))
                            .recording()
                            .notes()
                            .doubts(Channel.ECG))
                    .singleElement()
                    .asString()
                    .contains("resampled");
        }
        assertThat(load(rows("RR", 600, i -> row(800 + 100 * Math.sin(0.35 * i) + 20 * Math.sin(0.7 * i))))
                        .recording()
                        .notes()
                        .doubts(Channel.ECG))
                .isEmpty();
    }

    @Test
    void aStrapWithoutContactGivesNoIntervals() {
        assertThatThrownBy(() -> load(rows("time,rr (ms)", 50, i -> row(i, 0))))
                .hasMessageContaining("no time between heartbeats");
    }

    @Test
    void aColumnMayEndEarlyAndEmpaticasStartMayBeADate() throws IOException {
        assertThat(belt(load(rows("time,resp,marks", 500, i -> i < 9 ? row(i / 10.0, i % 7, i) : row(i / 10.0, i % 7))))
                        .length())
                .isEqualTo(500);
        assertThat(load(rows("2024-03-05 09:30:00\n64.0", 640, i -> row(Math.sin(i))))
                        .recording()
                        .signal(Channel.PULSE)
                        .orElseThrow()
                        .seconds())
                .isCloseTo(10, within(1e-9));
    }
}
