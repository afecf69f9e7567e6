package org.physiorun.analysis.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.physiorun.analysis.detection.SyntheticSignals;

class ExampleTest {
    /** Nine intervals with a mean of 800 ms, each 40 ms from the one before. */
    @Test
    void theManualsExampleRuns() {
        // example
        Physiology rest = Physiology.ofIntervalsMs(800, 840, 800, 760, 800, 840, 800, 760, 800);
        IndexValue rmssd = rest.index("rmssd");
        double ms = rmssd.value().orElseThrow(); // 40
        double[] beats = rest.beatTimesSeconds(); // 0, 0.8, 1.64 ...
        IndexValue lf = rest.index("lf");
        boolean known = lf.value().isPresent(); // false: 7 s are too short
        String why = lf.notes().get(0);
        // end
        assertThat(ms).isCloseTo(40, within(1e-9));
        assertThat(beats).startsWith(0, 0.8, 1.64);
        assertThat(known).isFalse();
        assertThat(why).startsWith("needs");
    }

    @Test
    void theManualShowsThatExample() throws IOException {
        String source = Files.readString(Path.of("src/test/java/org/physiorun/analysis/api/ExampleTest.java"));
        assertThat(Path.of("../docs/library.md"))
                .content(UTF_8)
                .contains(
                        source.substring(source.indexOf("// example") + "// example".length(), source.indexOf("// end"))
                                .stripIndent()
                                .strip());
    }

    @Test
    void signalsAndFilesAreTakenAndBadInputIsRefused(@TempDir Path folder) throws IOException {
        assertThat(Physiology.ofSignal(
                                "respiration",
                                SyntheticSignals.signal(60, 25, time -> Math.sin(Math.PI * time / 2))
                                        .samples(),
                                25)
                        .index("breath_rate")
                        .value()
                        .orElseThrow())
                .isCloseTo(15, within(0.1));
        assertThat(Physiology.read(Files.writeString(folder.resolve("rr.txt"), "800\n".repeat(20)))
                        .index("mean_hr")
                        .value())
                .hasValue(75);
        assertThatThrownBy(() -> Physiology.read(folder.resolve("absent")))
                .isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> Physiology.ofIntervalsMs(0.8, 0.9)).hasMessageContaining("in ms");
    }
}
