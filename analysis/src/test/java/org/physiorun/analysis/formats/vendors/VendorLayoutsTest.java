package org.physiorun.analysis.formats.vendors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.formats.RecordingFiles;
import org.physiorun.analysis.formats.core.LoadedFile;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.model.signals.RespirationSensor;

/** Text exports of wearables and teaching systems. Each sample's value is its own number, from 0. */
class VendorLayoutsTest {
    @TempDir
    Path folder;

    private static String rows(IntFunction<String> row) {
        return IntStream.range(0, 300).mapToObj(i -> row.apply(i) + "\r\n").collect(Collectors.joining());
    }

    private LoadedFile load(String text, ReadOptions selection) throws IOException {
        return new RecordingFiles().load(Files.writeString(folder.resolve("export.csv"), text), selection);
    }

    static Stream<Arguments> exports() {
        String shimmer = "\"sep=;\"\nRR_TimestampSync_Unix_CAL;RR_ECG_EMG_Status1_CAL;RR_%s_CAL;\nms;no_units;mV;\n"
                + rows(i -> (1.6e12 + i * 1000 / 128.0) + ";128;" + i + ";");
        String apple = "Name,A B\nDevice,\"Watch6,2\"\n%s\n\n\nLead,Lead I\nUnit,µV\n\n";
        return Stream.of(
                Arguments.of("1647318869.00\n64.000000\n" + rows(i -> i + ".00"), Channel.PULSE, 64),
                Arguments.of(shimmer.formatted("PPG_A13"), Channel.PULSE, 128),
                Arguments.of(shimmer.formatted("ECG_LL-RA_24BIT"), Channel.ECG, 128),
                Arguments.of(shimmer.formatted("ECG_RESP_24BIT"), Channel.RESPIRATION, 128),
                Arguments.of(apple.formatted("Sample Rate,512.4 hertz") + rows(i -> i + ".000"), Channel.ECG, 512.4),
                Arguments.of(apple.formatted("Messrate,\"512,4 Hertz\"") + rows(i -> i + ",000"), Channel.ECG, 512.4),
                Arguments.of(
                        IntStream.range(0, 100)
                                .mapToObj(i -> 120 * i + 80 + "," + 2 * i + ",3,PG,1,100," + 3 * i + "," + (3 * i + 1)
                                        + "," + (3 * i + 2) + "\n" + (120 * i + 80) + "," + (2 * i + 1)
                                        + ",1,EA,1,100,0.3\n")
                                .collect(Collectors.joining()),
                        Channel.PULSE,
                        25),
                Arguments.of(
                        "LocalTimestamp,EmotiBitTimestamp,PacketNumber,DataLength,TypeTag,ProtocolVersion,DataReliability,PG\n"
                                + rows(i -> "1700000000.0," + 40 * i + ",7,3,PG,1,100," + i),
                        Channel.PULSE,
                        25),
                Arguments.of(
                        "\"Latest: Time (s)\",\"Latest: Flow Rate (L/s)\"\n" + rows(i -> i / 50.0 + "," + i),
                        Channel.RESPIRATION,
                        50));
    }

    @ParameterizedTest
    @MethodSource("exports")
    void anExportNeedsNoFlag(String text, Channel channel, double rateHz) throws IOException {
        LoadedFile loaded = load(text, ReadOptions.NONE);
        assertThat(loaded.recording().signals()).containsOnlyKeys(channel);
        assertThat(loaded.recording().signals().get(channel).rateHz()).isCloseTo(rateHz, within(1e-6));
        assertThat(loaded.recording().signals().get(channel).samples())
                .isEqualTo(IntStream.range(0, 300).asDoubleStream().toArray());
        assertThat(loaded.warnings()).isEmpty();
    }

    @Test
    void verniersRunsAreApartAndEachVolumeShowsWhichWayIsIn() throws IOException {
        IntFunction<String> run = sign ->
                "Vernier Format 2\nlab.cmbl 05/03/24 09:30 .\nLatest\nTiempo\tTasa de Flujo\tVolumen\nt\tFlujo\tVol\ns\tL/s\tL\n\n"
                        + rows(i -> i / 50.0 + "\t" + sign * Math.cos(i / 50.0) + "\t" + Math.sin(i / 50.0)) + "\n";
        String text = run.apply(1) + run.apply(-1);
        assertThatThrownBy(() -> load(text, ReadOptions.NONE)).hasMessageContainingAll("several recordings", "run 2");
        for (String channel : List.of("1", "3")) {
            assertThat(load(
                                    text,
                                    new ReadOptions(
                                            Optional.empty(),
                                            Optional.of(channel),
                                            OptionalDouble.empty(),
                                            TimeSpan.ALL))
                            .recording()
                            .notes()
                            .inhale())
                    .contains(channel.equals("1") ? RespirationSensor.Direction.UP : RespirationSensor.Direction.DOWN);
        }
    }
}
