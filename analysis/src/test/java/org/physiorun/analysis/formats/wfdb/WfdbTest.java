package org.physiorun.analysis.formats.wfdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.physiorun.analysis.formats.RecordingFiles;
import org.physiorun.analysis.formats.core.LoadedFile;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.support.BadInput;

class WfdbTest {
    @TempDir
    Path folder;

    private LoadedFile load(String header, String hex) throws IOException {
        Files.writeString(folder.resolve("r.hea"), header);
        Files.write(folder.resolve("r.dat"), HexFormat.of().parseHex(hex));
        return new RecordingFiles().load(folder.resolve("r"), ReadOptions.NONE);
    }

    private static double[] samples(LoadedFile loaded, Channel channel) {
        return loaded.recording().signal(channel).orElseThrow().samples();
    }

    /** The first frame is that of MIT-BIH record 100. */
    @Test
    void format212HasItsBaselineSignAndMissingValue() throws IOException {
        LoadedFile loaded = load(
                "# note\nr 2 360 2\nr.dat 212 200 11 1024 995 994 0 MLII\nr.dat 212 200 11 1024 1011 -1037 0 RESP\n",
                "E333F3FF8F00");
        assertThat(samples(loaded, Channel.ECG)).containsExactly(-0.145, -1025 / 200.0);
        assertThat(samples(loaded, Channel.RESPIRATION)).containsExactly(-0.065, Double.NaN);
        assertThat(loaded.warnings()).isEmpty();
    }

    @Test
    void format16HasSeveralRatesSkewAndAnOffset() throws IOException {
        LoadedFile loaded = load(
                "r 2 100 2\nr.dat 16x2+2 2(1)/mV 16 0 0 0 0 ECG\nr.dat 16:1+2 1 16 0 0 0 0 RESP\n",
                "9999" + "0300FFFF0A00" + "050007001400");
        assertThat(loaded.recording().signal(Channel.ECG).orElseThrow().rateHz())
                .isEqualTo(200);
        assertThat(samples(loaded, Channel.ECG)).containsExactly(1, -1, 2, 3);
        assertThat(samples(loaded, Channel.RESPIRATION)).containsExactly(20, Double.NaN);
        assertThat(loaded.warnings()).singleElement().asString().contains("checksum");
    }

    @ParameterizedTest
    @CsvSource({
        "r 1 100 9/r.dat 16, cut short",
        "r 1 100 1/r.dat 310, format 310",
        "r 1 100 1/s.dat 16, is missing",
        "r 2 100 1/r.dat 16, announces 2",
        "r 1 100 1/..\\r.dat 16, beside"
    })
    void aBrokenRecordIsRefused(String header, String message) {
        assertThatThrownBy(() -> load(header.replace('/', '\n'), "01000200"))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining(message);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aSignalFileMayHaveANameThatOnlyWindowsForbids() throws IOException {
        Files.writeString(folder.resolve("r.hea"), "r 1 100 2\nr?10:30.dat 16 1/mV 16 0 0 3 0 ECG\n");
        Files.write(folder.resolve("r?10:30.dat"), HexFormat.of().parseHex("01000200"));
        assertThat(samples(new RecordingFiles().load(folder.resolve("r"), ReadOptions.NONE), Channel.ECG))
                .containsExactly(1, 2);
    }
}
