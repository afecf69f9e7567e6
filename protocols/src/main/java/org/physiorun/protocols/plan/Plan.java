package org.physiorun.protocols.plan;

import java.time.Duration;
import java.util.List;
import org.physiorun.protocols.model.Protocol;
import org.physiorun.protocols.model.Step;

/** What one participant goes through, in order. */
public record Plan(List<Scene> scenes) {

    public static Plan of(Protocol protocol) {
        return new Plan(protocol.steps().stream().map(Plan::scene).toList());
    }

    private static Scene scene(Step step) {
        if (step instanceof Step.Measure measure) {
            Duration duration = measure.block().duration();
            return new Scene.Timed(measure.block(), duration, measure.pace().map(pace -> Pacer.of(pace, duration)));
        }
        return new Scene.Prompt(((Step.Instruct) step).text());
    }

    /** The time that it takes, not counting waits for the participant. */
    public Duration duration() {
        return scenes.stream().map(Scene::duration).reduce(Duration.ZERO, Duration::plus);
    }
}
