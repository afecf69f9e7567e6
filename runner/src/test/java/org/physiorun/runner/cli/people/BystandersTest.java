package org.physiorun.runner.cli.people;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.physiorun.analysis.data.Progress;
import org.physiorun.analysis.study.merging.MergeChoices;
import org.physiorun.analysis.study.merging.StudyMerge;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.runner.cli.Cli;
import org.physiorun.runner.cli.Studies;
import org.physiorun.runner.recording.KeptJournals;

/** A withdrawal deletes what is the person's, and nothing that only lies near it or is named like it. */
class BystandersTest {
    @TempDir
    Path folder;

    private Path study;

    @BeforeEach
    void importTwoPeople() throws IOException {
        study = Studies.init(folder, Studies.TWO_BLOCKS);
        take(study, "P01", 60);
        take(study, "P02", 75);
    }

    private void take(Path into, String subject, int bpm) throws IOException {
        Cli.ok("import", into, Studies.intervals(folder, bpm), "--subject", subject, "--block", "rest");
    }

    private Path put(String name) throws IOException {
        Files.createDirectories(study.resolve(name).getParent());
        return Files.writeString(study.resolve(name), "who\twhat\nP01\tM\u00fcller\n", StandardCharsets.ISO_8859_1);
    }

    private void addRow(String subject) throws IOException {
        Files.writeString(study.resolve("participants.tsv"), subject + "\n", StandardOpenOption.APPEND);
    }

    private static String withdraw(Path from, String subject) {
        return Cli.ok("withdraw", from, "--subject", subject, "--yes").err();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "backup_sub-P01_to_sub-P03.zip",
                "sub-P01 to P10 forms/night.edf",
                "sub-P01/P02.pdf",
                "sourcedata/raw_sub-P01_and_P02/night.edf",
                "sourcedata/sub-P01-2_consent.pdf",
                "sourcedata/schedule_changes.tsv",
                "sourcedata/changes of medication.tsv"
            })
    void aFileThatIsNotSurelyTheirsIsNamedAndLeftAsItIs(String name) throws IOException {
        byte[] before = Files.readAllBytes(put(name));
        assertThat(Cli.ok("people", study).err()).doesNotContain("conflicted");
        assertThat(withdraw(study, "P01"))
                .contains(Path.of(name.replace("/night.edf", "")).toString());
        assertThat(study.resolve(name)).hasBinaryContent(before);
    }

    @Test
    void aFileThatIsNamedForThemIsAnnouncedAndDeleted() throws IOException {
        Path file = put("sourcedata/sub-P01_medication_changes.tsv");
        assertThat(Cli.refusal("withdraw", study, "--subject", "P01")).contains("sub-P01_medication_changes.tsv");
        withdraw(study, "P01");
        assertThat(file).doesNotExist();
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Making a link needs an administrator there")
    void aLinkFromTheirFolderCostsOnlyTheLink() throws IOException {
        Files.createSymbolicLink(study.resolve("sub-P01/protocol"), Path.of("../code"));
        withdraw(study, "P01");
        assertThat(study.resolve("sub-P01")).doesNotExist();
        assertThat(Studies.runs(study)).containsExactly("P02 1");
    }

    @Test
    void theNextHolderOfTheirFormerIdKeepsTheirFiles() throws IOException {
        Cli.ok("rename", study, "P01", "P10");
        addRow("P01");
        Path night = put("sourcedata/sub-P01/night.edf");
        withdraw(study, "P10");
        assertThat(night).exists();
    }

    @Test
    void whatStaysUnderAnIdWhoseRunsWereMovedIsNamed() throws IOException {
        Path consent = put("sourcedata/sub-P01_consent.pdf");
        assertThat(Cli.ok("move", study, "--subject", "P01", "--to", "P02").err())
                .contains("sub-P01_consent.pdf");
        assertThat(withdraw(study, "P02")).contains("sub-P01_consent.pdf");
        assertThat(consent).exists();
    }

    @Test
    void aNamesakeWhoIsNotYetRecordedOutlivesAWithdrawalAtABench() throws IOException {
        Path bench = Studies.copy(study, folder.resolve("bench"));
        Studies.record(bench, "P04");
        withdraw(bench, "P04");
        addRow("P04");
        Path night = put("sourcedata/sub-P04/night.edf");
        assertThat(Cli.ok("merge", study, bench).err()).contains("the row stays");
        assertThat(night).exists();
        assertThat(study.resolve("participants.tsv")).content(UTF_8).contains("P04");
    }

    @Test
    void aReplayedTryDoesNotMakeTwoBenchesPeopleOne() throws IOException {
        replay("P05");
        Path first = Studies.copy(study, folder.resolve("first"));
        Path second = Studies.copy(study, folder.resolve("second"));
        take(first, "P05", 90);
        take(second, "P05", 96);
        assertThat(Cli.run("merge", study, first, second).err()).contains("--rename P05=P05b");
        Cli.ok("merge", study, first);
        Cli.ok("merge", study, second, "--rename", "P05=P05b");
        withdraw(first, "P05");
        Cli.ok("merge", study, first, second);
        assertThat(Studies.runs(study)).hasSize(3).last().asString().startsWith("P05b");
    }

    @Test
    void aMergeThatNobodyWatchesDeletesNothing() throws IOException {
        Path bench = Studies.copy(study, folder.resolve("bench"));
        withdraw(bench, "P01");
        take(bench, "P03", 90);
        assertThat(new StudyMerge(Study::open, KeptJournals::copy)
                        .into(study, List.of(bench), MergeChoices.UNATTENDED, Progress.NONE)
                        .problems())
                .hasSize(1);
        assertThat(Studies.runs(study)).containsExactly("P01 1", "P02 1", "P03 1");
        Cli.ok("merge", study, bench);
        assertThat(Studies.runs(study)).containsExactly("P02 1", "P03 1");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sub-P01-2026-12-02.zip",
                "sourcedata/sub-P01.7z",
                "sub-P01/sub-P01-1.jpg",
                "sub-P01/consent_p2.jpg",
                "sub-P01/ses-p02/notes.txt"
            })
    void whatIsPlainlyTheirsGoes(String name) throws IOException {
        Path file = put(name);
        withdraw(study, "P01");
        assertThat(file).doesNotExist();
    }

    @Test
    void whatWasLoggedOfTheirTryLeavesTheLog() throws IOException {
        Studies.record(study, "Anna");
        Cli.ok("rename", study, "Anna", "P05");
        take(study, "P05", 90);
        withdraw(study, "P05");
        assertThat(study.resolve("sourcedata/changes.tsv")).content(UTF_8).doesNotContain("Anna");
    }

    @Test
    void renamingATryRenamesNobodyReal() throws IOException {
        replay("P05");
        Path bench = Studies.copy(study, folder.resolve("bench"));
        take(bench, "P05", 90);
        Cli.ok("rename", study, "P05", "pilot");
        Cli.ok("merge", study, bench);
        assertThat(Studies.runs(study)).containsExactly("P01 1", "P02 1", "P05 2", "pilot 1");
    }

    private void replay(String subject) {
        Path ecg = Path.of("src/test/resources/releases/first/sub-A/beh/sub-A_task-kept_run-1_physio.tsv.gz");
        Cli.ok("run", study, "--subject", subject, "--device", "replay:" + ecg, "--headless", "--speed", "max");
    }
}
