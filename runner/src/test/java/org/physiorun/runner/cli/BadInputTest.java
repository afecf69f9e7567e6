package org.physiorun.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BadInputTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"beats", "breaths", "indices", "check", "import", "manifest", "init", "replay"})
    void aMissingEmptyOrWrongFileGetsOneLine(String command) throws IOException {
        Path study = Studies.init(folder, Studies.TWO_BLOCKS);
        Map<String, Integer> before = Cli.snapshot(study);
        byte[] noise = new byte[4000];
        new Random(1).nextBytes(noise);
        for (Path file : List.of(
                folder.resolve("missing.csv"),
                folder,
                Files.writeString(folder.resolve("empty.csv"), ""),
                Files.writeString(folder.resolve("blank.csv"), "\n \n"),
                Files.writeString(folder.resolve("letter.txt"), "Dear all,\nthe lab is closed.\n"),
                Files.writeString(folder.resolve("wrong.hea"), "no header\n"),
                Files.write(folder.resolve("photo.csv"), noise))) {
            Object[] line = switch (command) {
                case "import" -> new Object[] {command, study, file, "--subject", "A", "--block", "rest"};
                case "manifest" -> new Object[] {"import", study, "--manifest", file};
                case "init" -> new Object[] {command, folder.resolve("new"), "--protocol", file};
                case "replay" ->
                    new Object[] {"run", study, "--subject", "A", "--headless", "--device", "replay:" + file};
                default -> new Object[] {command, file};
            };
            assertThat(Cli.refusal(line)).contains(file.toString());
        }
        assertThat(Cli.snapshot(study)).isEqualTo(before);
        assertThat(folder.resolve("new")).doesNotExist();
    }

    @Test
    void aFolderThatIsNoStudyOrHasNoRunsSaysWhatToDo() throws IOException {
        assertThat(Cli.refusal("analyze", folder)).contains("physiorun init");
        assertThat(Cli.refusal("analyze", Studies.init(folder, Studies.TWO_BLOCKS)))
                .contains("physiorun import");
    }

    @Test
    void checkListsEveryMistakeWithItsLine() throws IOException {
        Path file = Files.writeString(
                folder.resolve("p.yaml"),
                Studies.TWO_BLOCKS.replace("rest, duration", "rest, duraton").replace("mean_hr", "mean_hrr"));
        Cli check = Cli.run("check", file);
        assertThat(check.status()).isEqualTo(1);
        assertThat(check.err().lines())
                .satisfiesExactly(
                        line -> assertThat(line).contains("line 5", "\"duration\""),
                        line -> assertThat(line).contains("line 8", "\"mean_hr\""));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "analyse",
                "frobnicate",
                "demo --subjects 0",
                "import s f",
                "indices f --as ekg",
                "run s --subject A --device sim --headless --speed -2"
            })
    void badUsageExitsWithTwo(String line) {
        Cli result = Cli.run((Object[]) line.split(" ", -1));
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains("--help");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "demo",
                "protocols",
                "check",
                "init",
                "run",
                "import",
                "analyze",
                "recover",
                "beats",
                "indices",
                "timing",
                "schema",
                "devices",
                "review",
                "breaths"
            })
    void eachCommandHasHelpWithAnExample(String command) {
        assertThat(Cli.ok(command, "--help").out())
                .contains("Usage: physiorun " + command, "Example: physiorun " + command);
    }
}
