package org.physiorun.runner.engine;

import java.util.Optional;
import org.physiorun.analysis.study.storage.Event;
import org.physiorun.protocols.model.steps.AnswerFormat;
import org.physiorun.protocols.plan.RunPlan;
import org.physiorun.protocols.plan.Scene;

/** Plays a scene that waits for an answer. */
final class PromptAct {
    private final Floor floor;
    private final RunPlan.Slot slot;
    private final Scene.Prompt prompt;
    private String answer = "";

    PromptAct(Floor floor, RunPlan.Slot slot, Scene.Prompt prompt) {
        this.floor = floor;
        this.slot = slot;
        this.prompt = prompt;
    }

    String answer() {
        return answer;
    }

    Exit play(int place, double due, boolean loaded) {
        Event event = Event.at(floor.now(), prompt.type().word(), "", prompt.value());
        int turn = floor.nextTurn();
        floor.stage().show(new Showing(turn, turn, place, slot, event.onset(), 0, false, "", false));
        if (!floor.attended()) {
            floor.recorder()
                    .log(floor.respondent()
                            .filter(respondent -> prompt.type() == Scene.Type.QUESTION)
                            .map(respondent -> event.answered(respondent.answer(prompt.answers()), 0)
                                    .withStatus("answered"))
                            .orElse(event.withStatus("unanswered")));
            return new Exit(Exit.Way.ANSWERED, due);
        }
        prompt.sounds().forEach(cued -> floor.speaker().play(cued.sound()));
        int number = floor.recorder().begin(event);
        Exit exit = awaitAnswer(turn, loaded);
        if (prompt.spoken()) {
            floor.speaker().silence();
        }
        double waited = Math.max(0, exit.time() - event.onset());
        floor.recorder()
                .end(
                        number,
                        exit.way() == Exit.Way.ANSWERED
                                ? event.lasting(waited).answered(answer, waited).withStatus("answered")
                                : event.lasting(waited).withStatus("unanswered"));
        if (exit.way() == Exit.Way.ANSWERED
                && prompt.type() == Scene.Type.CONSENT
                && !answer.equals(((AnswerFormat.Choice) prompt.answers()).choices().get(0))) {
            floor.recorder().note("The participant did not consent.");
            return new Exit(Exit.Way.STOP, exit.time());
        }
        return new Exit(exit.way(), floor.now(), exit.why());
    }

    private Exit awaitAnswer(int turn, boolean loaded) {
        boolean needsKey = slot.guard().filter(RunPlan.Guard::heldKey).isPresent();
        while (true) {
            Inbox.Stamped stamped = floor.await(Double.POSITIVE_INFINITY).orElseThrow();
            if (stamped.input() instanceof Input.Reply reply
                    && reply.turn() == turn
                    && (!needsKey || floor.keyHeld())) {
                answer = reply.text();
                return new Exit(Exit.Way.ANSWERED, stamped.time());
            }
            Optional<Exit> exit = floor.exitFor(stamped, slot, loaded);
            if (exit.isPresent()) {
                return exit.get();
            }
        }
    }
}
