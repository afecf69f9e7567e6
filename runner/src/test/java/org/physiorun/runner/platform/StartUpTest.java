package org.physiorun.runner.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StartUpTest {
    @TempDir
    Path folder;

    @Test
    void lettersThatTheCodePageLostAreTakenFromTheCommandLine() {
        List<String> typed = List.of("run", "--subject", "王伟");
        assertThat(StartUp.trueArguments(
                        List.of("run", "--subject", "ab", "cd"),
                        List.of("java", "-cp", "lib/*", "Main", "run", "--subject", "王伟"),
                        "Main"))
                .isEqualTo(typed);
        assertThat(StartUp.trueArguments(
                        List.of("run", "--subject", "??"), List.of("physiorun.exe", "run", "--subject", "王伟"), "Main"))
                .isEqualTo(typed);
    }

    @Test
    void aWildcardStillFindsItsFiles() throws IOException {
        Path file = Files.createFile(folder.resolve("李.csv"));
        Files.createFile(folder.resolve("李.txt"));
        assertThat(StartUp.trueArguments(
                        List.of(), List.of("physiorun.exe", folder + File.separator + "李*.csv"), "Main"))
                .containsExactly(file.toString());
    }

    @Test
    void anArgumentThatCannotBeRecoveredIsRefused() {
        assertThatThrownBy(() -> StartUp.requireWhole(List.of("--subject", "??"), "?"))
                .hasMessageContaining("were lost");
    }
}
