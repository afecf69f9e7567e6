package org.physiorun.runner.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.physiorun.analysis.indices.Indices;
import org.physiorun.analysis.indices.core.Observation;
import org.physiorun.analysis.study.people.People;
import org.physiorun.analysis.study.people.Person;
import org.physiorun.analysis.study.people.StudySeed;
import org.physiorun.analysis.study.storage.CaliperReading;
import org.physiorun.analysis.study.storage.Event;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.analysis.study.transactions.Disk;
import org.physiorun.protocols.model.analysis.AnalysisPlan;
import org.physiorun.protocols.support.Words;

/**
 * Studies that earlier releases wrote, which every later one must open. Never edit them: add one when a format changes.
 * Each has a replayed ECG of 60 bpm with an edit, imported intervals of 800 ms, and a journal that was never finished.
 * The third has doubts and fingerprints in its sidecars.
 */
class ReleasesTest {
    @TempDir
    Path study;

    static List<Path> releases() {
        return Disk.list(Path.of("src/test/resources/releases"));
    }

    @ParameterizedTest
    @MethodSource("releases")
    void itOpensWhole(Path release) throws IOException {
        copy(release);
        assertThat(Cli.ok("analyze", study, "--quick").err())
                .contains("Recovered run 1 of \"J\"")
                .doesNotContain("changed");
        assertThat(Cli.results(study, "indices"))
                .extracting(row -> String.join(
                        " ",
                        row.get("subject"),
                        row.get("block"),
                        Words.number(Cli.number(row, "value"), 1),
                        row.get("included")))
                .containsExactly(
                        "A rest 60 true",
                        "A work 60 false",
                        "J rest 60 true",
                        "J work 60 true",
                        "Zoë 7 rest 75 true",
                        "Zoë 7 work 60 true");
        assertThat(Study.open(study).runs().subList(0, 2)).allSatisfy(run -> {
            assertThat(run.events()).filteredOn(event -> event.is(Event.CUE)).hasSize(6);
            assertThat(run.recordings().get(0).span().seconds()).isCloseTo(24, within(0.02));
        });
    }

    /** An emulated sketch at 71 bpm was recorded through a stall of 10 s, which is a fault event with a duration. */
    @Test
    void aStudyWithAStallOpensWhole() throws IOException {
        copy(Path.of("src/test/resources/stalled-study"));
        Cli.ok("analyze", study, "--quick");
        assertThat(Cli.number(Cli.results(study, "indices").get(0), "value")).isCloseTo(71, withinPercentage(1));
        assertThat(Study.open(study).runs().get(0).events())
                .filteredOn(event -> event.is("fault"))
                .singleElement()
                .satisfies(fault -> assertThat(fault.span().seconds()).isCloseTo(10, within(0.1)));
    }

    /** Two visits, imported as intervals of 1000 and 800 ms and then renamed; a simulated run of two devices; and a withdrawal. */
    @Test
    void aStudyWithSessionsOpensWhole() throws IOException {
        copy(Path.of("src/test/resources/sessions-study"));
        Cli.ok("analyze", study, "--quick");
        assertThat(Cli.results(study, "indices"))
                .filteredOn(row -> row.get("subject").equals("P10"))
                .extracting(row -> row.get("session") + " " + Words.number(Cli.number(row, "value"), 1))
                .containsExactly("before 60", "after 75");
        assertThat(Study.open(study).runsOf(new ParticipantId("S")).get(0).recordings())
                .hasSize(2);
        assertThat(Cli.ok("people", study).err()).contains("1 more withdrew");
        assertThat(study.resolve("derivatives/physiorun/report.html"))
                .content(UTF_8)
                .contains("P1O was renamed P10");
        assertThat(Cli.refusal("run", study, "--subject", "W", "--device", "sim", "--headless", "--speed", "max"))
                .contains("withdrawn");
    }

    private void copy(Path release) throws IOException {
        Studies.copy(release, study);
    }

    /** RR intervals of 800 and 840 ms in turn, from a stream, through a strain and standing up; a caliper reading; and a second run that was killed. */
    @Test
    void aStudyOfStreamedIntervalsOpensWhole() throws IOException {
        copy(Path.of("src/test/resources/stream-study"));
        assertThat(Cli.ok("analyze", study, "--quick").err()).contains("Recovered run 1 of \"J\"");
        assertThat(Cli.results(study, "indices"))
                .filteredOn(row ->
                        row.get("subject").equals("A") && row.get("index").equals("mean_rr"))
                .hasSize(2)
                .allSatisfy(row -> assertThat(Cli.number(row, "value")).isCloseTo(820, within(1.0)));
        List<Run> runs = Study.open(study).runs();
        assertThat(runs.get(0).events())
                .filteredOn(event -> event.is(Event.BLOCK))
                .extracting(Event::block)
                .containsExactly("strain", "up");
        assertThat(CaliperReading.of(runs.get(0)))
                .singleElement()
                .satisfies(reading -> assertThat(reading.perMinute()).isCloseTo(75, within(1e-9)));
        assertThat(runs.get(1).recordings().get(0).beats().orElseThrow().count())
                .isGreaterThan(10);
    }

    /** A replayed ECG of 60 bpm, during a video whose real start is an event of its own. */
    @Test
    void aStudyWithAVideoOpensWhole() throws IOException {
        copy(Path.of("src/test/resources/video-study"));
        Cli.ok("analyze", study, "--quick");
        assertThat(Cli.number(Cli.results(study, "indices").get(0), "value")).isCloseTo(60, within(0.1));
        assertThat(Study.open(study).runs().get(0).events())
                .extracting(event -> event.type() + " " + event.value())
                .containsExactly("block blue.mp4", "video blue.mp4");
    }

    /**
     * The class merged the bench once. The bench then imported two more runs, renamed P1O, chose, moved and excluded a run, changed a group and
     * withdrew W. Neither has keys. Each run has a heart rate of its own.
     */
    @ParameterizedTest
    @ValueSource(strings = {"class", "new"})
    void aBenchWithoutKeysMergesWithAllItsCorrections(String name) throws IOException {
        copy(Path.of("src/test/resources/released-class"));
        Path into = study.resolve(name);
        assertThat(Cli.ok("merge", into, study.resolve("bench")).out())
                .contains(name.equals("new") ? "6 new runs" : "1 run deleted after a withdrawal");
        assertThat(Cli.ok("merge", into, study.resolve("bench")).out()).contains("Merged 0 new runs from");
        Path earlier = Studies.copy(Path.of("src/test/resources/released-class/class"), study.resolve("earlier"));
        assertThat(Cli.ok("merge", into, earlier).out()).contains("Merged 0 new runs from");
        Cli.ok("analyze", into, "--quick");
        assertThat(Cli.results(into, "indices"))
                .extracting(row -> String.join(
                        " ",
                        row.get("subject"),
                        row.get("session"),
                        Words.number(Cli.number(row, "value"), 1),
                        row.get("included")))
                .containsExactly(
                        "P02 before 80 true",
                        "P02 before 100 false",
                        "P03 before 96 false",
                        "P03 after 120 true",
                        "P10 before 60 true",
                        "P10 after 75 true");
        assertThat(People.of(Study.open(into)).all())
                .extracting(person ->
                        person.details().get("age") + " " + person.details().get("group"))
                .containsExactly("22 control", "24 control", "21 control");
        assertThat(Cli.ok("people", into).err()).contains("1 more withdrew");
    }

    /**
     * It has keys, a renaming, a withdrawal and a code for no value. A replayed ECG of 60 bpm was stopped in its second block
     * and in its third, resumed each time, and killed in its fourth.
     */
    @Test
    void aStudyWithKeysAndAResumedRunOpensWhole() throws IOException {
        copy(Path.of("src/test/resources/keys-study"));
        assertThat(Cli.ok("analyze", study, "--quick").err()).contains("Recovered run 1 of \"R\"");
        assertThat(Cli.results(study, "indices"))
                .filteredOn(row -> row.get("included").equals("true"))
                .extracting(row -> String.join(
                        " ",
                        row.get("subject"),
                        row.get("run"),
                        row.get("block"),
                        Words.number(Cli.number(row, "value"), 1)))
                .containsExactly("P10 1 a 75", "R 1 a 60", "R 1 b 60", "R 1 c 60");
        People people = People.of(Study.open(study));
        Person renamed = people.require(new ParticipantId("P10"));
        assertThat(renamed.keys()).containsExactly("40c511bdb38abf134943c95fca2c0f31");
        assertThat(renamed.formerIds()).containsExactly(new ParticipantId("P1O"));
        assertThat(people.study()
                        .protocol()
                        .people()
                        .valueOf(people.study().participantColumn("age"), renamed.details()))
                .isEmpty();
        assertThat(people.isWithdrawn(new ParticipantId("W"))).isTrue();
        assertThat(StudySeed.isOnlyTried(people, people.require(new ParticipantId("R"))))
                .isTrue();
    }

    /** The simulated S was drawn into a group, and only the number of such draws was kept. */
    @Test
    void aGroupThatWasDrawnForATryIsKnownAsSuch() throws IOException {
        copy(Path.of("src/test/resources/sessions-study"));
        People people = People.of(Study.open(study));
        assertThat(people.all())
                .filteredOn(person -> StudySeed.isOnlyTried(people, person))
                .extracting(person -> person.id().id())
                .containsExactly("S");
    }

    /** Intervals of 800 and 840 ms in turn were imported with the stamps of a strap's packets. The streamed ones have no other times either. */
    @ParameterizedTest
    @ValueSource(strings = {"arrival-study", "stream-study"})
    void beatsThatWerePlacedByArrivalAreKnownAsSuch(String name) throws IOException {
        copy(Path.of("src/test/resources", name));
        Observation beats =
                Observation.of(Study.open(study).runs().get(0).recordings().get(0), AnalysisPlan.NONE);
        assertThat(Indices.named("mean_rr").compute(beats).number().orElseThrow())
                .isCloseTo(820, within(1.0));
        assertThat(Indices.named("mean_rr").compute(beats).notes()).noneMatch(note -> note.contains("arrived"));
        assertThat(Indices.named("ratio_30_15").compute(beats).notes()).anyMatch(note -> note.contains("arrived"));
    }
}
