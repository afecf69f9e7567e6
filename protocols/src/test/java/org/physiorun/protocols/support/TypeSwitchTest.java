package org.physiorun.protocols.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.physiorun.protocols.model.steps.AnswerFormat;

class TypeSwitchTest {
    private static TypeSwitch<AnswerFormat, String> withoutScale(AnswerFormat answers) {
        return new TypeSwitch<AnswerFormat, String>(AnswerFormat.class, answers)
                .when(AnswerFormat.None.class, none -> "none")
                .when(AnswerFormat.Quantity.class, quantity -> "quantity")
                .when(AnswerFormat.Free.class, free -> "free")
                .when(AnswerFormat.Choice.class, choice -> "choice");
    }

    @Test
    void theCaseOfTheValuesKindIsTaken() {
        assertThat(withoutScale(new AnswerFormat.Choice(List.of("a")))
                        .when(AnswerFormat.Scale.class, scale -> "scale")
                        .result())
                .isEqualTo("choice");
    }

    @Test
    void aMissedKindIsNamedWhateverTheValue() {
        assertThatThrownBy(withoutScale(new AnswerFormat.Choice(List.of("a")))::result)
                .hasMessageContaining("Scale");
    }
}
