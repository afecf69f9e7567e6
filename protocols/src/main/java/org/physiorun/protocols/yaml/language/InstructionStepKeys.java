package org.physiorun.protocols.yaml.language;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.physiorun.protocols.model.steps.StartedBy;
import org.physiorun.protocols.model.steps.Step;
import org.physiorun.protocols.model.steps.StepDuration;
import org.physiorun.protocols.yaml.parsing.DurationValues;
import org.physiorun.protocols.yaml.parsing.Key;
import org.physiorun.protocols.yaml.parsing.MappingType;
import org.physiorun.protocols.yaml.parsing.ParsedMapping;
import org.physiorun.protocols.yaml.parsing.PlainValues;
import org.physiorun.protocols.yaml.parsing.QuantityValues;

/** The steps that tell the participant something, or give them time. */
final class InstructionStepKeys {
    private static final Key<Boolean> SPEAK =
            Key.optional("speak", QuantityValues.SWITCH, "true", "Also says the text aloud.");
    private static final Key<StartedBy> WAIT_FOR = Key.optional(
            "wait_for",
            PlainValues.choice("somebody to wait for", List.of(StartedBy.PARTICIPANT, StartedBy.OPERATOR)),
            "operator",
            "Who goes on: the participant (by default) or the operator.");

    private static final Key<String> INSTRUCT =
            Key.required("instruct", PlainValues.TEXT, "Sit comfortably.", "What the participant is told.");
    private static final Key<Duration> SHOWN =
            Key.optional("duration", DurationValues.BRIEF, "10 s", "Goes on by itself after this time.");
    static final MappingType<Step> INSTRUCTION = new MappingType<>(
            "an instruction",
            "Shows text until somebody goes on.",
            List.of(INSTRUCT, SPEAK, WAIT_FOR, SHOWN),
            InstructionStepKeys::instruction);

    private static final Key<String> CONSENT = Key.required(
            "consent", PlainValues.TEXT, "I have read the information sheet.", "What the participant agrees to.");
    private static final Key<String> AGREE =
            Key.optional("agree", PlainValues.NAME, "I agree", "The words on the button that goes on.");
    private static final Key<String> DECLINE =
            Key.optional("decline", PlainValues.NAME, "I do not agree", "The words on the button that ends the run.");
    static final MappingType<Step> CONSENTING = new MappingType<>(
            "a consent",
            "Goes on only if the participant agrees. An unattended run records that nobody answered.",
            List.of(CONSENT, AGREE, DECLINE),
            InstructionStepKeys::consent);

    private static final Key<StepDuration> REST = Key.required(
            "rest", DurationValues.RANDOM, "2 min", "How long. `1 min to 2 min` draws a length from the seed.");
    private static final Key<String> TEXT =
            Key.optional("text", PlainValues.TEXT, "Keep still.", "What is shown meanwhile.");
    static final MappingType<Step> RESTING = new MappingType<>(
            "a rest",
            "Time that is recorded, but not analysed.",
            List.of(REST, TEXT),
            section -> section.get(REST)
                    .map(length -> new Step.Rest(length, section.get(TEXT).orElse("Rest."))));

    private static final Key<String> POSTURE = Key.required(
            "posture", PlainValues.NAME, "standing", "The posture to take: standing, seated, supine, or any other.");
    private static final Key<Duration> SETTLE = Key.optional(
            "settle",
            DurationValues.ANY,
            "1 min",
            "How long the body is given to settle, once the posture is confirmed.");
    static final MappingType<Step> POSTURING = new MappingType<>(
            "a posture change",
            "Asks for a posture, waits until it is taken, and lets the body settle.",
            List.of(POSTURE, SETTLE, TEXT, SPEAK, WAIT_FOR),
            InstructionStepKeys::posture);

    private InstructionStepKeys() {}

    private static Optional<Step> instruction(ParsedMapping section) {
        if (section.has(SHOWN) && section.has(WAIT_FOR)) {
            return section.refuse(WAIT_FOR, "an instruction with a duration waits for nobody. Keep one of the two.");
        }
        return section.get(INSTRUCT)
                .map(text -> new Step.Instruct(
                        text,
                        spoken(section, text),
                        section.get(SHOWN),
                        section.get(WAIT_FOR).orElse(StartedBy.PARTICIPANT)));
    }

    private static Optional<Step> consent(ParsedMapping section) {
        String agree = section.get(AGREE).orElse(AGREE.example());
        String decline = section.get(DECLINE).orElse(DECLINE.example());
        return agree.equals(decline)
                ? section.refuse(DECLINE, "both buttons would say the same. Give each its own words.")
                : section.get(CONSENT).map(text -> new Step.Consent(text, agree, decline));
    }

    private static Optional<Step> posture(ParsedMapping section) {
        return section.get(POSTURE).map(name -> {
            String text = section.get(TEXT).orElse(request(name));
            section.reading().declarePosture(name);
            return new Step.Posture(
                    name,
                    text,
                    spoken(section, text),
                    section.get(WAIT_FOR).orElse(StartedBy.PARTICIPANT),
                    section.get(SETTLE).orElse(Duration.ZERO));
        });
    }

    private static String request(String posture) {
        return switch (posture.toLowerCase(Locale.ROOT)) {
            case "standing" -> Step.Posture.STAND;
            case "seated", "sitting" -> "Please sit, and keep still.";
            case "supine", "lying" -> "Please lie on your back, and keep still.";
            default -> "Please take this posture: " + posture + ".";
        };
    }

    private static boolean spoken(ParsedMapping section, String text) {
        boolean spoken = section.get(SPEAK).orElse(false);
        if (spoken) {
            section.reading()
                    .unspeakable(text)
                    .ifPresent(why -> section.refuse(
                            SPEAK, why + " Leave \"speak\" out, set \"language\", or write it in English."));
        }
        return spoken;
    }
}
