package org.physiorun.protocols.yaml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.physiorun.protocols.yaml.Protocols.VALID;
import static org.physiorun.protocols.yaml.Protocols.mistakes;
import static org.physiorun.protocols.yaml.Protocols.parse;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.physiorun.protocols.model.Protocol;
import org.physiorun.protocols.model.analysis.BlockFilter;
import org.physiorun.protocols.model.analysis.PlannedTest;
import org.physiorun.protocols.model.analysis.StatisticalQuestion;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.model.steps.Block;
import org.physiorun.protocols.plan.RunPlan;
import org.physiorun.protocols.yaml.parsing.ProtocolProblem;

class ProtocolFileTest {

    @Test
    void readsBlocksFactorsAndTestsInTheOrderWritten() {
        Protocol protocol = parse(VALID).protocol();

        assertThat(protocol.title()).isEqualTo("example");
        assertThat(protocol.channels()).containsExactly(Channel.RESPIRATION, Channel.ECG);
        assertThat(protocol.blocks().stream().map(Block::id)).containsExactly("paced", "natural");
        assertThat(protocol.design().levels("breathing")).containsExactly("paced", "natural");
        assertThat(protocol.analysis().tests())
                .containsExactly(new PlannedTest(
                        new StatisticalQuestion.Compare(
                                "breathing",
                                Optional.empty(),
                                List.of("lirr_12s", "rmssd"),
                                Optional.empty(),
                                StatisticalQuestion.Correction.HOLM,
                                Map.of(),
                                List.of(),
                                Optional.empty()),
                        BlockFilter.ALL,
                        Optional.empty(),
                        Optional.empty(),
                        List.of()));
    }

    @ParameterizedTest
    @CsvSource({
        "3 min,180000",
        "3min,180000",
        "2 minutes,120000",
        "1 hour 1 minute 5 seconds,3665000",
        "1 min 30 s,90000",
        "2.5 s,2500",
        "750 ms,750",
        "0.5 h,1800000",
        "３ min,180000"
    })
    void readsLengthsOfTime(String typed, long millis) {
        RunPlan plan = RunPlan.of(Protocols.withSteps("- {block: a, duration: " + typed + "}"));

        assertThat(plan.duration()).isEqualTo(Duration.ofMillis(millis));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            duration: 3 min      | duraton: 3 min       | 7  | Did you mean "duration"?
            duration: 3 min      | duration: 3 mins     | 7  | Write "3 min".
            duration: 3 min      | duration: 3 Minutes  | 7  | Write "3 min".
            duration: 3 min      | duration: 5,5 s      | 7  | Write "5.5 s".
            duration: 3 min      | duration: 180        | 7  | has no unit. Write "180 s"
            duration: 3 min      | duration: 3:30       | 7  | "3 min 30 s"
            duration: 3 min      | duration: -3 min     | 7  | is negative
            duration: 3 min      | duration: 0 s        | 7  | too short
            duration: 3 min      | duration: 180 h      | 7  | Check the unit
            duration: 3 min      | duration:            | 7  | has no value
            duration: 3 min      | # none               | 6  | needs "duration"
            inhale: 2 s          | inhale: 2,5 s        | 9  | Write "2.5 s".
            inhale: 2 s          | inhale: 2            | 9  | has no unit
            block: natural       | block: paced         | 10 | already used on line 6
            block: natural       | block: Paced         | 10 | already used on line 6
            block: natural       | blok: natural        | 10 | Did you mean "block"?
            instruct: Sit        | dance: Sit           | 5  | not a kind of step
            instruct: Sit        | instruct: Note: sit  | 5  | in quotes
            rmssd]               | rmsdd]               | 14 | Did you mean "rmssd"?
            rmssd]               | rmssd                | 14 | not closed
            [lirr_12s, rmssd]    | lirr_12s, rmssd      | 14 | needs brackets
            compare: breathing   | compare: breating    | 16 | Did you mean "breathing"?
            compare: breathing   | compare: posture     | 16 | Use one of: breathing.
            {breathing: natural} | {breathing: paced}   | 16 | nothing to compare
            {breathing: natural} | {breathing: b, run: 2} | 12 | already a column
            ecg]                 | ekg]                 | 3  | Did you mean "ecg"?
            format: 1            | format: 2            | 1  | Update physiorun
            name: example        | name: My Study       | 2  | "my-study"
            """)
    void oneMistakeGivesOneMessageWithItsLineAndASuggestion(String right, String wrong, int line, String advice) {
        assertThat(mistakes(VALID.replace(right, wrong))).singleElement().satisfies(mistake -> {
            assertThat(mistake.line()).isEqualTo(line);
            assertThat(mistake.message()).contains(advice);
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 6, 9})
    void nestedRepeatsAreRefusedHoweverManyThereAre(int depth) {
        String steps = "{repeat: 90, steps: [".repeat(depth) + "{block: a, duration: 1 s}" + "]}".repeat(depth);
        assertThat(mistakes("format: 1\nname: a\nsteps: [" + steps + "]\n"))
                .anyMatch(mistake -> mistake.message().contains("over 5000 steps"));
    }

    @Test
    void reportsEveryMistakeAtOnceInTheOrderOfTheLines() {
        String text = VALID.replace("duration: 3 min", "duraton: 3 mins")
                .replace("exhale: 3 s", "exhale: 5,5 s")
                .replace("inhale: 2 s", "inhale: 2")
                .replace("block: natural", "block: paced")
                .replace("90 s", "180")
                .replace("rmssd", "rmsd")
                .replace("compare: breathing", "compare: breath");

        assertThat(mistakes(text).stream().map(ProtocolProblem::line)).containsExactly(7, 7, 9, 9, 10, 11, 14, 16);
    }

    @Test
    void aKeyGivenTwiceIsAMistakeRatherThanTheLastOneWinning() {
        String text = VALID.replace("    duration: 90 s\n", "    duration: 90 s\n    duration: 9 s\n");

        assertThat(mistakes(text))
                .singleElement()
                .satisfies(mistake -> assertThat(mistake.message()).contains("line 11"));
    }

    @Test
    void aTabIsNamed() {
        assertThat(mistakes(VALID.replace("    duration: 90 s", "\tduration: 90 s")))
                .containsExactly(new ProtocolProblem(11, "this line is indented with a tab. Use spaces."));
    }

    @Test
    void namesThatLookLikeNumbersOrBooleansStayText() {
        Block block = Protocols.withSteps("- {block: 007, duration: 1 s, condition: {load: 1.0, drug: no}}")
                .blocks()
                .get(0);

        assertThat(block.id()).isEqualTo("007");
        assertThat(block.condition()).containsExactly(Map.entry("load", "1.0"), Map.entry("drug", "no"));
    }

    @Test
    void anIndexWhoseChannelIsNotListedIsAWarning() {
        assertThat(parse(VALID.replace("[respiration, ecg]", "[respiration]")).warnings())
                .containsExactly(
                        new ProtocolProblem(14, "rmssd needs ecg, which is not listed. Add it to \"channels\"."));
    }

    @Test
    void deepNestingIsRefusedWithoutOverflowingTheStack() {
        assertThat(mistakes("steps: " + "[".repeat(20_000)).get(0).message()).contains("nested");
    }

    @Property(seed = "1", tries = 500)
    void aDamagedProtocolIsReadOrRefusedWithAdvice(
            @ForAll @IntRange(max = 300) int at,
            @ForAll @IntRange(max = 12) int cut,
            @ForAll @IntRange(max = 17) int sign) {
        String text = VALID.substring(0, at) + ":-[]{},\"'&*!|>#\n\t\0".charAt(sign) + VALID.substring(at + cut);

        assertThat(mistakes(text)).allSatisfy(mistake -> {
            assertThat(mistake.line()).isBetween(1, 19);
            assertThat(mistake.message()).doesNotContain("\n", "Exception").matches(".*[.?]");
        });
    }
}
