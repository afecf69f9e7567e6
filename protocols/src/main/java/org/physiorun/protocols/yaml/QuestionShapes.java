package org.physiorun.protocols.yaml;

import java.util.List;
import java.util.Optional;
import org.physiorun.protocols.model.steps.AnswerFormat;
import org.physiorun.protocols.model.steps.IntRange;
import org.physiorun.protocols.model.steps.Step;

/** The steps that ask the participant something. */
final class QuestionShapes {
    private static final int MOST_CHOICES = 11;

    private static final Key<String> ID =
            Key.required("id", Values.NAME, "relaxed", "The name under which the answer is kept.");

    private static final Key<String> RATE = Key.required("rate", Values.TEXT, "How relaxed were you?", "The question.");
    private static final Key<IntRange> SCALE = Key.optional(
            "scale", Quantities.range(-100, 100), "1 to 5", "The points, up to 11 of them. By default, 1 to 5.");
    private static final Key<String> LOW =
            Key.optional("low", Values.NAME, "not at all", "The label of the lowest point.");
    private static final Key<String> HIGH =
            Key.optional("high", Values.NAME, "completely", "The label of the highest point.");
    static final Shape<Step> RATING = new Shape<>(
            "a rating", "Asks for a point on a scale.", List.of(RATE, ID, SCALE, LOW, HIGH), QuestionShapes::rating);

    private static final Key<String> ASK =
            Key.required("ask", Values.TEXT, "Have you had coffee today?", "The question.");
    private static final Key<List<String>> CHOICES = Key.optional(
            "choices",
            Values.distinct(Values.NAME),
            "[none, one cup, more]",
            "The answers to choose from. Without them, the answer is typed.");
    static final Shape<Step> QUESTION = new Shape<>(
            "a question",
            "Asks for a choice, or a short typed answer.",
            List.of(ASK, ID, CHOICES),
            QuestionShapes::question);

    private QuestionShapes() {}

    private static Optional<Step> rating(Section section) {
        IntRange range = section.get(SCALE).orElse(new IntRange(1, 5));
        if (range.size() < 2 || range.size() > MOST_CHOICES) {
            return section.refuse(
                    SCALE, "a scale has 2 to " + MOST_CHOICES + " points. Write one such as \"0 to 10\".");
        }
        return step(
                section,
                RATE,
                new AnswerFormat.Scale(
                        range, section.get(LOW).orElse(""), section.get(HIGH).orElse("")));
    }

    private static Optional<Step> question(Section section) {
        Optional<List<String>> choices = section.get(CHOICES);
        if (choices.filter(all -> all.size() < 2 || all.size() > 9).isPresent()) {
            return section.refuse(CHOICES, "give 2 to 9 different choices, or leave them out for a typed answer.");
        }
        return step(section, ASK, choices.<AnswerFormat>map(AnswerFormat.Choice::new).orElse(new AnswerFormat.Free()));
    }

    private static Optional<Step> step(Section section, Key<String> text, AnswerFormat answers) {
        Optional<String> id = section.get(ID);
        id.ifPresent(name -> section.reading().declareId(name, section.line(ID)));
        return id.flatMap(name -> section.get(text).map(words -> new Step.Question(name, words, answers)));
    }
}
