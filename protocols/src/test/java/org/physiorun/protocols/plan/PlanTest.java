package org.physiorun.protocols.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.physiorun.protocols.model.steps.Block;
import org.physiorun.protocols.model.steps.BreathPhase;
import org.physiorun.protocols.yaml.Protocols;

class PlanTest {

    @Test
    void cuesAreCountedFromTheBlocksStartAndStopAtItsEnd() {
        RunPlan plan = RunPlan.of(Protocols.withSteps("- {block: a, duration: 7 s, pace: {inhale: 2 s, exhale: 3 s}}"));

        assertThat(((Scene.Timed) plan.scenes().get(0)).pacer().orElseThrow().cues())
                .extracting(cue -> cue.offset().toSeconds(), Pacer.Cue::phase)
                .containsExactly(
                        tuple(0L, BreathPhase.INHALE), tuple(2L, BreathPhase.EXHALE), tuple(5L, BreathPhase.INHALE));
    }

    private static RunPlan plan(String steps, long seed, int enrolment) {
        return RunPlan.of(Protocols.withSteps(steps), new RunPlan.Draw(seed, enrolment, true));
    }

    private static Pacer pacer(String duration, String pace, long seed) {
        return ((Scene.Timed) plan("- {block: a, duration: " + duration + ", pace: {" + pace + "}}", seed, 1)
                        .scenes()
                        .get(0))
                .pacer()
                .orElseThrow();
    }

    private static double[] breathStarts(Pacer pacer) {
        return pacer.cues().stream()
                .filter(cue -> cue.phase() == BreathPhase.INHALE)
                .mapToDouble(Pacer.Cue::startSeconds)
                .toArray();
    }

    private static List<String> order(RunPlan plan) {
        return plan.scenes().stream().map(Timeline::describe).toList();
    }

    @Test
    void aRateThatDoesNotDivideAMinuteStillDoesNotDrift() {
        assertThat(breathStarts(pacer("8 h", "rate: 7 a minute", 0))[7 * 479]).isCloseTo(479 * 60, within(1e-5));
    }

    @Test
    void holdsAndARatioShareThePeriodAndTheBarStandsStillInAHold() {
        Pacer pacer = pacer("10 s", "rate: 6, ratio: 1.5, hold_in: 1 s, hold_out: 1.5 s", 0);
        assertThat(pacer.cues()).extracting(Pacer.Cue::seconds).containsExactly(3.0, 1.0, 4.5, 1.5);
        assertThat(DoubleStream.of(0, 1.5, 3, 3.9, 6.25, 9).map(pacer::height).toArray())
                .containsExactly(new double[] {0, 0.5, 1, 1, 0.5, 0}, within(1e-9));
    }

    /** From 6 to 18 a minute over 5 min, the breaths by time t (in min) are 6t + 1.2t². */
    @Test
    void aRampMovesTheRateEvenly() {
        double[] starts = breathStarts(pacer("5 min", "rate: 6, ramp_to: 18", 0));
        assertThat(starts).hasSize(60);
        IntStream.range(0, 60)
                .forEach(k -> assertThat(starts[k] / 10 + 1.2 * Math.pow(starts[k] / 60, 2))
                        .isCloseTo(k, within(1e-4)));
    }

    /** A normal variable held to ±2 has an SD of 0.959. */
    @Test
    void irregularPacingHasTheSpreadAskedForAndFollowsItsSeed() {
        String pace = "rate: 15, vary_period: 10 %, vary_depth: 20 %";
        double[] starts = breathStarts(pacer("8 h", pace, 1));
        double variance = IntStream.range(1, starts.length)
                .mapToDouble(i -> Math.pow(starts[i] - starts[i - 1] - 4, 2))
                .average()
                .orElseThrow();
        assertThat(Math.sqrt(variance)).isCloseTo(0.4 * 0.959, withinPercentage(3));
        assertThat(pacer("1 min", pace, 1)).isEqualTo(pacer("1 min", pace, 1)).isNotEqualTo(pacer("1 min", pace, 2));
        assertThat(pacer("1 h", pace, 1).cues())
                .allSatisfy(cue -> assertThat(cue.to()).isBetween(0.0, 1.0));
    }

    /** The phase is a random walk with a variance of k²/2 a second, which gives a period of 4 s an SD of k√2 / (π/2). */
    @Test
    void aPacerThatFollowsPseudoBreathingHasItsSpreadOfPeriods() {
        double[] starts = breathStarts(pacer("4 h", "rate: 15, am: 0.3, fm: 0.4", 1));
        double variance = IntStream.range(1, starts.length)
                .mapToDouble(i -> Math.pow(starts[i] - starts[i - 1] - 4, 2))
                .average()
                .orElseThrow();
        assertThat(starts.length).isCloseTo(3600, withinPercentage(1));
        assertThat(Math.sqrt(variance)).isCloseTo(0.4 * Math.sqrt(2) / (Math.PI / 2), withinPercentage(8));
    }

    /** Three seconds out, and one in. */
    @Test
    void pseudoBreathingCanBeUneven() {
        assertThat(new PseudoBreathing(0.25, 0, 0, 3).curve(9, new Random(1)))
                .containsExactly(
                        new double[] {1, Math.sqrt(0.75), 0.5, 0, -0.5, -Math.sqrt(0.75), -1, 0, 1}, within(1e-9));
    }

    @Test
    void neighbouringSeedsSpreadARandomLengthOverItsWholeRange() {
        assertThat(LongStream.range(0, 60)
                        .map(seed -> plan("- {block: a, duration: 30 s to 60 s}", seed, 1)
                                        .duration()
                                        .toMillis()
                                / 10_000)
                        .distinct()
                        .boxed())
                .containsOnly(3L, 4L, 5L);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5, 6})
    void counterbalancingPutsEachBlockInEachPlaceAndAfterEachOtherEquallyOften(int n) {
        String steps = IntStream.range(0, n)
                .mapToObj(i -> "{block: b" + i + ", duration: 1 s}")
                .collect(Collectors.joining(", ", "- {order: counterbalanced, steps: [", "]}"));
        int rows = n % 2 == 0 ? n : 2 * n;
        Map<String, Integer> counts = new HashMap<>();
        for (int person = 1; person <= rows; person++) {
            List<String> order = order(plan(steps, 9, person));
            for (int i = 0; i < n; i++) {
                counts.merge(i + order.get(i), 1, Integer::sum);
                if (i > 0) {
                    counts.merge(order.get(i - 1) + order.get(i), 1, Integer::sum);
                }
            }
        }
        assertThat(counts).hasSize(n * n + n * (n - 1));
        assertThat(counts.values()).containsOnly(rows / n);
    }

    @Test
    void aShuffleFollowsItsSeedAndMovesAGroupAsOne() {
        String steps =
                "- {order: shuffled, steps: [{block: a, duration: 1 s}, {order: fixed, steps: [{rest: 1 s}, {block: b, duration: 1 s}]}]}";
        assertThat(LongStream.range(0, 20).mapToObj(seed -> String.join(", ", order(plan(steps, seed, 1)))))
                .containsOnly("block a, rest, block b", "rest, block b, block a");
    }

    @Test
    void aRepeatNumbersItsBlocksAndPutsItsRestOnlyBetweenRounds() {
        String steps = "- {repeat: 2, between: [{rest: 5 s}], steps: [{block: hold, duration: 9 s, hold: {}}]}";
        assertThat(order(plan(steps, 0, 1)))
                .containsExactly("countdown", "block hold-1", "rest", "countdown", "block hold-2");
        assertThat(Protocols.withSteps(steps).blocks()).extracting(Block::id).containsExactly("hold-1", "hold-2");
    }

    @Test
    void theTimelineAddsUpTheBlocks() {
        Timeline timeline =
                Timeline.of(RunPlan.of(Protocols.parse(Protocols.VALID).protocol()));

        assertThat(timeline.entries().stream().map(entry -> entry.start().toSeconds()))
                .containsExactly(0L, 0L, 180L);
        assertThat(timeline.entries().stream().map(Timeline.Entry::length))
                .containsExactly("waits", "3 min", "1 min 30 s");
        assertThat(timeline.duration()).isEqualTo(Duration.ofSeconds(270));
    }
}
