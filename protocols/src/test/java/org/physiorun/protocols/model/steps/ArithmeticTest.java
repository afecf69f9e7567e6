package org.physiorun.protocols.model.steps;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArithmeticTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"1009|true", "１００９|true", "1,009|true", "1.009|true", "-1009|false", "10.09|false"})
    void anAnswerIsReadAsItWasMeant(String typed, boolean right) {
        assertThat(new Arithmetic.Problem("1022 - 13", 1009).isAnsweredBy(typed))
                .isEqualTo(right);
    }
}
