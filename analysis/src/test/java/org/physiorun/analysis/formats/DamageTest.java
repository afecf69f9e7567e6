package org.physiorun.analysis.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.formats.core.TrackKind;
import org.physiorun.analysis.study.transactions.Disk;
import org.physiorun.protocols.support.BadInput;

/** Whatever is done to a file, its reader gives a result or a {@link BadInput}. */
class DamageTest {
    private static final List<String> PIECES = List.of(
            "\n", "\t", ",", ";", "\"", "#", "=", "-", "e", "0", "9999999999", "1e308", "NaN", "\0", "{", "[", " ");

    @Property(seed = "1", tries = 12)
    void cutOrMutatedFilesGiveAResultOrAClearError(@ForAll long seed) throws IOException {
        Map<String, byte[]> samples = new TreeMap<>(SampleFiles.all());
        Map.of(
                        "r.hea",
                        "r 2 250 2\nr.dat 212x2:1 200(5)/mV 12 0 0 0 0 II\nr.dat 212 200 12 0 0 0 0 RESP\n",
                        "hrm",
                        "[Params]\nInterval=238\n[HRData]\n800\n812\n",
                        "bci",
                        "%OpenBCI Raw EXG Data\n%Sample Rate = 250 Hz\nSample Index, ECG\n"
                                + SampleFiles.rows("%d, %d\n"),
                        "rr",
                        "time,rr\n0.8,800\n1.65,850\n2.4,750\n3.2,800\n",
                        "polar-rr",
                        "Phone timestamp;RR-interval [ms]\n10:00:01.1;800\n10:00:02.1;850\n10:00:09.1;800\n",
                        "stages",
                        "onset,duration,stage\n0,30,W\n30,60,N2\n",
                        "a_physio.json",
                        "{\"SamplingFrequency\": 9, \"StartTime\": 0, \"Columns\": [\"cardiac\"], \"cardiac\": {\"Units\": \"mV\"}}")
                .forEach((name, text) -> samples.put(name, text.getBytes(UTF_8)));
        samples.put("v.vhdr", BinaryFormatsTest.VISION.getBytes(UTF_8));
        samples.put("v.vmrk", "[Marker Infos]\nMk1=New Segment,,1,1,0\nMk2=New Segment,,3,1,0\n".getBytes(UTF_8));
        samples.put("blocks.mat", SampleFiles.array("labchart-blocks.mat"));
        samples.put("r.qrs", HexFormat.of().parseHex("127003FC284E00003B0425052505250500EC0100701100040000"));
        Path folder = Files.createTempDirectory("damage");
        try {
            Files.write(folder.resolve("r.dat"), new byte[30]);
            Files.write(folder.resolve("v.eeg"), new byte[32]);
            Files.write(folder.resolve("a_physio.tsv.gz"), SampleFiles.gzip("1\n2\n3\n".getBytes(UTF_8)));
            SplittableRandom random = new SplittableRandom(seed);
            for (Map.Entry<String, byte[]> sample : samples.entrySet()) {
                for (int i = 0; i < Integer.getInteger("damage.rounds", 40); i++) {
                    read(Files.write(folder.resolve(sample.getKey()), damaged(sample.getValue(), random)));
                }
                Files.write(folder.resolve(sample.getKey()), sample.getValue());
            }
        } finally {
            Disk.delete(folder);
        }
    }

    private static byte[] damaged(byte[] whole, SplittableRandom random) {
        StringBuilder text = new StringBuilder(new String(whole, ISO_8859_1));
        for (int n = random.nextInt(1, 4); n > 0 && !text.isEmpty(); n--) {
            int at = random.nextInt(text.length());
            String piece = PIECES.get(random.nextInt(PIECES.size()));
            switch (random.nextInt(6)) {
                case 0 -> text.setLength(at);
                case 1 -> text.insert(at, piece);
                case 2 -> text.delete(at, at + random.nextInt(1, 12));
                case 3 -> text.setCharAt(at, (char) random.nextInt(256));
                default -> text.replace(at, at + piece.length(), piece);
            }
        }
        return text.toString().getBytes(ISO_8859_1);
    }

    private static void read(Path file) throws IOException {
        RecordingFiles files = new RecordingFiles();
        for (Runnable reader : List.<Runnable>of(
                () -> files.load(file, ReadOptions.NONE, Optional.of(TrackKind.ECG)),
                () -> files.markers(file, ReadOptions.NONE, Optional.of("1")),
                () -> files.hypnogram(file, ReadOptions.NONE))) {
            try {
                reader.run();
            } catch (BadInput refusal) {
                assertThat(refusal.getMessage())
                        .startsWith(file.getParent().toString())
                        .hasLineCount(1);
            } catch (RuntimeException e) {
                throw new AssertionError(
                        file.getFileName() + ": "
                                + new String(Files.readAllBytes(file), ISO_8859_1).replaceAll("[^!-~\n\t]+", " "),
                        e);
            }
        }
    }
}
