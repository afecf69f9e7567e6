package org.physiorun.runner.devices.simulated;

import java.util.SplittableRandom;
import org.physiorun.protocols.model.steps.AnswerFormat;
import org.physiorun.protocols.model.steps.Arithmetic;
import org.physiorun.runner.devices.AutomaticResponder;

/** A simulated participant's answers. They follow from the seed, and from nothing that the body does. */
record SimulatedAnswers(ParticipantTraits traits, SplittableRandom random) implements AutomaticResponder {
    @Override
    public String answer(AnswerFormat answers) {
        if (answers instanceof AnswerFormat.Quantity quantity) {
            return Long.toString(quantity.range().from()
                    + Math.round((quantity.range().size() - 1) * random.nextDouble(0.26, 0.36)));
        }
        if (answers instanceof AnswerFormat.Scale scale) {
            double share = Math.max(0, Math.min(0.999, 0.6 + 0.22 * random.nextGaussian()));
            return Integer.toString(
                    scale.range().from() + (int) (share * scale.range().size()));
        }
        return answers instanceof AnswerFormat.Choice choice
                ? choice.choices().get(random.nextInt(choice.choices().size()))
                : "simulated";
    }

    @Override
    public Attempt attempt(Arithmetic.Problem problem) {
        double seconds = 0.8
                * Math.pow(Long.toString(problem.answer()).length(), 2)
                / traits.skill()
                * Math.exp(0.35 * random.nextGaussian());
        return new Attempt(
                Long.toString(problem.answer() + (random.nextDouble() < traits.skill() ? 0 : 10)), 0.5 + seconds);
    }
}
