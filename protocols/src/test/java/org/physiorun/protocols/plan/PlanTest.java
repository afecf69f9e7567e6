package org.physiorun.protocols.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.physiorun.protocols.plan.Pacer.Phase;
import org.physiorun.protocols.yaml.Protocols;

class PlanTest {

    @Test
    void cuesAreCountedFromTheBlocksStartAndStopAtItsEnd() {
        Plan plan = Plan.of(Protocols.withSteps("- {block: a, duration: 7 s, pace: {inhale: 2 s, exhale: 3 s}}"));

        assertThat(((Scene.Timed) plan.scenes().get(0)).pacer().orElseThrow().cues())
                .extracting(cue -> cue.offset().toSeconds(), Pacer.Cue::phase)
                .containsExactly(tuple(0L, Phase.INHALE), tuple(2L, Phase.EXHALE), tuple(5L, Phase.INHALE));
    }

    @Test
    void theTimelineAddsUpTheBlocks() {
        Timeline timeline = Timeline.of(Plan.of(Protocols.parse(Protocols.VALID).protocol()));

        assertThat(timeline.entries().stream().map(entry -> entry.start().toSeconds()))
                .containsExactly(0L, 0L, 180L);
        assertThat(timeline.entries().stream().map(Timeline.Entry::length))
                .containsExactly("waits", "3 min", "1 min 30 s");
        assertThat(timeline.duration()).isEqualTo(Duration.ofSeconds(270));
    }
}
