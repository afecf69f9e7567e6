package org.physiorun.protocols.plan;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.physiorun.protocols.model.steps.Activity;
import org.physiorun.protocols.model.steps.Arithmetic;
import org.physiorun.protocols.model.steps.Block;
import org.physiorun.protocols.model.steps.Pace;
import org.physiorun.protocols.support.TypeSwitch;
import org.physiorun.protocols.support.Words;

/** A plan as a person reads it: when, for how long, and what. */
public record Timeline(List<Entry> entries, Duration duration) {
    public record Entry(Duration start, String length, String what) {
        /** Minutes and seconds from the start. */
        public String clock() {
            return Words.clock((double) start.toSeconds());
        }
    }

    public static Timeline of(RunPlan plan) {
        List<Entry> entries = new ArrayList<>();
        Duration start = Duration.ZERO;
        for (RunPlan.Slot slot : plan.slots()) {
            if (slot.scene() instanceof Scene.Timed timed && !timed.parts().isEmpty()) {
                for (Scene.Part part : timed.parts()) {
                    entries.add(new Entry(
                            start.plus(part.offset()),
                            part.block().length().words(),
                            describe(part.block(), timed.activity())));
                }
            } else {
                Duration duration = slot.scene().duration();
                entries.add(new Entry(
                        start, duration.isZero() ? "waits" : Words.duration(duration), describe(slot.scene())));
            }
            start = start.plus(slot.scene().duration());
        }
        return new Timeline(List.copyOf(entries), start);
    }

    /** A few words on a scene, for the operator. */
    public static String describe(Scene scene) {
        String value = scene instanceof Scene.Prompt prompt ? prompt.value() : "";
        return switch (scene.type()) {
            case BLOCK ->
                "block "
                        + ((Scene.Timed) scene)
                                .parts().stream().map(part -> part.block().id()).collect(Collectors.joining(", "));
            case START -> "the " + ((Scene.Prompt) scene).who().name().toLowerCase(Locale.ROOT) + " starts " + value;
            case POSTURE -> "posture " + value;
            case REST, SETTLE, COUNTDOWN, TROUBLE -> scene.type().word();
            case INSTRUCT, CONSENT, QUESTION -> scene.type().word() + " " + Words.quote(scene.text());
        };
    }

    private static String describe(Block block, Activity activity) {
        List<String> parts = new ArrayList<>();
        block.condition().forEach((factor, level) -> parts.add(factor + ": " + level));
        parts.addAll(new TypeSwitch<Activity, List<String>>(Activity.class, activity)
                .when(Activity.Still.class, still -> List.of())
                .when(Pace.class, pace -> List.of(describe(pace)))
                .when(Activity.Hold.class, hold -> List.of("breath-hold"))
                .when(
                        Activity.Valsalva.class,
                        valsalva -> List.of("Valsalva strain of " + Words.duration(valsalva.strain())))
                .when(Activity.StandUp.class, standing -> List.of("standing up"))
                .when(Arithmetic.class, arithmetic -> List.of("arithmetic"))
                .when(Activity.Video.class, video -> List.of("video " + video.file()))
                .when(Activity.Calm.class, calm -> List.of("calm scene"))
                .result());
        return "block " + block.id() + (parts.isEmpty() ? "" : " (" + String.join("; ", parts) + ")");
    }

    private static String describe(Pace pace) {
        Function<Duration, String> hold = length -> length.isZero() ? "" : ", hold " + Words.duration(length);
        return "inhale " + Words.duration(pace.inhale()) + hold.apply(pace.holdIn()) + ", exhale "
                + Words.duration(pace.exhale()) + hold.apply(pace.holdOut())
                + (pace.rampTo().isPresent()
                        ? ", moving to " + Words.number(pace.rampTo().getAsDouble(), 2) + " breaths/min"
                        : "")
                + (pace.varyDepth() + pace.varyPeriod() + pace.am() + pace.fm() > 0 ? ", irregular" : "");
    }
}
