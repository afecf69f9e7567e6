package org.physiorun.runner.cli.people;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.runner.cli.Cli;
import org.physiorun.runner.cli.Studies;

/** A bench and its class's study are each corrected after they were merged, and are merged again. */
class MergedCorrectionsTest {
    @TempDir
    Path folder;

    private Path study;
    private Path bench;

    @BeforeEach
    void mergeOnce() throws IOException {
        study = Studies.init(folder, Studies.TRIAL);
        bench = Studies.copy(study, folder.resolve("bench"));
        take(bench, "P01", "before", 60);
        take(bench, "P01", "before", 75);
        Cli.ok("people", bench, "--subject", "P01", "--set", "group=paced");
        Cli.ok("merge", study, bench);
    }

    private void take(Path into, String subject, String session, int bpm) throws IOException {
        Cli.ok(
                "import",
                into,
                Studies.intervals(folder, bpm),
                "--subject",
                subject,
                "--block",
                "rest",
                "--session",
                session);
    }

    private static Cli command(Path in, String line, Object... more) {
        List<Object> words = new ArrayList<>(List.of(line.split(" ", -1)));
        words.add(1, in);
        words.addAll(List.of(more));
        return Cli.ok(words.toArray());
    }

    /** The values that count, and everyone's group. */
    private static List<String> counted(Path in) throws IOException {
        Cli.ok("analyze", in, "--quick");
        return Stream.concat(
                        Cli.results(in, "indices").stream()
                                .filter(row -> row.get("included").equals("true"))
                                .map(row -> row.get("subject") + " " + row.get("session") + " "
                                        + Math.round(Cli.number(row, "value"))),
                        Cli.rows(in.resolve("participants.tsv")).stream()
                                .map(row -> row.get("subject") + " " + row.get("group"))
                                .sorted())
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "rename P01 P10",
                "move --subject P01 --run 2 --to P02",
                "move --subject P01 --run 1 --to-session after",
                "people --subject P01 --run 1 --choose --reason better",
                "people --subject P01 --run 2 --exclude --reason cough",
                "people --subject P01 --set group=control --reason typo"
            })
    void aCorrectionIsTakenOverAndAnOlderCopyDoesNotUndoIt(String correction) throws IOException {
        Path older = Studies.copy(bench, folder.resolve("older"));
        List<String> before = counted(study);
        command(bench, correction);

        assertThat(Cli.ok("merge", study, bench).out()).contains("1 correction");
        Cli.ok("merge", study, older);

        assertThat(counted(study)).isEqualTo(counted(bench)).isNotEqualTo(before);
    }

    @ParameterizedTest
    @CsvSource({
        "rename P01 P10, rename P01 P11",
        "move --subject P01 --run 2 --to P02, move --subject P01 --run 2 --to P03",
        "people --subject P01 --run 1 --choose --reason a, people --subject P01 --run 2 --choose --reason b",
        "people --subject P01 --set group=control --reason a, people --subject P01 --set group= --reason b"
    })
    void correctionsThatDisagreeStopTheMergeUntilOneIsNamed(String here, String there) throws IOException {
        command(study, here);
        command(bench, there);
        List<String> ours = counted(study);
        Map<String, Integer> before = Cli.snapshot(study);
        Path other = Studies.copy(study, folder.resolve("other"));

        Cli refused = Cli.run("merge", study, bench);
        assertThat(refused.status()).isEqualTo(1);
        assertThat(Cli.snapshot(study)).isEqualTo(before);
        String id = refused.err().replaceFirst("(?s).*--keep (\\w+).*", "$1");

        Cli.ok("merge", study, bench, "--keep", id);
        Cli.ok("merge", other, bench, "--take", id);
        Cli.ok("merge", study, bench);
        Cli.ok("merge", other, bench);
        assertThat(counted(study)).isEqualTo(ours);
        assertThat(counted(other)).isEqualTo(counted(bench));
    }

    @Test
    void theNextVisitOfSomebodyWhoGotAMovedRunIsTheirs() throws IOException {
        command(study, "move --subject P01 --run 2 --to P02");
        command(bench, "move --subject P01 --run 2 --to P02");
        take(bench, "P02", "after", 90);

        Cli.ok("merge", study, bench);

        assertThat(counted(study)).startsWith("P01 before 60", "P02 before 75", "P02 after 90");
    }

    @Test
    void aWithdrawalAtTheBenchReachesTheStudyUnderItsOwnIdAndCountsOnce() throws IOException {
        command(study, "rename P01 P10");
        take(study, "P01", "before", 90);
        Path older = Studies.copy(bench, folder.resolve("older"));
        command(bench, "withdraw --subject P01 --yes");

        assertThat(Cli.ok("merge", study, bench).err())
                .contains("\"P10\" has withdrawn")
                .doesNotContain("Somebody called");
        Cli.ok("merge", study, older, bench);

        assertThat(Studies.runs(study)).containsExactly("P01 before 1");
        assertThat(Cli.ok("people", study).err()).contains("1 more withdrew");
        take(study, "P01", "after", 96);
    }

    @Test
    void aWithdrawalDeletesNoRunThatTheStudyKnowsToBeAnothersUnlessTold() throws IOException {
        command(study, "move --subject P01 --run 2 --to P02");
        command(bench, "withdraw --subject P01 --yes");

        assertThat(Cli.run("merge", study, bench).err()).contains("deleted by a withdrawal", "--keep P02");
        Cli.ok("merge", study, bench, "--keep", "P02");
        Cli.ok("merge", study, bench);

        assertThat(counted(study)).startsWith("P02 before 75").hasSize(2);
    }

    @Test
    void theNamesakeOfSomebodyWhoWithdrewComesInUnderAnotherId() throws IOException {
        Path second = folder.resolve("second");
        Cli.ok("init", second, "--protocol", folder.resolve("protocol.yaml"));
        take(second, "P01", "before", 90);
        command(study, "withdraw --subject P01 --yes");

        assertThat(Cli.ok("merge", study, second).err()).contains("left out", "--rename P01=P01b");
        assertThat(Studies.runs(study)).isEmpty();
        Cli.ok("merge", study, second, "--rename", "P01=P01b");
        take(second, "P01", "after", 96);
        Cli.ok("merge", study, second, bench);

        assertThat(Studies.runs(study)).containsExactly("P01b before 1", "P01b after 1");
    }

    @Test
    void twoPeopleWhoseIdsWereSwappedAtTheBenchAreSwappedHere() throws IOException {
        take(bench, "P02", "before", 90);
        Cli.ok("merge", study, bench);
        Stream.of("rename P01 X", "rename P02 P01", "rename X P02").forEach(line -> command(bench, line));

        Cli.ok("merge", study, bench);

        assertThat(counted(study)).containsExactly("P01 before 90", "P02 before 75", "P01 n/a", "P02 paced");
    }

    @Test
    void aRunThatIsDamagedHereDoesNotComeBackAsASecondOne() throws IOException {
        Files.writeString(Study.open(study).runs().get(1).eventsFiles().get(0), "{");

        assertThat(Cli.ok("merge", study, bench).err()).contains("damaged copy");
        assertThat(Studies.runs(study)).containsExactly("P01 before 1");
    }

    @Test
    void aRunThatBothGaveToOneIdFollowsALaterRenaming() throws IOException {
        command(study, "move --subject P01 --run 2 --to P02");
        command(bench, "move --subject P01 --run 2 --to P02");
        Cli.ok("merge", study, bench);
        command(bench, "rename P02 P20");
        Cli.ok("merge", study, bench);
        assertThat(counted(study)).startsWith("P01 before 60", "P20 before 75");
    }

    @Test
    void aRunThatOutlivedAWithdrawalIsNotDeletedWhenItsPersonIsSkipped() throws IOException {
        command(study, "move --subject P01 --run 2 --to P02");
        command(bench, "withdraw --subject P01 --yes");
        Cli.ok("merge", bench, study, "--take", "P02");
        command(study, "rename P02 P03");
        command(bench, "rename P02 P04");
        Cli.run("merge", study, bench, "--skip-problems");
        assertThat(Studies.runs(study)).containsExactly("P03 before 1");
    }

    @Test
    void aChoiceLapsesWhileTheChosenRunIsExcluded() throws IOException {
        command(study, "people --subject P01 --run 2 --choose --reason better");
        command(study, "people --subject P01 --run 2 --exclude --reason cough");
        assertThat(counted(study)).containsExactly("P01 before 60", "P01 paced");
    }
}
