package org.physiorun.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.physiorun.analysis.study.transactions.Disk;
import org.physiorun.runner.cli.Cli;

/** The commands in the README and the manual, run in order as a reader would, on stand-ins for the reader's own files. */
class ManualTest {
    private static final Pattern COMMAND = Pattern.compile("(?m)^(?:\\./)?physiorun ([^#\n]*)");
    private static final Pattern FILE =
            Pattern.compile("my-study|class|benches|out|.*\\.(yaml|csv|edf|json|zip|txt|pdf)|benches/.*");

    @TempDir
    Path folder;

    static Stream<Path> pages() {
        return Stream.concat(Stream.of(Path.of("../README.md")), Disk.list(Path.of("../docs")).stream())
                .filter(page -> page.toString().endsWith(".md"));
    }

    @ParameterizedTest
    @MethodSource("pages")
    void itsCommandsRunAndItsLinksLead(Path page) throws IOException {
        String text = Files.readString(page);
        Pattern.compile("\\]\\((?!http)([^)#]+)")
                .matcher(text)
                .results()
                .forEach(link -> assertThat(page.resolveSibling(link.group(1))).exists());
        List<String> lines = Pattern.compile("(?s)```sh\n(.*?)```")
                .matcher(text)
                .results()
                .flatMap(block -> COMMAND.matcher(block.group(1)).results())
                .map(match -> match.group(1).strip())
                .toList();
        if (lines.stream().noneMatch(line -> line.startsWith("init my-study"))) {
            Cli.ok("init", folder.resolve("my-study"), "--protocol", "paced-vs-natural");
        }
        if (!lines.isEmpty()) {
            writeStandIns();
        }
        for (String line : lines) {
            // A simulated person stands in for the sensor, and nobody waits.
            String[] parts = line.replaceFirst("^demo", "demo --subjects 2 --quick --out out")
                    .replaceFirst("^(run \\S+ --subject \\S+).*", "$1 --device sim --headless --speed max")
                    .split(" > ", 2);
            Object[] words = Arrays.stream(parts[0].split(" +", -1))
                    .map(word -> FILE.matcher(word).matches() ? folder.resolve(word) : word)
                    .toArray();
            words[0] = parts[0].split(" ", 2)[0];
            if (line.matches("review .*|devices .+|timing.*")) {
                // These need a window or a port, so only their words are checked.
                Cli.ok(Stream.concat(Arrays.stream(words), Stream.of("--help")).toArray());
            } else {
                Files.writeString(
                        folder.resolve(parts.length > 1 ? parts[1] : "output"),
                        Cli.ok(words).out());
            }
        }
    }

    private void writeStandIns() throws IOException {
        String signals = "time,ecg,resp\n"
                + IntStream.range(0, 20_000)
                        .mapToObj(i -> i / 100.0 + ","
                                + Math.round(1000 * Math.exp(-Math.pow(i % 100 - 50, 2) / 4) + 2 * Math.sin(2 * i))
                                + "," + Math.round(100 * Math.sin(i / 60.0)) + "\n")
                        .collect(Collectors.joining());
        Files.writeString(folder.resolve("p01.csv"), signals);
        Files.writeString(folder.resolve("p02.csv"), signals);
        Files.writeString(folder.resolve("recordings.csv"), "file,subject,block\np01.csv,P03,natural\n");
    }
}
