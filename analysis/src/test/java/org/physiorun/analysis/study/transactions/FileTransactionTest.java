package org.physiorun.analysis.study.transactions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.physiorun.analysis.indices.Indices;
import org.physiorun.analysis.study.storage.SpreadsheetEscaping;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.library.Library;

class FileTransactionTest {
    @TempDir
    Path folder;

    private Study study() {
        return Study.create(folder, Library.named("paced-vs-natural", Indices.VOCABULARY));
    }

    @Test
    void aChangeThatWasCommittedWhenThePowerWentIsCompletedOnOpening() throws IOException {
        study();
        Files.writeString(
                Files.createDirectories(folder.resolve(".physiorun/committed/a"))
                        .resolve("b"),
                "kept");
        Study.open(folder);
        assertThat(folder.resolve("a/b")).hasContent("kept");
    }

    @Test
    void aChangeThatWasNotCommittedLeavesNothing() throws IOException {
        Study study = study();
        Files.writeString(
                Files.createDirectories(folder.resolve(".physiorun/staging")).resolve("half"), "");
        assertThatThrownBy(() -> study.transaction(transaction -> {
                    transaction.write(folder.resolve("other"), "");
                    throw new IOException("No space left on device");
                }))
                .hasMessageContaining("No space");
        assertThat(folder.resolve("half")).doesNotExist();
        assertThat(folder.resolve("other")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"=1+1", "'=1+1", "-3", "@a", "'a", "plain"})
    void guardedTextComesBackAsItWas(String text) {
        assertThat(SpreadsheetEscaping.guarded(text)).doesNotStartWith("=").doesNotStartWith("@");
        assertThat(SpreadsheetEscaping.unguarded(SpreadsheetEscaping.guarded(text)))
                .isEqualTo(text);
    }
}
