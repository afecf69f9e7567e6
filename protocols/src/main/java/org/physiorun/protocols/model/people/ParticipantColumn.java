package org.physiorun.protocols.model.people;

import java.text.Normalizer;
import java.util.List;
import java.util.Optional;
import org.physiorun.protocols.model.steps.IntRange;
import org.physiorun.protocols.support.BadInput;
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

    /** The value as it is stored: a choice in the protocol's spelling, a number with a decimal point. Empty stays empty. */
    public String checked(String typed) {
        String text = typed.replace('\u00A0', ' ').strip();
        if (text.isEmpty() || allowed().isEmpty()) {
            return text;
        }
        String number = Normalizer.normalize(text, Normalizer.Form.NFKC).replace(',', '.');
        return range.filter(own -> number.matches("-?\\d{1,9}(\\.\\d+)?")
                        && Double.parseDouble(number) >= own.from()
                        && Double.parseDouble(number) <= own.to())
                .map(own -> number)
                .or(() -> choices.stream().filter(text::equalsIgnoreCase).findFirst())
                .orElseThrow(() -> new BadInput(
                        Words.quote(text) + " does not fit " + Words.quote(name) + ". Give " + allowed() + "."));
    }
}
