package org.physiorun.runner.devices.drivers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.physiorun.runner.devices.DeviceSpec;
import org.physiorun.runner.devices.FeedDescription;

class DecodersTest {
    private static final List<String> KINDS =
            List.of("text", "counted", "bitalino", "cyton", "olimex", "ads1292r", "spikershield");

    private static StreamLayout layout(String spec, byte[] bytes) {
        DeviceSpec parsed = DeviceSpec.parse(spec);
        return Drivers.named(parsed.driver()).orElseThrow().layout(parsed, bytes);
    }

    /** Samples by their count. */
    private static NavigableMap<Long, double[]> decode(StreamLayout layout, byte[] bytes, Random splits) {
        NavigableMap<Long, double[]> samples = new TreeMap<>();
        Decoder decoder = layout.decoders().get();
        SampleCounter counting = new SampleCounter(layout.wrap(), samples::put);
        for (int from = 0; from < bytes.length; ) {
            int to = Math.min(bytes.length, from + (splits == null ? bytes.length : 1 + splits.nextInt(40)));
            decoder.decode(Arrays.copyOfRange(bytes, from, to), to - from, counting);
            from = to;
        }
        return samples;
    }

    private static List<double[]> decode(String spec, byte[] bytes) {
        return List.copyOf(decode(layout(spec, bytes), bytes, null).values());
    }

    private static byte[] hex(String text) {
        return HexFormat.of().parseHex(text.replace(" ", ""));
    }

    /** The vendor's worked frames. Each is followed by copies with the next counters, as a place takes several frames to trust. */
    @ParameterizedTest
    @CsvSource({
        "00 C8 06, eeg, 512",
        "2C F1 CA 5D, ecg+respiration, 0.55078 -20.703",
        "2B F5 CA 63, eeg+eeg, 701 299",
        "40 55 00 FC 4F 94, eeg+eeg+eeg, 1023 0 341",
        "52 EB 7F 00 2C F1 AA F0, eeg+eeg+eeg+eeg+eeg+eeg, 700 300 1 1022 45 18"
    })
    void bitalino(String frame, String channels, String values) {
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        byte[] bytes = hex(frame);
        for (int i = 0; i < 4; i++) {
            stream.writeBytes(bytes);
            int changed = ((bytes[bytes.length - 1] >> 4) ^ ((bytes[bytes.length - 1] >> 4) + 1)) & 15;
            // The CRC is linear, and x⁴ = x + 1.
            int product = changed ^ changed << 1;
            bytes[bytes.length - 1] ^= (byte) (changed << 4 | (product > 15 ? product ^ 0b10011 : product));
        }
        assertThat(decode("bitalino:p,channels=" + channels, stream.toByteArray()))
                .hasSize(4)
                .first()
                .satisfies(sample -> assertThat(sample)
                        .containsExactly(
                                Stream.of(values.split(" ", -1))
                                        .mapToDouble(Double::parseDouble)
                                        .toArray(),
                                within(1e-3)));
    }

    @Test
    void cyton() {
        String rest = " 00AEC3 FF513D 000001 FFFFFF 7FFFFF 800000 000000 123456 0010 FFF0 1F40 C0";
        assertThat(decode("cyton:p,channels=" + "eeg+".repeat(7) + "eeg", hex("A0 2A" + rest + "A0 2B" + rest))
                        .get(0))
                .containsExactly(
                        DoubleStream.of(44_739, -44_739, 1, -1, 8_388_607, -8_388_608, 0, 1_193_046)
                                .map(count -> count * 0.0223517445)
                                .toArray(),
                        within(1e-3));
    }

    @Test
    void olimex() {
        String rest = " 02BC 0200 0000 03FF 012C 0001 01";
        assertThat(decode(
                                "olimex:p,channels=ecg+skip+eeg+eeg+eeg+emg",
                                hex("A5 5A 02 07" + rest + "A5 5A 02 08" + rest))
                        .get(0))
                .containsExactly(700, 0, 1023, 300, 1);
    }

    @Test
    void ads1292rHoldsItsRespirationBackByItsFiltersDelay() {
        byte[] bytes = hex("0A FA 09 00 02 38 FF 34 12 00 00 48 00 00 00 0B".repeat(81));
        List<double[]> samples = decode("ads1292r:p", bytes);
        assertThat(samples.get(79)[1]).isNaN();
        assertThat(samples.get(80)).containsExactly(new double[] {-4.92, 4660}, within(0.005));
        assertThat(layout("ads1292r:p", bytes).delaySamples()).isEqualTo(80);
        assertThat(decode("ads1292r:p", hex("0A FA 07 00 02 38 FF 00 00 FF FF 48 00 0B"))
                        .get(0))
                .containsExactly(-200, -65_536);
    }

    @Test
    void ads1292rUnwrapsItsRespiration() {
        assertThat(decode("ads1292r:p", stream(new DeviceEmulator("ads1292r"), 0, 1081))
                        .get(1080)[1])
                .isEqualTo(100_000);
    }

    @Test
    void spikerShieldWithAMessageInMidFrame() {
        assertThat(decode(
                        "spikershield:p",
                        hex("84 00 87 FF FF 01 01 80 FF 4556 4E54 3A31 3B FF FF 01 01 81 FF 7F 80 00")))
                .extracting(sample -> sample[0])
                .containsExactly(512.0, 1023.0, 0.0);
        assertThat(decode("spikershield:p,channels=ecg+emg", hex("85 3C 02 2C".repeat(3)))
                        .get(0))
                .containsExactly(700, 300);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "12/512/!/513 | ,channels=ecg | [512.0] [NaN] [513.0]",
                "0/512,300/513 301/5#3,302/nan,303 | ,channels=ecg+respiration | [512.0, 300.0] [513.0, 301.0] [NaN, NaN] [NaN, 303.0]",
                "25/ecg:512\tresp:300.25/Lead check done/ecg: 513, resp: 301 | | [512.0, 300.25] [513.0, 301.0]",
                "resp ecg/300 512/301 520 | | [300.0, 512.0] [301.0, 520.0]",
                "x/7,512/8,400/9,300/10,7/11,8/12,0 | ,channels=ecg | [512.0] [400.0] [300.0] [7.0] [8.0] [0.0]"
            })
    void textLines(String lines, String options, String samples) {
        assertThat(
                        decode(
                                        "text:p" + Objects.toString(options, ""),
                                        (lines + "/").replace("/", "\r\n").getBytes(UTF_8))
                                .stream()
                                .map(Arrays::toString)
                                .collect(Collectors.joining(" ")))
                .isEqualTo(samples);
    }

    @Test
    void channelsThatTheDevicesOwnLabelsContradictAreRefused() {
        assertThatThrownBy(
                        () -> layout("text:p,channels=respiration+ecg", stream(new DeviceEmulator("counted"), 0, 30)))
                .hasMessageContaining("labels value 2 \"ecg\"");
    }

    @ParameterizedTest
    @CsvSource({
        "254 255 0 1, 0 1 2 3",
        "254 255 2 3, 0 1 4 5",
        "5 6 77 8 9, 0 1 3 4",
        "5 6 6 7, 0 1 2",
        "998 999 0 1, 0 1 2 3",
        "5 7 9 10, 0 2 4 5"
    })
    void aCounterGivesGapsOfTheRightLengthAndASpoiltOneGivesNoLeap(String counters, String counts) {
        List<String> seen = new ArrayList<>();
        SampleCounter counting =
                new SampleCounter(FeedDescription.UNKNOWN_WRAP, (count, values) -> seen.add(Long.toString(count)));
        Stream.of(counters.split(" ", -1)).forEach(counter -> counting.take(Long.parseLong(counter), new double[1]));
        assertThat(String.join(" ", seen)).isEqualTo(counts);
    }

    private static byte[] stream(DeviceEmulator emulator, int from, int to) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        IntStream.range(from, to).forEach(n -> bytes.writeBytes(emulator.frame(n)));
        return bytes.toByteArray();
    }

    private static StreamLayout layoutOf(String kind) {
        return layout(
                kind.replace("counted", "text") + ":p,channels=ecg" + (kind.equals("text") ? "+respiration" : ""),
                stream(new DeviceEmulator(kind), 0, 30));
    }

    @Property(seed = "1")
    void theSamplesAreTheSameHoweverTheBytesAreSplitAndThePlaceIsFoundAfterGarbage(
            @ForAll long seed, @ForAll @IntRange(max = 6) int which) {
        Random random = new Random(seed);
        String kind = KINDS.get(which);
        byte[] garbage = new byte[random.nextInt(300)];
        random.nextBytes(garbage);
        byte[] before = stream(new DeviceEmulator(kind), 0, 40);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.write(before, 0, before.length - random.nextInt(3));
        bytes.writeBytes(garbage);
        bytes.writeBytes(stream(new DeviceEmulator(kind), 45, 100));
        NavigableMap<Long, double[]> whole = decode(layoutOf(kind), bytes.toByteArray(), null);
        assertThat(decode(layoutOf(kind), bytes.toByteArray(), random))
                .containsOnlyKeys(whole.keySet())
                .allSatisfy((count, sample) -> assertThat(sample).isEqualTo(whole.get(count)));
        assertThat(whole.descendingMap().values().stream()
                        .limit(50)
                        .map(sample -> DeviceEmulator.countOf(kind, sample[0])))
                .containsExactlyElementsOf(
                        LongStream.iterate(99, n -> n - 1).limit(50).boxed().toList());
    }

    @Property(seed = "1")
    void aByteThatIsLostCostsAGapOfTheRightLength(
            @ForAll @IntRange(min = 2, max = 6) int which,
            @ForAll @IntRange(min = 20, max = 60) int frame,
            @ForAll @IntRange(max = 32) int place) {
        String kind = KINDS.get(which);
        byte[] bytes = stream(new DeviceEmulator(kind), 0, 100);
        int lost = frame * (bytes.length / 100) + place % (bytes.length / 100);
        System.arraycopy(bytes, lost + 1, bytes, lost, bytes.length - lost - 1);
        Map.Entry<Long, double[]> last = decode(layoutOf(kind), Arrays.copyOf(bytes, bytes.length - 1), null)
                .lastEntry();
        assertThat(last.getKey()).isEqualTo(99).isEqualTo(DeviceEmulator.countOf(kind, last.getValue()[0]));
    }
}
