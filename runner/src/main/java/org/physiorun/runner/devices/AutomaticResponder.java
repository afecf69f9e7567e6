package org.physiorun.runner.devices;

import org.physiorun.protocols.model.steps.AnswerFormat;
import org.physiorun.protocols.model.steps.Arithmetic;

/** Somebody who answers in a run that waits for nobody. Only a simulated participant is one. */
public interface AutomaticResponder {
    /** What is typed, and how long after the problem was posed. */
    record Attempt(String text, double seconds) {}

    String answer(AnswerFormat answers);

    Attempt attempt(Arithmetic.Problem problem);
}
