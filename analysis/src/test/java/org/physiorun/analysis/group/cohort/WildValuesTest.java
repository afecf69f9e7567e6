package org.physiorun.analysis.group.cohort;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WildValuesTest {
    private static double[] numbers(String text) {
        return Arrays.stream(text.split(" ", -1))
                .filter(word -> !word.isEmpty())
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    @ParameterizedTest
    @CsvSource({
        "20 24 31 45 59 38, 999",
        "20 24 31 45 59 38, -99 999",
        "20 24 31 45 59 38, 99",
        "19 20 20 21 22 19, -1",
        "1 2 3 4 5 3, 9",
        "20 24 31 45 59 38, 1998",
        "160 172 181 169 175 190 165, 1.68 1.75",
        "19 20 20 21 22 19 45, ''",
        "62 71 80 99 85 94, ''",
        "-3 -1 0 2 5 9 7, ''",
        "0 0 0 0 0 0 0 1, ''",
        "0 0 0 0 0 2 5 10 20, ''",
        "0.3 0.5 0.8 1.2 2.5 4 11, ''",
    })
    void codesAndSlipsOfTheUnitAreWildAndUnusualValuesAreNot(String ordinary, String wild) {
        assertThat(WildValues.among(numbers(ordinary + " " + wild)))
                .containsExactlyElementsOf(Arrays.stream(numbers(wild)).boxed().toList());
    }
}
