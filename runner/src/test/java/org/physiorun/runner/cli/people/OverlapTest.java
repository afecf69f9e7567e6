package org.physiorun.runner.cli.people;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.physiorun.analysis.data.Progress;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.study.importing.ImportItem;
import org.physiorun.analysis.study.importing.Importer;
import org.physiorun.analysis.study.merging.MergeChoices;
import org.physiorun.analysis.study.merging.StudyMerge;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.reports.ReportFiles;
import org.physiorun.runner.cli.Cli;
import org.physiorun.runner.cli.Studies;
import org.physiorun.runner.recording.KeptJournals;

/** One command runs from start to end while another is at its slow work. */
class OverlapTest {
    @TempDir
    Path folder;

    private Path study;

    @BeforeEach
    void recordTwoPeople() throws IOException {
        study = Studies.init(folder, Studies.TWO_BLOCKS);
        Studies.record(study, "Qx7zebra");
        Studies.record(study, "B");
    }

    /** Runs the command once, on another thread, when the slow work first reports its progress. */
    private static Progress meanwhile(Object... command) {
        AtomicBoolean done = new AtomicBoolean();
        return (place, total) -> {
            if (!done.getAndSet(true)) {
                CompletableFuture.runAsync(() -> Cli.ok(command), job -> new Thread(job).start())
                        .join();
            }
        };
    }

    @Test
    void anAnalysisThatAWithdrawalOvertookLeavesThePersonOut() throws IOException {
        ReportFiles.analyse(Study.open(study), meanwhile("withdraw", study, "--subject", "Qx7zebra", "--yes"));

        assertThat(Cli.results(study, "indices"))
                .extracting(row -> row.get("subject"))
                .containsOnly("B");
        assertThat(Cli.snapshot(study).keySet()).noneMatch(name -> name.contains("Qx7zebra"));
    }

    @Test
    void worksheetsAreNotWrittenForSomebodyWhoWithdrewSinceTheReport() throws IOException {
        ReportFiles report = ReportFiles.analyse(Study.open(study), Progress.NONE);
        Cli.ok("withdraw", study, "--subject", "Qx7zebra", "--yes");

        assertThat(report.complete(warning -> {})).isFalse();
        assertThat(Cli.snapshot(study).keySet()).noneMatch(name -> name.contains("Qx7zebra"));
    }

    @Test
    void aMergeThatAWithdrawalOvertookDoesNotBringThePersonBack() throws IOException {
        Path bench = Studies.copy(study, folder.resolve("bench"));
        Studies.record(bench, "Qx7zebra");

        new StudyMerge(Study::open, KeptJournals::copy)
                .into(
                        study,
                        List.of(bench),
                        MergeChoices.NONE,
                        meanwhile("withdraw", study, "--subject", "Qx7zebra", "--yes"));

        assertThat(Studies.runs(study)).containsExactly("B 1");
    }

    @Test
    void aRecordingDoesNotWaitForAnImport() throws IOException {
        ImportItem item =
                new ImportItem("", Studies.intervals(folder, 60), new ParticipantId("C"), "rest", ReadOptions.NONE);

        Importer.into(
                Study.open(study),
                List.of(item),
                meanwhile("run", study, "--subject", "C", "--device", "sim", "--headless", "--speed", "max"));

        assertThat(Studies.runs(study)).containsExactly("B 1", "C 1", "C 2", "Qx7zebra 1");
    }
}
