package org.physiorun.protocols.yaml;

import java.util.List;
import org.physiorun.protocols.model.Step;

final class InstructShape {
    private static final Key<String> TEXT =
            Key.required("instruct", Values.TEXT, "Sit comfortably.", "What the participant is told.");

    static final Shape<Step> SHAPE = new Shape<>(
            "an instruction",
            "Shows text until the participant goes on.",
            List.of(TEXT),
            section -> section.get(TEXT).map(Step.Instruct::new));

    private InstructShape() {}
}
