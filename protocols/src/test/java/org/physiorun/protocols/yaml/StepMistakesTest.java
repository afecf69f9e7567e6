package org.physiorun.protocols.yaml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StepMistakesTest {
    private static final String HEAD = "format: 1\nname: example\nsteps:\n  - ";

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{block: a, duration: 9 s, pace: {rate: 6, words: {inhale: 吸って}}} | cannot say \"吸\"",
                "{instruct: Atme ruhig und gleichmäßig., speak: true} | cannot say \"ä\"",
                "{instruct: '...', speak: yes} | no word to say",
                "{block: a, duration: 9 s, pace: {inhale: 2 s}} | either \"inhale\" and \"exhale\"",
                "{block: a, duration: 9 s, pace: {rate: 6, inhale: 2 s}} | either \"inhale\" and \"exhale\"",
                "{block: a, duration: 9 s, pace: {rate: 5,5}} | Write \"5.5\"",
                "{block: a, duration: 9 s, pace: {rate: 30, hold_in: 2 s}} | Lower it",
                "{block: a, duration: 9 s, pace: {rate: 6, vary_period: 0.1}} | \"10 %\"",
                "{block: a, duration: 9 s, pace: {rate: 6, cues: [voice], vary_depth: 10 %}} | only the bar",
                "{block: a, duration: 9 s, pace: {rate: 6, sounds: {inhale: ../in.wav}}} | outside the protocol's folder",
                "{block: a, duration: open, pace: {rate: 6, ramp_to: 9}} | ramp needs an end",
                "{block: a, duration: 9 s, hold: {}, video: calm} | cannot be done at once",
                "{block: a, duration: 60 s to 30 s} | backwards",
                "{block: a, duration: 30 to 60 s} | \"30\" has no unit",
                "{block: a, duration: 9 s, video: film.avi} | MP4",
                "{block: a, duration: 9 s, arithmetic: {operation: multipy}} | \"multiply\"",
                "{rate: How tired, id: tired, scale: 0 to 100} | 2 to 11 points",
                "{activity: x, blocks: [{block: a, duration: open}, {block: b, duration: 1 s}]} | only the last",
                "{order: random, steps: [{rest: 1 s}]} | shuffled",
                "{repeat: 1000, steps: [{repeat: 1000, steps: [{rest: 1 s}]}]} | over 5000 steps",
                "&loop {repeat: 2, steps: [*loop]} | nested",
                "{repeat: 2, steps: [{rest: 1 s}], between: [{block: a, duration: 1 s}]} | cannot stand between",
                "{order: fixed, steps: [{block: a-2, duration: 1 s}, {repeat: 2, steps: [{block: a, duration: 1 s}]}]} | also makes a block \"a-2\"",
                "{graded: tilt, levels: [{block: a, duration: 1 s}]} | needs \"recovery\""
            })
    void eachMistakeIsOneMessageWithItsLine(String step, String message) {
        assertThat(Protocols.mistakes(HEAD + step)).singleElement().satisfies(mistake -> {
            assertThat(mistake.line()).isEqualTo(4);
            assertThat(mistake.message()).contains(message);
        });
    }

    @Test
    void wordsInAnyLanguageAreFineWithTheLabsOwnSoundsIfThoseAreThere(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("p.yaml"),
                HEAD
                        + "{block: a, duration: 9 s, pace: {rate: 6, words: {inhale: 吸って, exhale: 吐いて}, sounds: {inhale: in.wav, exhale: out.wav}}}");
        Files.writeString(folder.resolve("in.wav"), "");
        assertThatThrownBy(() -> ProtocolFile.read(file, Protocols.VOCABULARY))
                .message()
                .contains("no file \"out.wav\"")
                .doesNotContain("\n");
        Files.writeString(folder.resolve("out.wav"), "");
        assertThat(ProtocolFile.read(file, Protocols.VOCABULARY).media()).containsExactly("in.wav", "out.wav");
    }
}
