package org.physiorun.runner.cli.people;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.physiorun.runner.cli.Cli;
import org.physiorun.runner.cli.Main;
import org.physiorun.runner.cli.Studies;

/** A real disk that is full, and files that really cannot be written, also where the tests run as root. */
class DiskTrial {
    private static final boolean ROOT = System.getProperty("user.name").equals("root");

    @TempDir
    Path folder;

    private Path study;

    @BeforeEach
    void recordTwo() throws IOException {
        study = Studies.init(folder, Studies.TWO_BLOCKS);
        Studies.record(study, "A");
        Studies.record(study, "B");
    }

    /** Runs a script in the temporary folder, under the given program. In it, `physiorun` is a command. */
    private String shell(List<String> under, String script) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(Stream.concat(
                        under.stream(),
                        Stream.of(
                                "sh",
                                "-c",
                                "physiorun() { \"$JAVA\" " + Main.class.getName() + " \"$@\"; }; " + script))
                .toList());
        builder.environment()
                .putAll(Map.of(
                        "JAVA",
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "CLASSPATH",
                        System.getProperty("java.class.path")));
        Process process =
                builder.directory(folder.toFile()).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }

    private String withoutRootsRights(String script) throws IOException, InterruptedException {
        return shell(ROOT ? List.of("setpriv", "--bounding-set=-dac_override,-dac_read_search") : List.of(), script);
    }

    @Test
    void readOnlyRawFilesAreRenamedAndWithdrawn() throws IOException, InterruptedException {
        withoutRootsRights(
                "find study/sub-* study/sourcedata -type f -exec chmod a-w {} + && physiorun rename study A Z && physiorun withdraw study --subject B --yes");
        assertThat(Studies.runs(study)).containsExactly("Z 1");
    }

    @Test
    void aReadOnlyFolderIsNamedAndNothingChanges() throws IOException, InterruptedException {
        Map<String, Integer> before = Cli.snapshot(study);
        assertThat(
                        withoutRootsRights(
                                "chmod a-w study/sub-A/beh && ! physiorun rename study A Z; refused=$?; chmod u+w study/sub-A/beh; exit $refused"))
                .contains("sub-A", "read-only");
        assertThat(Cli.snapshot(study)).isEqualTo(before);
    }

    @Test
    void aFullDiskIsNamedAndNothingChanges() throws IOException, InterruptedException {
        Map<String, Integer> before = Cli.snapshot(study);
        assertThat(shell(ROOT ? List.of("unshare", "--mount") : List.of("unshare", "--mount", "--map-root-user"), """
       set -e; mkdir disk; mount -t tmpfs -o size=4m tmpfs disk; cp -r study disk
       cat /dev/zero > disk/filler 2>/dev/null || true
       if physiorun rename disk/study A Z; then exit 1; fi
       cp -r disk/study after
       """))
                .contains("No space left");
        assertThat(Cli.snapshot(folder.resolve("after"))).isEqualTo(before);
    }

    @Test
    void aFolderThatCannotBeListedHoldsNobodyElseUp() throws IOException, InterruptedException {
        withoutRootsRights(
                "chmod 0 study/sub-A/beh && physiorun withdraw study --subject B --yes; status=$?; chmod u+rwx study/sub-A/beh; exit $status");
        assertThat(Studies.runs(study)).containsExactly("A 1");
    }
}
