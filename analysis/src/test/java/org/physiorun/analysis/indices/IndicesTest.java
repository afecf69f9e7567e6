package org.physiorun.analysis.indices;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.Recording;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.detection.SyntheticSignals;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.indices.core.IndexResult;
import org.physiorun.analysis.indices.core.Observation;
import org.physiorun.protocols.model.analysis.AnalysisPlan;
import org.physiorun.protocols.model.signals.Channel;

class IndicesTest {
    private static IndexResult compute(String index, Recording recording) {
        return Indices.named(index).compute(Observation.of(recording, AnalysisPlan.NONE));
    }

    private static Recording breathing(double seconds, DoubleUnaryOperator curve) {
        return Recording.of(
                Channel.RESPIRATION,
                new Signal(
                        "",
                        25,
                        0,
                        IntStream.range(0, (int) (25 * seconds))
                                .mapToDouble(i -> curve.applyAsDouble(i / 25.0))
                                .toArray()));
    }

    @Test
    void nothingIsComputedAcrossAGap() {
        Beats beats = new Beats(List.of(
                Beats.ofIntervals(800, 800, 800).times(),
                Beats.ofIntervals(1000, 1000).shifted(12.4).times()));
        assertThat(compute("rmssd", Recording.of(beats)).number()).hasValue(0);
        assertThat(compute("mean_hr", Recording.of(beats)).number()).hasValue(60_000 / 880.0);
    }

    @Test
    void anImpossibleIntervalIsAGap() {
        IndexResult result = compute("mean_hr", Recording.of(Beats.ofIntervals(1000, 1000, 1000, 9000, 1000, 1000)));
        assertThat(result.number()).hasValue(60);
        assertThat(String.join(" ", result.notes())).contains("of the time is usable");
    }

    @Test
    void beatTimesOnACoarseGridAreNotedUnderNep() {
        Beats fine = SyntheticSignals.beats(120, 800, 30, 0.23);
        assertThat(compute("nep", Recording.of(fine)).notes()).isEmpty();
        assertThat(compute(
                                "nep",
                                Recording.of(Beats.of(Arrays.stream(fine.times())
                                        .map(time -> Math.rint(125 * time) / 125)
                                        .toArray())))
                        .notes())
                .singleElement()
                .asString()
                .contains("steps of 8 ms");
    }

    @Test
    void slowBreathingGetsLirrsWarningAndUsualBreathingDoesNot() {
        assertThat(compute("lirr_12s", breathing(90, t -> Math.sin(2 * Math.PI * t * 8 / 60)))
                        .notes())
                .singleElement()
                .asString()
                .contains("about 8 breaths/min");
        assertThat(compute("lirr_12s", breathing(90, t -> Math.sin(2 * Math.PI * t * 15 / 60)))
                        .notes())
                .isEmpty();
    }

    @Test
    void aFlatLineIsNotCalledRegular() {
        Indices.ALL.forEach(index -> assertThat(
                        compute(index.name(), breathing(60, t -> 512)).number())
                .isEmpty());
        assertThat(compute("lirr_4s", breathing(8, t -> 0.1)).number()).isEmpty();
    }

    @Test
    void everyIndexOfEveryOddInputIsAFiniteValueOrAReason() {
        List<Recording> inputs = List.of(
                Recording.of(Beats.NONE),
                Recording.of(Beats.of(1)),
                Recording.of(Beats.of(1, 2)),
                Recording.of(Beats.ofIntervals(800, 800, 800)),
                Recording.of(SyntheticSignals.beats(10, 800, 30, 0.25)),
                Recording.of(SyntheticSignals.beats(400, 800)),
                Recording.of(SyntheticSignals.beats(400, 1000, 50, 0.25)),
                new Recording(breathing(400, Math::sin).signals(), Optional.of(SyntheticSignals.beats(400, 800))),
                breathing(0, Math::sin),
                breathing(0.04, Math::sin),
                breathing(60, t -> Math.sin(Math.PI * t / 2)),
                breathing(60, t -> t),
                breathing(60, t -> Double.NaN));
        for (Recording input : inputs) {
            for (Index index : Indices.ALL) {
                IndexResult result = compute(index.name(), input);
                assertThat(
                                result.number().isPresent()
                                        ? Double.isFinite(result.number().getAsDouble())
                                        : !result.notes().isEmpty())
                        .as(index.name())
                        .isTrue();
                assertThat(String.join(" ", result.notes()))
                        .as(index.name())
                        .doesNotContain("fault in physiorun", "NaN");
            }
        }
    }
}
