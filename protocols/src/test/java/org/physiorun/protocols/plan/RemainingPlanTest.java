package org.physiorun.protocols.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.physiorun.protocols.yaml.Protocols;

class RemainingPlanTest {
    private static final String STEPS = """
            - consent: May we record you
            - {posture: supine, settle: 10 s}
            - {block: a, duration: 10 s}
            - {rate: How was it, id: first}
            - instruct: Now the second
            - {block: b, duration: 10 s}
            - {rate: And that, id: second}
            """;

    private static RunPlan remaining(
            String steps, String complete, String begun, Set<RemainingPlan.Answer> answered, boolean loadStopped) {
        return RemainingPlan.of(
                RunPlan.of(Protocols.withSteps(steps)),
                new RemainingPlan.Reached(
                        Set.of(complete.split(" ", -1)), Set.of(begun.split(" ", -1)), answered, loadStopped));
    }

    private static String names(RunPlan plan) {
        return plan.scenes().stream()
                .map(scene ->
                        scene instanceof Scene.Timed timed && !timed.parts().isEmpty()
                                ? timed.parts().get(0).block().id()
                                : scene.type() == Scene.Type.QUESTION
                                        ? ((Scene.Prompt) scene).value()
                                        : scene.type().word())
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource({
        "'', '', false, consent posture settle a first instruct b second",
        "'', a, false, posture settle a first instruct b second",
        "a, a, false, first instruct instruct settle b second",
        "a, a, true, instruct instruct settle b second",
        "a, a b, true, instruct instruct settle b second",
        "a b, a b, true, second",
        "b, a b, true, posture settle a first"
    })
    void eachBlockThatIsLeftHasItsPostureAndItsQuestions(
            String complete, String begun, boolean firstAnswered, String left) {
        assertThat(names(remaining(
                        STEPS,
                        complete,
                        begun,
                        firstAnswered ? Set.of(new RemainingPlan.Answer("a", "first")) : Set.of(),
                        false)))
                .isEqualTo(left);
    }

    @Test
    void gradedStepsKeepTheirWayToTheRecoveryAndAreNotTakenUpAfterAStop() {
        String steps = """
                - {block: base, duration: 10 s}
                - graded: load
                  levels: [{block: low, duration: 10 s}, {block: high, duration: 10 s}]
                  recovery: [{block: after, duration: 10 s}]
                """;

        RunPlan interrupted = remaining(steps, "base low", "base low high", Set.of(), false);

        assertThat(names(interrupted)).isEqualTo("start high after");
        assertThat(interrupted.slots().get(1).first()).isZero();
        assertThat(interrupted.slots().get(1).guard().orElseThrow().recovery()).isEqualTo(2);
        assertThat(names(remaining(steps, "base", "base low", Set.of(), true))).isEqualTo("after");
    }
}
