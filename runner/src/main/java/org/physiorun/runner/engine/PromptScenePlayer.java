package org.physiorun.runner.engine;

import java.util.Optional;
import org.physiorun.analysis.study.storage.Event;
import org.physiorun.protocols.model.steps.AnswerFormat;
import org.physiorun.protocols.plan.RunPlan;
import org.physiorun.protocols.plan.Scene;

/** Plays a scene that waits for an answer. */
final class PromptScenePlayer {
    private final SceneRuntime runtime;
    private final RunPlan.Slot slot;
    private final Scene.Prompt prompt;
    private String answer = "";

    PromptScenePlayer(SceneRuntime runtime, RunPlan.Slot slot, Scene.Prompt prompt) {
        this.runtime = runtime;
        this.slot = slot;
        this.prompt = prompt;
    }

    String answer() {
        return answer;
    }

    SceneEnd play(int place, double due, boolean loaded) {
        Event event = Event.at(runtime.now(), prompt.type().word(), "", prompt.value());
        int turn = runtime.nextTurn();
        runtime.display().show(new DisplayState(turn, turn, place, slot, event.onset(), 0, false, "", false));
        if (!runtime.attended()) {
            runtime.recorder()
                    .log(runtime.respondent()
                            .filter(respondent -> prompt.type() == Scene.Type.QUESTION)
                            .map(respondent -> event.answered(respondent.answer(prompt.answers()), 0)
                                    .withStatus("answered"))
                            .orElse(event.withStatus("unanswered")));
            return new SceneEnd(SceneEnd.Way.ANSWERED, due);
        }
        prompt.sounds().forEach(cued -> runtime.speaker().play(cued.sound()));
        int number = runtime.recorder().begin(event);
        SceneEnd exit = awaitAnswer(turn, loaded);
        if (prompt.spoken()) {
            runtime.speaker().silence();
        }
        double waited = Math.max(0, exit.time() - event.onset());
        runtime.recorder()
                .end(
                        number,
                        exit.way() == SceneEnd.Way.ANSWERED
                                ? event.lasting(waited).answered(answer, waited).withStatus("answered")
                                : event.lasting(waited).withStatus("unanswered"));
        if (exit.way() == SceneEnd.Way.ANSWERED
                && prompt.type() == Scene.Type.CONSENT
                && !answer.equals(
                        ((AnswerFormat.Choice) prompt.answers()).choices().get(0))) {
            runtime.recorder().note("The participant did not consent.");
            return new SceneEnd(SceneEnd.Way.STOP, exit.time());
        }
        return new SceneEnd(exit.way(), runtime.now(), exit.why());
    }

    private SceneEnd awaitAnswer(int turn, boolean loaded) {
        boolean needsKey = slot.guard().filter(RunPlan.Guard::heldKey).isPresent();
        while (true) {
            InputQueue.Stamped stamped = runtime.await(Double.POSITIVE_INFINITY).orElseThrow();
            if (stamped.input() instanceof RunInput.Reply reply
                    && reply.turn() == turn
                    && (!needsKey || runtime.keyHeld())) {
                answer = reply.text();
                return new SceneEnd(SceneEnd.Way.ANSWERED, stamped.time());
            }
            Optional<SceneEnd> exit = runtime.exitFor(stamped, slot, loaded);
            if (exit.isPresent()) {
                return exit.get();
            }
        }
    }
}
