package org.physiorun.runner.cli.people;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.analysis.study.transactions.Disk;
import org.physiorun.runner.cli.Cli;
import org.physiorun.runner.cli.Studies;

/** What file managers, sync clients and backups do to a study's folder. */
class CopiesTest {
    @TempDir
    Path folder;

    private Path study;

    @BeforeEach
    void importTwoPeople() throws IOException {
        study = Studies.init(folder, Studies.TWO_BLOCKS);
        take("P01", 60);
        take("P02", 75);
    }

    private void take(String subject, int bpm) throws IOException {
        Cli.ok("import", study, Studies.intervals(folder, bpm), "--subject", subject, "--block", "rest");
    }

    private String analyse(String... expected) throws IOException {
        String warnings = Cli.ok("analyze", study, "--quick").err();
        assertThat(Cli.results(study, "indices"))
                .filteredOn(row -> !row.get("value").isEmpty())
                .extracting(row -> row.get("subject") + " " + Math.round(Cli.number(row, "value")))
                .containsExactly(expected);
        return warnings;
    }

    private String withdraw(String subject) {
        return Cli.ok("withdraw", study, "--subject", subject, "--yes").err();
    }

    @ParameterizedTest
    @ValueSource(strings = {"sub-P01 - Copy", "sub-P01 (1)", "sub-P01_old", "Copy of sub-P01", "backup/first"})
    void aCopiedFolderCountsOnceThroughARenameAndGoesWithAWithdrawal(String name) throws IOException {
        Path copy = Studies.copy(study.resolve("sub-P01"), study.resolve(name));
        analyse("P01 60", "P02 75");

        assertThat(Cli.ok("rename", study, "P01", "P10").err()).contains(name.replace("/first", ""), "old ID");
        take("P01", 90);
        analyse("P01 90", "P02 75", "P10 60");

        withdraw("P01");
        assertThat(Cli.snapshot(copy).keySet()).anyMatch(file -> file.endsWith("_beh.tsv"));
        withdraw("P10");
        assertThat(copy).doesNotExist();
        analyse("P02 75");
    }

    @Test
    void aCopyOfAMovedRunIsItsNewOwners() throws IOException {
        take("P01", 90);
        Path copy = Studies.copy(study.resolve("sub-P01"), study.resolve("sub-P01 - Copy"));
        Cli.ok("move", study, "--subject", "P01", "--run", 2, "--to", "P03");
        assertThat(analyse("P01 60", "P02 75", "P03 90")).contains("sub-P01 - Copy");

        withdraw("P03");

        assertThat(Cli.snapshot(copy).keySet())
                .anyMatch(file -> file.contains("run-1"))
                .noneMatch(file -> file.contains("run-2"));
    }

    @Test
    void aFolderThatABackupBringsBackIsNotAnalysed() throws IOException {
        Path backup = Studies.copy(study.resolve("sub-P01"), folder.resolve("backup"));
        withdraw("P01");
        Studies.copy(backup, study.resolve("sub-P01"));

        assertThat(analyse("P02 75")).contains("sub-P01", "has withdrawn");
        withdraw("P01");
        assertThat(study.resolve("sub-P01")).doesNotExist();
        assertThat(Cli.ok("people", study).err()).contains("1 more withdrew");
    }

    @Test
    void aRunThatArrivesUnderAFormerIdMakesNoSecondPerson() throws IOException {
        Path laptop = Studies.copy(study, folder.resolve("laptop"));
        Cli.ok("import", laptop, Studies.intervals(folder, 90), "--subject", "P01", "--block", "rest");
        Cli.ok("rename", study, "P01", "P10");
        Studies.copy(laptop.resolve("sub-P01"), study.resolve("sub-P01"));

        assertThat(analyse("P02 75", "P10 60")).contains("\"P01\" was renamed \"P10\"");
        Cli.ok("move", study, "--subject", "P01", "--to", "P10");
        analyse("P02 75", "P10 60", "P10 90");
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Making a link needs an administrator there")
    void aLinkedFolderIsAnalysedNeverHalfRenamedAndNamedOnWithdrawal() throws IOException {
        Path elsewhere = Files.move(study.resolve("sub-P01"), folder.resolve("big-disk"));
        Files.createSymbolicLink(study.resolve("sub-P01"), elsewhere);

        assertThat(Cli.refusal("rename", study, "P01", "P10")).contains("link", "big-disk");
        analyse("P01 60", "P02 75");
        assertThat(withdraw("P01")).contains("big-disk");
        analyse("P02 75");
    }

    @Test
    void conflictedCopiesAreNamedAndLoseThePersonToo() throws IOException {
        Cli.ok("people", study, "--subject", "P01", "--exclude", "--reason", "asthma");
        Path table = Files.writeString(
                study.resolve("participants (conflicted copy 2026-03-02).tsv"),
                "participant_id\tnotes\nsub-P01\tasthma\nsub-P02\tnone\n");
        Path log = Files.copy(study.resolve("sourcedata/changes.tsv"), study.resolve("sourcedata/changes-LAPTOP.tsv"));
        Files.writeString(study.resolve("appointments.txt"), "Monday: P01\n");
        assertThat(analyse("P01 60", "P02 75")).contains(Disk.name(table)).doesNotContain(Disk.name(log));

        assertThat(withdraw("P01")).contains("appointments.txt").doesNotContain("conflicted", "LAPTOP");

        assertThat(table).content(UTF_8).contains("P02").doesNotContain("asthma");
        assertThat(log).content(UTF_8).doesNotContain("asthma", "P01");
    }

    @Test
    void aLineOfTheLogThatIsCutCostsOnlyItsEntryAndIsKept() throws IOException {
        Cli.ok("rename", study, "P01", "P10");
        Cli.ok("rename", study, "P02", "P20", "--reason", "a typo");
        Path log = study.resolve("sourcedata/changes.tsv");
        Files.writeString(log, Files.readString(log).replaceFirst("(?s)a typo.*", "a ty"));
        assertThat(analyse("P10 60", "P20 75")).contains("changes.tsv, line 3");

        Cli.ok("people", study, "--subject", "P10", "--choose", "--reason", "the best");

        assertThat(Cli.rows(log)).extracting(row -> row.get("action")).containsExactly("rename", "choose");
        assertThat(Disk.list(study.resolve("sourcedata")))
                .filteredOn(file -> !file.equals(log))
                .singleElement()
                .satisfies(kept -> assertThat(kept).content(UTF_8).endsWith("a ty"));
    }

    @Test
    void aRenameOntoARowOfAnotherGroupIsRefused() throws IOException {
        Files.writeString(study.resolve("code/protocol.yaml"), Studies.TWO_BLOCKS + "assign: {group: [a, b]}\n");
        Files.writeString(study.resolve("participants.tsv"), "participant_id\tgroup\nP01\ta\nP10\tb\n");

        assertThat(Cli.refusal("rename", study, "P01", "P10")).contains("with a reason");
    }

    @Test
    void aWithdrawalWhoseLineWasCutIsNotUndoneAfterTheLogIsWrittenAnew() throws IOException {
        Path bench = Studies.copy(study, folder.resolve("bench"));
        withdraw("P01");
        Path log = study.resolve("sourcedata/changes.tsv");
        Files.writeString(log, Files.readString(log).replaceFirst(".{10}\n$", ""));
        Cli.ok("rename", study, "P02", "P20");
        assertThat(Cli.refusal("merge", study, bench)).contains("changes-damaged");
    }

    @Test
    void aRunThatIsRenamedWhileItsEventsAreCutCanBeRestored() throws IOException {
        Path events = Study.open(study).runs().get(0).eventsFiles().get(1);
        String whole = Files.readString(events);
        Files.writeString(events, "ons");
        Cli.ok("rename", study, "P01", "P10");
        Files.writeString(Path.of(events.toString().replace("sub-P01", "sub-P10")), whole);
        analyse("P02 75", "P10 60");
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Making a link needs an administrator there")
    void aLinkToADiskThatIsNotConnectedCostsOnlyThatPersonAndOnlyMeanwhile() throws IOException {
        Path disk = Files.move(study.resolve("sub-P01"), folder.resolve("unplugged"));
        Files.createSymbolicLink(study.resolve("sub-P01"), folder.resolve("disk"));
        assertThat(Cli.refusal("import", study, Studies.intervals(folder, 90), "--subject", "P01", "--block", "rest"))
                .contains("Connect the disk");
        assertThat(Cli.refusal("run", study, "--subject", "P01", "--device", "sim", "--headless", "--speed", "max"))
                .contains("Connect the disk");
        assertThat(analyse("P02 75")).contains("Connect the disk");
        Files.move(disk, folder.resolve("disk"));
        analyse("P01 60", "P02 75");
    }

    @Test
    void aCopyThatHasMoreThanTheOriginalIsNotToBeDeleted() throws IOException {
        Studies.copy(study.resolve("sub-P01"), study.resolve("sub-P01 - Copy"));
        assertThat(Cli.ok("people", study).err()).contains("Delete them");
        Files.writeString(study.resolve("sub-P01/beh/sub-P01_task-small_acq-rest_run-1_beh.tsv"), "");
        assertThat(Cli.ok("people", study).err()).contains("Compare the two").doesNotContain("Delete them");
    }

    @Test
    void aWithdrawalThatOnlyAConflictedCopyHasHoldsAMergeBack() throws IOException {
        Path bench = Studies.copy(study, folder.resolve("bench"));
        withdraw("P01");
        Files.move(study.resolve("sourcedata/changes.tsv"), study.resolve("sourcedata/changes (conflicted copy).tsv"));
        assertThat(Cli.refusal("merge", study, bench)).contains("conflicted copy");
    }

    @Test
    void aSecondManifestWithAFormerIdIsWarnedOf() throws IOException {
        Cli.ok("rename", study, "P01", "P10");
        Path manifest = Files.writeString(
                folder.resolve("more.csv"),
                "file,subject,block\n" + Studies.intervals(folder, 90).getFileName() + ",P01,work\n");
        assertThat(Cli.ok("import", study, "--manifest", manifest).err()).contains("was renamed \"P10\"");
    }

    @Test
    void anExportNamesWhatAnEarlierOneLeftOfSomebodyWhoWithdrew() {
        Object[] export = {"export", study, "--format", "intervals", "--out", folder.resolve("out")};
        Cli.ok(export);
        assertThat(Cli.ok(export).err()).doesNotContain("earlier export");
        withdraw("P01");
        assertThat(Cli.ok(export).err()).contains("sub-P01", "earlier export");
    }
}
