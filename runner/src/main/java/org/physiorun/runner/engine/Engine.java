package org.physiorun.runner.engine;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.physiorun.analysis.study.storage.Event;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.protocols.model.steps.AnswerFormat;
import org.physiorun.protocols.model.steps.StartedBy;
import org.physiorun.protocols.model.steps.StepDuration;
import org.physiorun.protocols.plan.RunPlan;
import org.physiorun.protocols.plan.Scene;
import org.physiorun.protocols.plan.Timeline;

/** Takes a plan from scene to scene: on, back for a repeat, past a skip, or to the recovery after a stop. */
final class Engine {
    private static final String AGAIN = "Start the step again";
    private static final String ONWARD = "Go on to the next step";

    private final SceneRuntime runtime;
    private final List<RunPlan.Slot> slots;
    /** The planned seconds before each place, and then in all. An endless scene counts for nothing. */
    private final double[] before;

    private final int[] takes;
    private int place;

    Engine(SceneRuntime runtime, RunPlan plan) {
        this.runtime = runtime;
        this.slots = plan.slots();
        this.takes = new int[slots.size()];
        this.before = new double[slots.size() + 1];
        for (int i = 0; i < slots.size(); i++) {
            before[i + 1] = before[i]
                    + (slots.get(i).scene() instanceof Scene.Timed timed
                                    && timed.seconds() < StepDuration.LONGEST.toSeconds()
                            ? timed.seconds()
                            : 0);
        }
    }

    RunInfo.Ending play(double start) {
        SceneEnd exit = new SceneEnd(SceneEnd.Way.ANSWERED, start);
        while (place < slots.size()) {
            exit = playScene(exit);
            if (exit.way() == SceneEnd.Way.FAULT) {
                exit = afterFault(exit);
            }
            if (exit.way() == SceneEnd.Way.STOP) {
                return RunInfo.Ending.STOPPED;
            }
            place = next(exit.way());
        }
        return RunInfo.Ending.FINISHED;
    }

    private SceneEnd playScene(SceneEnd last) {
        runtime.retrySound();
        RunPlan.Slot slot = slots.get(place);
        if (slot.scene() instanceof Scene.Prompt prompt) {
            progress(() -> 0);
            return new PromptScenePlayer(runtime, slot, prompt).play(place, last.time(), isLoaded());
        }
        TimedScenePlayer act = new TimedScenePlayer(runtime, place, slot, openingSounds(place + 1), takes[place]++);
        progress(act::seconds);
        // A scene that was due during a stall is played whole, from now.
        boolean needsLead = last.time() < runtime.lastStall().to()
                || (last.way() != SceneEnd.Way.ON_TIME
                        && !openingSounds(place).isEmpty()
                        && runtime.speaker().leadSeconds() > 0);
        return act.play(
                needsLead
                        ? Math.max(runtime.now(), last.time())
                                + runtime.speaker().leadSeconds()
                        : last.time());
    }

    private void progress(DoubleSupplier inScene) {
        double done = before[place];
        double next = before[place + 1];
        runtime.onTick(() -> runtime.display()
                .progress(Math.min(next, done + inScene.getAsDouble()) / Math.max(1e-9, before[slots.size()])));
    }

    /** Whether an earlier level of the same graded steps has been reached. */
    private boolean isLoaded() {
        return place > 0
                && slots.get(place).guard().isPresent()
                && slots.get(place).guard().equals(slots.get(place - 1).guard());
    }

    private List<Scene.TimedSound> openingSounds(int at) {
        return at < slots.size() && slots.get(at).scene() instanceof Scene.Timed timed
                ? timed.sounds().stream()
                        .filter(cued -> cued.seconds() < runtime.speaker().leadSeconds())
                        .toList()
                : List.of();
    }

    /** Under a graded load nobody is kept waiting. Elsewhere the operator decides, if there is one. */
    private SceneEnd afterFault(SceneEnd fault) {
        RunPlan.Slot slot = slots.get(place);
        if (slot.guard().isPresent()) {
            return new SceneEnd(SceneEnd.Way.RECOVER, runtime.now());
        }
        if (!runtime.attended()) {
            return new SceneEnd(SceneEnd.Way.STOP, runtime.now());
        }
        Scene.Prompt question = new Scene.Prompt(
                Scene.Type.TROUBLE,
                fault.why(),
                fault.why(),
                false,
                StartedBy.OPERATOR,
                new AnswerFormat.Choice(List.of(AGAIN, ONWARD)));
        PromptScenePlayer act =
                new PromptScenePlayer(runtime, new RunPlan.Slot(question, slot.first(), Optional.empty()), question);
        SceneEnd exit = act.play(place, runtime.now(), false);
        if (exit.way() == SceneEnd.Way.STOP
                || (slot.scene().type() != Scene.Type.CONSENT
                        && (exit.way() == SceneEnd.Way.SKIP || act.answer().equals(ONWARD)))) {
            return new SceneEnd(exit.way() == SceneEnd.Way.STOP ? SceneEnd.Way.STOP : SceneEnd.Way.SKIP, exit.time());
        }
        return new SceneEnd(SceneEnd.Way.FAULT, exit.time());
    }

    private int next(SceneEnd.Way way) {
        RunPlan.Slot slot = slots.get(place);
        return switch (way) {
            case ON_TIME, ANSWERED, STOP -> place + 1;
            case SKIP ->
                IntStream.range(place, slots.size())
                        .filter(i -> slots.get(i).first() != slot.first())
                        .findFirst()
                        .orElse(slots.size());
            case RECOVER -> slot.guard().orElseThrow().recovery();
            case FAULT -> slot.first();
            case REPEAT -> repeated();
        };
    }

    /** The step of the block under way or, between blocks, of the last one played. */
    private int repeated() {
        int block = IntStream.iterate(place, i -> i >= 0, i -> i - 1)
                .filter(i -> takes[i] > 0 && slots.get(i).scene().type() == Scene.Type.BLOCK)
                .findFirst()
                .orElse(place);
        String what = Timeline.describe(slots.get(block).scene());
        runtime.recorder().log(Event.at(runtime.now(), "repeat", "", what));
        runtime.recorder().note("The operator repeated a step: " + what + ".");
        return slots.get(block).first();
    }
}
