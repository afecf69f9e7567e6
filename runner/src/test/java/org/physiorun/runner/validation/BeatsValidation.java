package org.physiorun.runner.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.physiorun.runner.cli.Cli;

class BeatsValidation {
    /** The annotation codes of beats, flutter waves aside. */
    private static final Set<Integer> BEAT_CODES =
            Set.of(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 25, 30, 34, 35, 38, 41);

    private static final double MIT_RATE_HZ = 360;

    @Test
    void arrhythmiaRecords() throws IOException {
        Match all = Match.NONE;
        for (Path header : PublicData.files("mitdb", ".hea")) {
            all = all.plus(match(header)
                    .printed("mitdb " + header.getFileName().toString().replace(".hea", "")));
        }
        assertThat(all.printed("mitdb, pooled").f1()).isGreaterThan(99.5);
    }

    @Test
    void electrodeMotionNoise() throws IOException {
        assertThat(match(PublicData.files("noise", ".hea").get(0))
                        .printed("noise")
                        .f1())
                .isGreaterThan(88);
    }

    private static Match match(Path header) throws IOException {
        double[] found = Cli.ok("beats", header, "--channel", 1, "--as", "ecg").rows().stream()
                .mapToDouble(row -> Cli.number(row, "time_s"))
                .toArray();
        return Match.of(labelled(PublicData.beside(header, ".hea", ".atr")), found, 0.1);
    }

    private static double[] labelled(Path annotations) throws IOException {
        ByteBuffer words = ByteBuffer.wrap(Files.readAllBytes(annotations)).order(ByteOrder.LITTLE_ENDIAN);
        DoubleStream.Builder beats = DoubleStream.builder();
        int sample = 0;
        for (int word = words.getChar(); word != 0; word = words.getChar()) {
            int code = word >> 10;
            int value = word & 0x3FF;
            if (code == 59) {
                sample += words.getChar() << 16 | words.getChar();
            } else if (code == 63) {
                words.position(words.position() + value + value % 2);
            } else if (code < 59) {
                sample += value;
            }
            if (BEAT_CODES.contains(code)) {
                beats.add(sample / MIT_RATE_HZ);
            }
        }
        return beats.build().toArray();
    }
}
