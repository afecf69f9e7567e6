package org.physiorun.runner.cli.people;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.physiorun.analysis.study.storage.Event;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.analysis.study.transactions.Disk;
import org.physiorun.runner.cli.Cli;
import org.physiorun.runner.cli.Studies;

/** Visits and drawn groups, from recording to the report. */
class SessionsTest {
    @TempDir
    Path folder;

    private void take(Path study, String subject, String session, int bpm) throws IOException {
        Cli.ok(
                "import",
                study,
                Studies.intervals(folder, bpm),
                "--subject",
                subject,
                "--block",
                "rest",
                "--session",
                session);
    }

    @Test
    void aSecondVisitIsALevelAndReplacesNothing() throws IOException {
        Path study = Studies.init(folder, Studies.TRIAL);
        take(study, "A", "before", 60);
        take(study, "A", "After", 66);
        take(study, "B", "before", 72);
        take(study, "B", "after", 81);
        take(study, "C", "before", 63);
        take(study, "C", "after", 75);
        Cli.ok("analyze", study, "--quick");
        assertThat(study.resolve("sub-A/ses-after/beh")).isNotEmptyDirectory();
        assertThat(Cli.results(study, "indices"))
                .extracting(row -> row.get("subject") + " " + row.get("session") + " " + row.get("included"))
                .startsWith("A before true", "A after true")
                .hasSize(6);
        Map<String, String> test = Cli.results(study, "tests").get(0);
        assertThat(test).containsEntry("test", "paired_t").containsEntry("a", "before");
        assertThat(Cli.number(test, "estimate")).isCloseTo(-9, within(1e-6));
        Cli.ok("export", study, "--format", "intervals", "--out", folder.resolve("out"));
        assertThat(Disk.list(folder.resolve("out")))
                .filteredOn(file -> file.toString().contains("ses-after"))
                .hasSize(3);
    }

    @Test
    void aSessionMustBeOneOfTheProtocols() throws IOException {
        Path study = Studies.init(folder, Studies.TRIAL);
        Path file = Studies.intervals(folder, 60);
        assertThat(Cli.refusal("import", study, file, "--subject", "A", "--block", "rest"))
                .contains("before or after");
        assertThat(Cli.refusal("import", study, file, "--subject", "A", "--block", "rest", "--session", "afer"))
                .contains("Did you mean \"after\"");
        assertThat(Studies.runs(study)).isEmpty();
    }

    @Test
    void theGroupIsDrawnOnceAndDecidesTheSteps() throws IOException {
        Path study = Studies.init(folder, Studies.TRIAL);
        List<String> people = List.of("A", "B", "C", "D");
        people.forEach(
                id -> Studies.record(study, id, "--session", "before", "--set", "age=21", "--set", "sex=Female"));
        List<Map<String, String>> drawn = Cli.rows(study.resolve("participants.tsv"));
        assertThat(drawn)
                .extracting(row -> row.get("group"))
                .containsExactlyInAnyOrder("paced", "paced", "control", "control");
        assertThat(drawn.get(0)).containsEntry("age", "21").containsEntry("sex", "female");
        people.forEach(id -> Studies.record(study, id, "--session", "after"));
        assertThat(Cli.rows(study.resolve("participants.tsv"))).isEqualTo(drawn);
        assertThat(Study.open(study).runs())
                .allSatisfy(run -> assertThat(run.events().stream().anyMatch(event -> event.is(Event.CUE)))
                        .isEqualTo(run.session().equals("after")
                                && drawn.get(people.indexOf(run.subject().id()))
                                        .get("group")
                                        .equals("paced")));
        assertThat(Cli.refusal("people", study, "--subject", "A", "--set", "age=5"))
                .contains("a number from 18 to 99");
        String other = drawn.get(0).get("group").equals("paced") ? "control" : "paced";
        assertThat(Cli.refusal("people", study, "--subject", "A", "--set", "group=" + other))
                .contains("give a reason");
        Cli.ok("analyze", study, "--quick");
        assertThat(study.resolve("derivatives/physiorun/report.html"))
                .content(UTF_8)
                .contains("permuted blocks of 4", "Assigned to paced: 2");
    }

    @Test
    void aStudyThatGainsSessionsPlacesItsRunsOnlyWhenTold() throws IOException {
        Path study = Studies.init(folder, Studies.TWO_BLOCKS);
        Studies.record(study, "A");
        Studies.record(study, "B");
        Studies.record(study, "B");
        Files.writeString(study.resolve("code/protocol.yaml"), Studies.TWO_BLOCKS + "sessions: [before, after]\n");
        assertThat(Cli.ok("analyze", study, "--quick").err()).contains("physiorun move");
        assertThat(Cli.results(study, "indices"))
                .noneMatch(row -> row.get("included").equals("true"));
        assertThat(Cli.refusal("move", study, "--unplaced", "--to-session", "before"))
                .contains("\"B\" one by one");
        Cli.ok("move", study, "--subject", "B", "--run", 2, "--to-session", "after");
        Cli.ok("move", study, "--unplaced", "--to-session", "before");
        assertThat(Studies.runs(study)).containsExactlyInAnyOrder("A before 1", "B before 1", "B after 1");
        assertThat(study.resolve("sub-B/beh")).doesNotExist();
        Cli.ok("analyze", study, "--quick");
        assertThat(Cli.results(study, "indices"))
                .hasSize(6)
                .allMatch(row -> row.get("included").equals("true"));
    }

    @Test
    void aManifestImportedAgainAddsOnlyWhatIsNew() throws IOException {
        Path study = Studies.init(folder, Studies.TRIAL);
        for (int bpm : List.of(60, 66, 72)) {
            Studies.intervals(folder, bpm);
        }
        String rows = "file,subject,block,session,age\nrr60.txt,A,rest,before,30\nrr66.txt,A,rest,after,30\n";
        Path manifest = Files.writeString(folder.resolve("all.csv"), rows);
        Cli.ok("import", study, "--manifest", manifest);
        Cli.ok("rename", study, "A", "Z");
        Cli.ok("import", study, "--manifest", Files.writeString(manifest, rows + "rr72.txt,B,rest,before,40\n"));
        assertThat(Studies.runs(study)).containsExactlyInAnyOrder("Z before 1", "Z after 1", "B before 1");
        assertThat(Cli.rows(study.resolve("participants.tsv")))
                .extracting(row -> row.get("age"))
                .containsExactlyInAnyOrder("30", "40");
        Cli.ok("withdraw", study, "--subject", "Z", "--yes");
        Cli.ok("import", study, "--manifest", manifest);
        assertThat(Studies.runs(study)).containsExactly("B before 1");
    }
}
