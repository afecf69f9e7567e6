package org.physiorun.protocols.yaml.language;

import java.util.List;
import java.util.Optional;
import org.physiorun.protocols.model.steps.AnswerFormat;
import org.physiorun.protocols.model.steps.IntRange;
import org.physiorun.protocols.model.steps.Step;
import org.physiorun.protocols.yaml.parsing.Key;
import org.physiorun.protocols.yaml.parsing.MappingType;
import org.physiorun.protocols.yaml.parsing.ParsedMapping;
import org.physiorun.protocols.yaml.parsing.PlainValues;
import org.physiorun.protocols.yaml.parsing.QuantityValues;

/** The steps that ask the participant something. */
final class QuestionStepKeys {
    private static final int MOST_CHOICES = 11;

    private static final Key<String> ID =
            Key.required("id", PlainValues.NAME, "relaxed", "The name under which the answer is kept.");

    private static final Key<String> RATE =
            Key.required("rate", PlainValues.TEXT, "How relaxed were you?", "The question.");
    private static final Key<IntRange> SCALE = Key.optional(
            "scale", QuantityValues.range(-100, 100), "1 to 5", "The points, up to 11 of them. By default, 1 to 5.");
    private static final Key<String> LOW =
            Key.optional("low", PlainValues.NAME, "not at all", "The label of the lowest point.");
    private static final Key<String> HIGH =
            Key.optional("high", PlainValues.NAME, "completely", "The label of the highest point.");
    static final MappingType<Step> RATING = new MappingType<>(
            "a rating", "Asks for a point on a scale.", List.of(RATE, ID, SCALE, LOW, HIGH), QuestionStepKeys::rating);

    private static final Key<String> ASK =
            Key.required("ask", PlainValues.TEXT, "Have you had coffee today?", "The question.");
    private static final Key<List<String>> CHOICES = Key.optional(
            "choices",
            PlainValues.distinct(PlainValues.NAME),
            "[none, one cup, more]",
            "The answers to choose from. Without them, the answer is typed.");
    static final MappingType<Step> QUESTION = new MappingType<>(
            "a question",
            "Asks for a choice, or a short typed answer.",
            List.of(ASK, ID, CHOICES),
            QuestionStepKeys::question);

    private static final Key<String> ENTER = Key.required(
            "enter",
            PlainValues.TEXT,
            "Systolic pressure by the cuff, while lying",
            "What to read from another instrument.");
    private static final Key<String> NAME = Key.required(
            "id",
            PlainValues.NAME,
            "cuff",
            "Its name. The index `reading(cuff)` then gives each block the value that was entered after it, so the same id may follow several blocks.");
    private static final Key<String> UNIT = Key.required("unit", PlainValues.NAME, "mmHg", "Its unit.");
    private static final Key<IntRange> RANGE = Key.required(
            "range",
            QuantityValues.range(-1_000_000, 1_000_000),
            "60 to 250",
            "The plausible values. Any other is not taken.");
    static final MappingType<Step> READING = new MappingType<>(
            "a reading",
            "Asks for a number. It may be left empty, if it could not be measured.",
            List.of(ENTER, NAME, UNIT, RANGE),
            QuestionStepKeys::reading);

    private QuestionStepKeys() {}

    private static Optional<Step> reading(ParsedMapping section) {
        return section.get(NAME)
                .flatMap(id -> section.get(UNIT)
                        .flatMap(unit -> section.get(RANGE)
                                .flatMap(range -> section.get(ENTER).map(text -> {
                                    section.reading().declareReading(id, unit, section.line(NAME));
                                    return new Step.Question(id, text, new AnswerFormat.Quantity(unit, range));
                                }))));
    }

    private static Optional<Step> rating(ParsedMapping section) {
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

    private static Optional<Step> question(ParsedMapping section) {
        Optional<List<String>> choices = section.get(CHOICES);
        if (choices.filter(all -> all.size() < 2 || all.size() > 9).isPresent()) {
            return section.refuse(CHOICES, "give 2 to 9 different choices, or leave them out for a typed answer.");
        }
        return step(
                section,
                ASK,
                choices.<AnswerFormat>map(AnswerFormat.Choice::new).orElse(new AnswerFormat.Free()));
    }

    private static Optional<Step> step(ParsedMapping section, Key<String> text, AnswerFormat answers) {
        Optional<String> id = section.get(ID);
        id.ifPresent(name -> section.reading().declareId(name, section.line(ID)));
        return id.flatMap(name -> section.get(text).map(words -> new Step.Question(name, words, answers)));
    }
}
