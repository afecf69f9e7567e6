package org.physiorun.analysis.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.physiorun.analysis.formats.core.Annotation;
import org.physiorun.analysis.formats.core.FileBytes;
import org.physiorun.analysis.formats.core.FileContents;
import org.physiorun.analysis.formats.core.LoadedFile;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.support.BadInput;

class BinaryFormatsTest {
    static final String VISION = """
        Brain Vision Data Exchange Header File Version 1.0
        [Common infos]
        ; DataFile=old.eeg
        DataFile=v.eeg
        MarkerFile=v.vmrk
        DataFormat=BINARY
        DataOrientation=MULTIPLEXED
        NumberOfChannels=2
        SamplingInterval=4000
        [Binary Infos]
        BinaryFormat=INT_16
        [ASCII Infos]
        DecimalSymbol=,
        SkipColumns=1
        [Channel Infos]
        Ch1=a\\1b
        Ch2=ECG,,0.5,mV
        [Coordinates]
        Ch2=1,90,90
        """;

    @TempDir
    Path folder;

    private FileContents read(String name, byte[] bytes) throws IOException {
        return Formats.read(FileBytes.of(Files.write(folder.resolve(name), bytes)), ReadOptions.NONE);
    }

    private LoadedFile load(String name) throws IOException {
        return new RecordingFiles().load(Files.write(folder.resolve(name), SampleFiles.array(name)), ReadOptions.NONE);
    }

    @ParameterizedTest
    @CsvSource({"35, false", "41, false", "41, true", "84, false", "124, true", "132, false"})
    void biopacHasMixedTypesAndMarkersAndAGapBeforeEachAppendedSegment(int revision, boolean packed)
            throws IOException {
        FileContents file = read(
                "Lesson-L05",
                AcqFiles.of(
                        revision, packed, new double[500], Map.of(0, "Segment 1", 500, "stand", 1500, "Segment 2")));
        assertThat(file.tracks().get(0).values()).containsExactly(1.5, 2.5, 3.5);
        assertThat(file.annotations())
                .containsExactly(
                        new Annotation(0, 1.5, "Segment 1"),
                        new Annotation(0.5, 0, "stand"),
                        new Annotation(1.5, 0.5, "Segment 2"));
        double[] ecg = file.tracks().get(1).values();
        assertThat(Arrays.toString(new double[] {ecg[300], ecg[374], ecg[375]})).isEqualTo("[0.0, NaN, 0.0]");
    }

    @Test
    void labChartsBlocksLieAsTheirDatesSay() throws IOException {
        FileContents file = read("a.mat", SampleFiles.array("labchart-blocks.mat"));
        assertThat(file.tracks())
                .singleElement()
                .satisfies(ecg -> assertThat(Arrays.copyOfRange(ecg.values(), 499, 505))
                        .isEqualTo(new double[] {Double.NaN, 3, 1, 4, 1, 5}));
        assertThat(file.annotations().get(1).text()).isEqualTo("paced");
        assertThat(file.annotations().get(1).time()).isCloseTo(2.008, within(1e-4));
    }

    @Test
    void eachVariableHasItsOwnRateAndBeatsCountSamplesFromOne() throws IOException {
        assertThat(load("packed.mat")
                        .recording()
                        .signal(Channel.RESPIRATION)
                        .orElseThrow()
                        .rateHz())
                .isEqualTo(25);
        assertThat(load("beats.mat")
                        .recording()
                        .beats()
                        .orElseThrow()
                        .stretches()
                        .get(0))
                .containsExactly(new double[] {0, 0.8, 1.7, 2.5, 3.3}, within(1e-9));
        assertThatThrownBy(() -> load("people.mat")).hasMessageContaining("several recordings");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "acq-41",
                "acq-132",
                "acq-124-packed",
                "row.mat",
                "packed.mat",
                "labchart.mat",
                "hdf.mat",
                "opensignals.h5"
            })
    void aCutFileIsRefusedOrHasLostNoSample(String format) throws IOException {
        byte[] whole = SampleFiles.all().get(format);
        int refused = 0;
        for (int length = whole.length - 1; length > 0; length -= 1 + (whole.length - length) / 20) {
            try {
                LoadedFile loaded = new RecordingFiles()
                        .load(
                                Files.write(folder.resolve(length + format), Arrays.copyOf(whole, length)),
                                ReadOptions.NONE);
                assertThat(loaded.recording().signal(Channel.ECG).orElseThrow().samples())
                        .as("%d bytes", length)
                        .containsExactly(SampleFiles.ECG);
            } catch (BadInput e) {
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(20);
    }

    @Test
    void brainVisionIsReadInEitherOrderAndAsText() throws IOException {
        Files.writeString(
                folder.resolve("v.vmrk"), "[Marker Infos]\nMk1=New Segment,,1,1,0\nMk2=Stimulus,S  7,2,2,0\n");
        Files.write(folder.resolve("v.eeg"), new byte[] {1, 0, 2, 0, 3, 0, -4, -1});
        FileContents file = read("v.vhdr", VISION.getBytes(UTF_8));
        assertThat(file.tracks())
                .extracting(track -> track.label() + " " + track.unit())
                .containsExactly("a,b µV", "ECG mV");
        assertThat(file.tracks().get(1).values()).containsExactly(1, -2);
        assertThat(file.annotations())
                .containsExactly(new Annotation(0, 0, "New Segment"), new Annotation(0.004, 0.008, "S  7"));
        assertThat(new RecordingFiles().channels(folder.resolve("v.eeg"), ReadOptions.NONE))
                .hasSize(2);

        String byChannel = VISION.replace("MULTIPLEXED", "VECTORIZED");
        assertThat(read("w.vhdr", byChannel.getBytes(UTF_8)).tracks().get(1).values())
                .containsExactly(1.5, -2);
        Files.writeString(folder.resolve("t.eeg"), "a 1 2\nECG 3,5 -4\n");
        assertThat(read(
                                "t.vhdr",
                                byChannel
                                        .replace("=BINARY", "=ASCII")
                                        .replace("v.eeg", "t.eeg")
                                        .getBytes(UTF_8))
                        .tracks()
                        .get(1)
                        .values())
                .containsExactly(1.75, -2);

        Files.write(folder.resolve("cut.eeg"), new byte[6]);
        FileContents cut = read(
                "c.vhdr",
                VISION.replace("v.eeg", "cut.eeg")
                        .replace("VECTORIZED", "MULTIPLEXED")
                        .getBytes(UTF_8));
        assertThat(cut.tracks().get(0).values()).hasSize(1);
        assertThat(cut.warnings()).anyMatch(warning -> warning.contains("cut short"));
        assertThatThrownBy(() -> read(
                        "c.vhdr",
                        VISION.replace("v.eeg", "cut.eeg")
                                .replace("MULTIPLEXED", "VECTORIZED")
                                .getBytes(UTF_8)))
                .hasMessageContaining("cut short");
        assertThatThrownBy(() -> read(
                        "c.vhdr",
                        VISION.replace("DataFile=", "DataType=FREQUENCYDOMAIN\nDataFile=")
                                .getBytes(UTF_8)))
                .hasMessageContaining("spectra");
        assertThatThrownBy(
                        () -> read("d.vhdr", VISION.replace("v.eeg", "../v.eeg").getBytes(UTF_8)))
                .hasMessageContaining("must lie beside");
    }

    @ParameterizedTest
    @CsvSource({
        "a, 12345678.FIT, Garmin",
        "a.adicht, x, LabChart Reader",
        "a.cmbl, <Document>, export it as CSV",
        "a.xls, ÐÏ\021àx, .xlsx"
    })
    void aFormatThatIsNotReadIsNamed(String name, String start, String advice) {
        assertThatThrownBy(() -> read(name, start.getBytes(ISO_8859_1)))
                .hasMessageContaining("does not read")
                .hasMessageContaining(advice);
    }

    @Test
    void aWfdbRecordWithoutSignalsIsItsAnnotations() throws IOException {
        byte[] header = "r 0 100\n".getBytes(UTF_8);
        assertThatThrownBy(() -> read("r.hea", header)).hasMessageContaining("Name its annotation file");
        Files.write(folder.resolve("r.ecg"), new byte[] {50, 4, 80, 4, 0, 0});
        assertThat(read("r.hea", header).tracks().get(0).values()).containsExactly(0.5, 1.3);
    }
}
