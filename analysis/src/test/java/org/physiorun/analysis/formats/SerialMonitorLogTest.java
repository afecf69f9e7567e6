package org.physiorun.analysis.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.physiorun.analysis.data.Recording;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.protocols.model.signals.Channel;

class SerialMonitorLogTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theLogOfOurOwnSketchIsReadWithItsRateItsLeadOffAndItsLostLines(boolean stamped) throws IOException {
        StringBuilder log = new StringBuilder("12\tresp:300\r\n");
        for (int n = 0; n < 5000; n++) {
            int ms = (4 * n + 31) / 32 * 32;
            String stamp = stamped ? String.format(Locale.ROOT, "10:15:%02d.%03d -> ", ms / 1000, ms % 1000) : "";
            String ecg = n >= 1000 && n < 1250 ? "!" : "" + (400 + n * 7 % 100);
            log.append(
                    n >= 3000 && n < 3250
                            ? ""
                            : stamp + "n:" + (65_000 + n) % 65_536 + "\tecg:" + ecg + "\tresp:" + (300 + n / 20 % 50)
                                    + "\r\n");
        }
        Recording read = new RecordingFiles()
                .load(
                        Files.writeString(folder.resolve("log.txt"), log),
                        new ReadOptions(Optional.empty(), Optional.empty(), OptionalDouble.empty(), TimeSpan.ALL))
                .recording();
        Signal ecg = read.signal(Channel.ECG).orElseThrow();
        assertThat(ecg.rateHz()).isCloseTo(250, within(0.2));
        assertThat(ecg.seconds()).isCloseTo(20, within(0.05));
        assertThat(ecg.presentSeconds()).isCloseTo(18, within(0.05));
        assertThat(read.signal(Channel.RESPIRATION)).isPresent();
    }
}
