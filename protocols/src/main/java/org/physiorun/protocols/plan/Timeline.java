package org.physiorun.protocols.plan;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.physiorun.protocols.text.Words;

/** A protocol's steps as a person reads them: when, for how long, and what. */
public record Timeline(List<Entry> entries, Duration duration) {

    public record Entry(Duration start, String length, String what) {}

    public static Timeline of(Plan plan) {
        List<Entry> entries = new ArrayList<>();
        Duration start = Duration.ZERO;
        for (Scene scene : plan.scenes()) {
            entries.add(new Entry(
                    start, scene.duration().isZero() ? "waits" : Words.duration(scene.duration()), describe(scene)));
            start = start.plus(scene.duration());
        }
        return new Timeline(List.copyOf(entries), start);
    }

    private static String describe(Scene scene) {
        if (scene instanceof Scene.Timed timed) {
            List<String> parts = new ArrayList<>();
            timed.block().condition().forEach((factor, level) -> parts.add(factor + ": " + level));
            timed.pacer().ifPresent(pacer -> parts.add(describe(pacer)));
            return "block " + timed.block().id() + (parts.isEmpty() ? "" : " (" + String.join("; ", parts) + ")");
        }
        return "instruct " + Words.quote(((Scene.Prompt) scene).text());
    }

    private static String describe(Pacer pacer) {
        return pacer.cues().stream()
                .map(cue -> cue.phase().word() + " " + Words.duration(cue.length()))
                .distinct()
                .collect(Collectors.joining(", "));
    }
}
