package org.physiorun.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.physiorun.analysis.formats.core.JsonSidecar;
import org.physiorun.analysis.study.importing.ImportItem;
import org.physiorun.analysis.study.importing.ImportManifest;
import org.physiorun.analysis.study.importing.Importer;
import org.physiorun.analysis.study.storage.Study;

/** A manifest of thirty files, which are all alike but for the last. */
class LongManifestTest {
    @TempDir
    Path folder;

    private Cli importAll(String last) throws IOException {
        StringBuilder manifest = new StringBuilder("file,subject,block,age\n");
        for (int i = 10; i < 40; i++) {
            Files.writeString(
                    folder.resolve(i + ".csv"), i == 39 ? last : "RR,SpO2\n" + (700 + 5 * i + ",98\n").repeat(i));
            manifest.append(i + ".csv,P" + i + ",rest,30\n");
        }
        return Cli.run(
                "import",
                Studies.init(folder, Studies.TWO_BLOCKS + "participants: {age: 18 to 99}\n"),
                "--manifest",
                Files.writeString(folder.resolve("all.csv"), manifest));
    }

    @Test
    void whatIsAlikeIsSaidOnceAndEveryColumnIsDescribed() throws IOException {
        List<String> said =
                importAll("RR,SpO2\n" + "1000,98\n".repeat(40)).err().lines().toList();
        assertThat(said).hasSize(2);
        assertThat(said.get(0)).contains("left out", "SpO2", "likewise 29 more");
        assertThat(said.get(1)).contains("are taken as block", "likewise 28 more");
        assertThat(JsonSidecar.read(folder.resolve("study/participants.json")).keys())
                .containsExactly("subject", "age");
    }

    @Test
    void aMissingRateIsFoundBeforeTheOtherFilesAreRead() throws IOException {
        Path study = Studies.init(folder, Studies.TWO_BLOCKS);
        StringBuilder manifest = new StringBuilder("file,subject,block\n");
        for (int i = 10; i < 40; i++) {
            manifest.append((i < 39
                                    ? Studies.intervals(folder, 50 + i)
                                    : Files.writeString(folder.resolve("ecg.csv"), "ECG\n1\n5\n2\n"))
                            .getFileName()
                    + ",P" + i + ",rest\n");
        }
        List<ImportItem> rows =
                ImportManifest.read(Files.writeString(folder.resolve("all.csv"), manifest), List.of(), warning -> {});
        AtomicInteger read = new AtomicInteger();
        assertThatThrownBy(() -> Importer.into(Study.open(study), rows, (place, total) -> read.incrementAndGet()))
                .hasMessageContaining("sampling rate");
        assertThat(read).hasValue(0);
    }
}
