package org.physiorun.runner.ui.participant;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TypedChoiceTest {
    @ParameterizedTest
    @CsvSource({
        "-2|-1|0|1|2, -2, -2",
        "-2|-1|0|1|2, 2, 2",
        "-2|-1|0|1|2, +2, 2",
        "-2|-1|0|1|2, －２, -2",
        "-2|-1|0|1|2, ー２, -2",
        "-2|-1|0|1|2, -21, 1",
        "-10|-1|0, -10, -10",
        "0|1|2|10, １０, 10",
        "1|2|3, -2, ''",
        "1|2|3, 27, ''",
        "1|2|3, 2.3, ''",
        "0|1|2|3 or more, 1, 1",
        "0|1|2|3 or more, 3, 3 or more",
        "5|10|15, 2, ''",
        "5|10|15, 15, 15",
        "0.5|1|1.5, '1,5', 1.5",
        "none|1-2|3-5, 3, 3-5",
        "none|1-2|3-5, 1-2, 1-2",
        "none|some|much, ２, some",
        "none|some|much, 24, ''",
    })
    void whatIsTypedIsWhatIsMarked(String listed, String keys, String marked) {
        List<String> choices = List.of(listed.split("\\|", -1));
        TypedChoice choice = new TypedChoice(choices);

        int place = keys.chars()
                .map(key -> choice.type(Character.toString(key)))
                .reduce(TypedChoice.NONE, (earlier, later) -> later);

        assertThat(place == TypedChoice.NONE ? "" : choices.get(place)).isEqualTo(marked);
    }
}
