package org.physiorun.analysis.formats.timing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.physiorun.analysis.formats.core.ReadingLog;
import org.physiorun.analysis.formats.core.Track;
import org.physiorun.protocols.support.BadInput;

class BeatListsTest {
    private static final Path FILE = Path.of("rr.csv");
    private final Random random = new Random(1);

    private static String doubts(String unit, int count, IntToDoubleFunction value) {
        ReadingLog log = new ReadingLog();
        double[] values =
                IntStream.range(0, count).mapToDouble(value).map(Math::rint).toArray();
        new BeatLists(FILE, new TimeBase(FILE, OptionalDouble.empty(), log), log)
                .ofIntervals(Track.of(1, "RR", unit, OptionalDouble.empty(), values), Optional.empty());
        return log.takeDoubts().toString();
    }

    @ParameterizedTest
    @CsvSource({"true, 4", "true, 10", "false, 4", "false, 10"})
    void aCurveThroughTheIntervalsIsDoubted(boolean spline, double rateHz) {
        double[] times =
                IntStream.range(0, 400).mapToDouble(beat -> 0.85 * beat).toArray();
        double[] ms = IntStream.range(0, 400)
                .mapToDouble(beat -> 850 + 40 * Math.sin(0.5 * beat) + 20 * random.nextGaussian())
                .toArray();
        UnivariateFunction curve =
                (spline ? new SplineInterpolator() : new LinearInterpolator()).interpolate(times, ms);
        assertThat(doubts("ms", (int) (300 * rateHz), row -> curve.value(row / rateHz)))
                .contains("resampled");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 2, 5})
    void slowBreathingIsSmoothAndRaisesNoDoubt(double noiseMs) {
        assertThat(doubts("ms", 375, beat -> 800 + 80 * Math.sin(0.5 * beat) + noiseMs * random.nextGaussian()))
                .doesNotContain("resampled");
    }

    @Test
    void intervalsIn256thsOfASecondAreDoubted() {
        assertThat(doubts("", 200, beat -> 220 + 8 * random.nextGaussian())).contains("over 200 bpm");
    }

    @Test
    void aColumnOfZerosIsRefused() {
        assertThatThrownBy(() -> doubts("ms", 200, beat -> 0)).isInstanceOf(BadInput.class);
    }
}
