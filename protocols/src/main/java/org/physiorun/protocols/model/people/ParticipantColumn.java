package org.physiorun.protocols.model.people;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.physiorun.protocols.model.steps.IntRange;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.TypedText;
import org.physiorun.protocols.support.Words;

/**
 * A column of participants.tsv that is asked for at enrolment. With neither choices nor a range, it takes any text.
 */
public record ParticipantColumn(String name, List<String> choices, Optional<IntRange> range) {
    public static ParticipantColumn text(String name) {
        return new ParticipantColumn(name, List.of(), Optional.empty());
    }

    /** What it takes, or empty for any text. */
    public String allowed() {
        return range.map(own -> "a number from " + own.from() + " to " + own.to())
                .orElse(choices.isEmpty() ? "" : "one of " + String.join(", ", choices));
    }

    /** The value as it is stored: a choice in the protocol's spelling, a number with a decimal point. Empty if it does not fit. */
    public Optional<String> fitted(String typed) {
        String text = typed.replace('\u00A0', ' ').strip();
        if (allowed().isEmpty()) {
            return Optional.of(text);
        }
        return range.filter(limits -> TypedText.number(text) >= limits.from() && TypedText.number(text) <= limits.to())
                .map(limits -> TypedText.plain(text).replace(',', '.'))
                .or(() -> choices.stream().filter(text::equals).findFirst())
                .or(() -> choices.stream()
                        .filter(choice -> meaning(choice).equals(meaning(text)))
                        .findFirst());
    }

    /** As {@link #fitted}, for what somebody is entering. Empty stays empty. */
    public String checked(String typed) {
        return typed.replace('\u00A0', ' ').isBlank()
                ? ""
                : fitted(typed)
                        .orElseThrow(() -> new BadInput(Words.quote(typed.strip()) + " does not fit "
                                + Words.quote(name) + ". Give " + allowed() + "."));
    }

    /** Equal for cells that say the same: "Male" and "male", or 1 and 1.0. */
    public static String meaning(String cell) {
        return Double.isNaN(TypedText.number(cell))
                ? TypedText.plain(cell).toLowerCase(Locale.ROOT)
                : Words.exact(TypedText.number(cell));
    }
}
