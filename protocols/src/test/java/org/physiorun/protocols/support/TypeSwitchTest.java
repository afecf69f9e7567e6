package org.physiorun.protocols.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.physiorun.protocols.model.Answers;

class TypeSwitchTest {
    private static TypeSwitch<Answers, String> withoutScale(Answers answers) {
        return new TypeSwitch<Answers, String>(Answers.class, answers)
                .when(Answers.None.class, none -> "none")
                .when(Answers.Free.class, free -> "free")
                .when(Answers.Choice.class, choice -> "choice");
    }

    @Test
    void theCaseOfTheValuesKindIsTaken() {
        assertThat(withoutScale(new Answers.Choice(List.of("a")))
                        .when(Answers.Scale.class, scale -> "scale")
                        .result())
                .isEqualTo("choice");
    }

    @Test
    void aMissedKindIsNamedWhateverTheValue() {
        assertThatThrownBy(withoutScale(new Answers.Choice(List.of("a")))::result)
                .hasMessageContaining("Scale");
    }
}
