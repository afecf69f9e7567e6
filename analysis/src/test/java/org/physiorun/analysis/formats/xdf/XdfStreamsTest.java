package org.physiorun.analysis.formats.xdf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.formats.RecordingFiles;
import org.physiorun.analysis.formats.core.LoadedFile;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.formats.core.TrackKind;
import org.physiorun.protocols.model.signals.Channel;

/** Streams as bridges to chest straps really send them. */
class XdfStreamsTest {
    private static final byte[] BOUNDARY = HexFormat.of().parseHex("01120500" + "43a546dccbf5410fb30ed5467383cbe4");

    @TempDir
    Path folder;

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    @BeforeEach
    void begin() {
        out.writeBytes("XDF:".getBytes(UTF_8));
    }

    private void chunk(int tag, int stream, byte[] content) {
        out.writeBytes(ByteBuffer.allocate(11)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put((byte) 4)
                .putInt(content.length + 6)
                .putShort((short) tag)
                .putInt(stream)
                .array());
        out.writeBytes(content);
    }

    private void header(int stream, String name, String type, int rate) {
        chunk(
                2,
                stream,
                ("<info><name>" + name + "</name><type>" + type
                                + "</type><channel_count>1</channel_count><nominal_srate>" + rate
                                + "</nominal_srate><channel_format>double64</channel_format></info>")
                        .getBytes(UTF_8));
    }

    private void samples(int stream, int from, int to, IntToDoubleFunction stamp, IntToDoubleFunction value) {
        IntStream.range(from, to)
                .forEach(i -> chunk(
                        3,
                        stream,
                        ByteBuffer.allocate(19)
                                .order(ByteOrder.LITTLE_ENDIAN)
                                .put(new byte[] {1, 1, 8})
                                .putDouble(stamp.applyAsDouble(i))
                                .putDouble(value.applyAsDouble(i))
                                .array()));
    }

    private LoadedFile load(TrackKind as, String channel) throws IOException {
        return new RecordingFiles()
                .load(
                        Files.write(folder.resolve("a.xdf"), out.toByteArray()),
                        new ReadOptions(
                                Optional.ofNullable(as),
                                Optional.ofNullable(channel),
                                OptionalDouble.empty(),
                                TimeSpan.ALL));
    }

    private Signal ecg(TrackKind as, String channel) throws IOException {
        return load(as, channel).recording().signal(Channel.ECG).orElseThrow();
    }

    @Test
    void framesWithoutARateThatAreStampedOnArrivalAreNotLate() throws IOException {
        header(1, "pacer", "Markers", 0);
        samples(1, 0, 1, i -> 0, i -> 1);
        header(2, "strap", "raw", 0);
        samples(2, 0, 73 * 60, i -> (i / 73 * 73 + 72) / 130.0, i -> i / 130.0);
        Signal ecg = ecg(TrackKind.ECG, "strap");
        assertThat(ecg.rateHz()).isEqualTo(130);
        assertThat(ecg.start()).isCloseTo(0, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"Markers, 0", "RR, 10"})
    void intervalsAreReadWhateverTheStreamDeclares(String type, int rate) throws IOException {
        header(1, "strap", type, rate);
        samples(1, 0, 100, i -> 0.8 * i + 0.02 * (i % 2), i -> i % 2 == 1 ? 820 : 780);
        assertThat(load(TrackKind.INTERVALS, null)
                        .recording()
                        .beats()
                        .orElseThrow()
                        .stretches())
                .singleElement()
                .satisfies(times -> assertThat(times).hasSize(101));
    }

    @Test
    void theRestIsReadAfterADamagedChunk() throws IOException {
        header(1, "strap", "ECG", 100);
        samples(1, 0, 300, i -> i / 100.0, i -> i);
        out.writeBytes("overwritten".getBytes(UTF_8));
        out.writeBytes(BOUNDARY);
        samples(1, 308, 900, i -> i / 100.0, i -> i);
        assertThat(ecg(null, null).samples()[899]).isEqualTo(899);
        assertThat(load(null, null).warnings()).anyMatch(warning -> warning.contains("damaged"));
    }

    @Test
    void twoStrapsAreTwoRecordings() throws IOException {
        for (int stream = 1; stream <= 2; stream++) {
            double level = stream;
            header(stream, "strap-" + stream, "ECG", 100);
            samples(stream, 0, 300, i -> i / 100.0, i -> level);
        }
        assertThatThrownBy(() -> load(null, null)).hasMessageContainingAll("several recordings", "strap-1", "strap-2");
        assertThat(ecg(null, "strap-2").samples()).containsOnly(2);
    }
}
