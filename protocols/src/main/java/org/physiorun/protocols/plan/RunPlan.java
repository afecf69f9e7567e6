package org.physiorun.protocols.plan;

import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.physiorun.protocols.model.Protocol;
import org.physiorun.protocols.model.people.Visit;
import org.physiorun.protocols.model.steps.Activity;
import org.physiorun.protocols.model.steps.Arithmetic;
import org.physiorun.protocols.model.steps.Pace;
import org.physiorun.protocols.model.steps.Sound;

/** What one participant goes through, in order. */
public record RunPlan(List<Slot> slots) {
    /**
     * A scene in its place.
     *
     * @param first the place at which its step starts, to which a repeat goes back
     */
    public record Slot(Scene scene, int first, Optional<Guard> guard) {}

    /**
     * The safety net under graded steps.
     *
     * @param recovery the place to which a stop leads
     */
    public record Guard(List<String> reasons, boolean heldKey, int recovery) {}

    /**
     * What makes one person's plan differ from another's.
     *
     * @param enrolment from 1; it picks the row of a counterbalanced order
     * @param attended without anybody to end it, an endless block is given a length
     */
    public record Draw(long seed, int enrolment, boolean attended, Visit visit) {
        public Draw(long seed, int enrolment, boolean attended) {
            this(seed, enrolment, attended, Visit.NONE);
        }
    }

    public static RunPlan of(Protocol protocol, Draw draw) {
        return new Planner(draw).plan(protocol.stepsOf(draw.visit()));
    }

    /** The first person's plan, as a sample. */
    public static RunPlan of(Protocol protocol) {
        return of(protocol, protocol.people().visits().get(0));
    }

    public static RunPlan of(Protocol protocol, Visit visit) {
        return of(protocol, new Draw(0, 1, false, visit));
    }

    /** With both sides of every branch, so that all the stimuli that anybody may get can be prepared. */
    public static RunPlan ofEveryBranch(Protocol protocol) {
        return new Planner(new Draw(0, 1, false)).plan(protocol.steps());
    }

    public List<Scene> scenes() {
        return slots.stream().map(Slot::scene).toList();
    }

    /** The time that it takes, not counting waits. */
    public Duration duration() {
        return scenes().stream().map(Scene::duration).reduce(Duration.ZERO, Duration::plus);
    }

    public Stream<Activity> activities() {
        return scenes().stream()
                .flatMap(scene -> scene instanceof Scene.Timed timed ? Stream.of(timed.activity()) : Stream.empty());
    }

    public Map<String, Activity> activitiesByBlock() {
        Map<String, Activity> activities = new HashMap<>();
        for (Scene scene : scenes()) {
            if (scene instanceof Scene.Timed timed) {
                timed.parts().forEach(part -> activities.put(part.block().id(), timed.activity()));
            }
        }
        return activities;
    }

    /** Each sound that may be played, once. */
    public Set<Sound> sounds() {
        return Stream.concat(
                        scenes().stream()
                                .flatMap(scene -> scene.sounds().stream())
                                .map(Scene.TimedSound::sound),
                        activities()
                                .flatMap(activity -> activity instanceof Pace pace
                                        ? pace.sounds().values().stream()
                                        : activity instanceof Arithmetic
                                                ? Stream.of(Scene.Timed.WRONG_ANSWER)
                                                : Stream.empty()))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    public List<String> videos() {
        return activities()
                .flatMap(
                        activity -> activity instanceof Activity.Video video ? Stream.of(video.file()) : Stream.empty())
                .distinct()
                .toList();
    }
}
