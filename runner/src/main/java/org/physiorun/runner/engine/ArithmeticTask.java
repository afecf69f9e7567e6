package org.physiorun.runner.engine;

import java.util.Optional;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.physiorun.analysis.study.storage.Event;
import org.physiorun.protocols.model.steps.Arithmetic;
import org.physiorun.protocols.plan.Scene;
import org.physiorun.runner.devices.AutomaticResponder;

/** The problems of one stretch of mental arithmetic, and their answers. */
final class ArithmeticTask {
    private final SceneRuntime runtime;
    private final Arithmetic arithmetic;
    private final Random random;
    private Arithmetic.Problem sum;
    private @Nullable Event posed;
    private int number;
    private double posedAt;
    private boolean wrong;
    private Optional<AutomaticResponder.Attempt> attempt = Optional.empty();

    ArithmeticTask(SceneRuntime runtime, Arithmetic arithmetic, long seed) {
        this.runtime = runtime;
        this.arithmetic = arithmetic;
        this.random = new Random(seed);
        this.sum = arithmetic.draw(random);
    }

    String problem() {
        return sum.text();
    }

    boolean wasWrong() {
        return wrong;
    }

    /** The scene's own time stands still in a pause, so a response time leaves pauses out. */
    void pose(double now, double sceneSeconds) {
        posed = Event.at(now, "problem", runtime.block(), sum.text());
        number = runtime.recorder().begin(posed);
        posedAt = sceneSeconds;
        attempt = runtime.respondent().map(respondent -> respondent.attempt(sum));
    }

    /** The scene's time at which a respondent answers; without one, never. */
    double attemptDue() {
        return attempt.map(own -> posedAt + own.seconds()).orElse(Double.POSITIVE_INFINITY);
    }

    void takeAttempt(double time) {
        answer(attempt.orElseThrow().text(), time, attemptDue());
    }

    void answer(String typed, double time, double sceneSeconds) {
        if (posed != null) {
            wrong = !sum.isAnsweredBy(typed);
            runtime.recorder()
                    .end(
                            number,
                            posed.lasting(Math.max(0, time - posed.onset()))
                                    .answered(typed, Math.max(0, sceneSeconds - posedAt))
                                    .withStatus(wrong ? "wrong" : "correct"));
            if (wrong) {
                runtime.speaker().play(Scene.Timed.WRONG_ANSWER);
            }
            sum = arithmetic.draw(random);
            pose(time, sceneSeconds);
        }
    }

    void end(double time) {
        if (posed != null) {
            runtime.recorder()
                    .end(
                            number,
                            posed.lasting(Math.max(0, time - posed.onset())).withStatus("unanswered"));
        }
    }
}
