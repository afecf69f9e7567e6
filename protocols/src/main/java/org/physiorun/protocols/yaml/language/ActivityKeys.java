package org.physiorun.protocols.yaml.language;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.physiorun.protocols.model.steps.Activity;
import org.physiorun.protocols.model.steps.Arithmetic;
import org.physiorun.protocols.model.steps.Block;
import org.physiorun.protocols.model.steps.IntRange;
import org.physiorun.protocols.model.steps.Pace;
import org.physiorun.protocols.model.steps.StartedBy;
import org.physiorun.protocols.model.steps.Step;
import org.physiorun.protocols.support.Words;
import org.physiorun.protocols.yaml.parsing.DurationValues;
import org.physiorun.protocols.yaml.parsing.Key;
import org.physiorun.protocols.yaml.parsing.MappingType;
import org.physiorun.protocols.yaml.parsing.ParseContext;
import org.physiorun.protocols.yaml.parsing.ParsedMapping;
import org.physiorun.protocols.yaml.parsing.PlainValues;
import org.physiorun.protocols.yaml.parsing.QuantityValues;
import org.snakeyaml.engine.v2.nodes.Node;

/** The keys that say how a block starts and what the participant does during it. */
final class ActivityKeys {
    private static final Key<Duration> COUNTDOWN =
            Key.optional("countdown", DurationValues.ANY, "5 s", "The countdown before it. By default, 5 s.");
    private static final MappingType<Activity> HOLD_SHAPE = new MappingType<>(
            "a breath-hold",
            "The participant holds their breath for the block's duration, and can always end it early. The real length is kept.",
            List.of(COUNTDOWN),
            section -> Optional.of(new Activity.Hold(section.get(COUNTDOWN).orElse(Duration.ofSeconds(5)))));

    private static final Key<Duration> STRAIN =
            Key.optional("strain", DurationValues.BRIEF, "15 s", "How long to blow. By default, 15 s.");
    private static final Key<Double> TARGET = Key.optional(
            "mmhg",
            PlainValues.number(10, 60),
            "40",
            "The pressure to keep up, which a gauge shows if the channel `airway` is recorded. By default, 40.");
    private static final MappingType<Activity> VALSALVA_SHAPE = new MappingType<>(
            "a Valsalva strain",
            "The block starts with blowing into a mouthpiece, and must go on for at least 30 s after that.",
            List.of(STRAIN, TARGET, COUNTDOWN),
            section -> Optional.of(new Activity.Valsalva(
                    section.get(COUNTDOWN).orElse(Duration.ofSeconds(5)),
                    section.get(STRAIN).orElse(Duration.ofSeconds(15)),
                    section.get(TARGET).orElse(40.0))));
    private static final MappingType<Activity> STANDING_SHAPE = new MappingType<>(
            "standing up",
            "The block starts with a signal to stand up, so that its start is that moment.",
            List.of(COUNTDOWN),
            section -> Optional.of(new Activity.StandUp(section.get(COUNTDOWN).orElse(Duration.ofSeconds(5)))));

    private static final Key<Arithmetic.Operation> OPERATION = Key.required(
            "operation",
            PlainValues.choice("an operation", Arithmetic.Operation.class),
            "multiply",
            "add, subtract or multiply.");
    private static final Key<IntRange> FIRST = Key.optional(
            "first",
            QuantityValues.range(0, 999_999),
            "10 to 99",
            "Where the first number is drawn from. By default, 10 to 99.");
    private static final Key<IntRange> SECOND =
            Key.optional("second", QuantityValues.range(0, 999_999), "2 to 9", "Likewise for the second.");
    private static final Key<String> WRONG = Key.optional(
            "wrong", PlainValues.NAME, "Wrong answer", "What is shown, with a beep, after a wrong answer.");
    private static final MappingType<Activity> ARITHMETIC_KEYS = new MappingType<>(
            "arithmetic",
            "Seeded problems, one after another. Each problem, answer and response time is kept.",
            List.of(OPERATION, FIRST, SECOND, WRONG),
            section -> section.get(OPERATION)
                    .map(operation -> new Arithmetic(
                            operation,
                            section.get(FIRST).orElse(new IntRange(10, 99)),
                            section.get(SECOND).orElse(new IntRange(10, 99)),
                            section.get(WRONG).orElse(WRONG.example()))));

    static final Key<StartedBy> START = Key.optional(
            "start",
            PlainValues.choice("a way to start", StartedBy.class),
            "participant",
            "Who starts it: auto (the default), participant or operator.");
    private static final Key<String> TEXT =
            Key.optional("text", PlainValues.TEXT, "Breathe as you like.", "What is shown before and during it.");
    private static final Key<Activity> PACE = Key.optional(
            "pace",
            PaceKeys.SHAPE.then((pace, node, reading) -> Optional.of(pace)),
            "{inhale: 2 s, exhale: 2 s}",
            "Paces the breathing.");
    private static final Key<Activity> HOLD =
            Key.optional("hold", HOLD_SHAPE, "{countdown: 5 s}", "Makes it a breath-hold.");
    private static final Key<Activity> VALSALVA =
            Key.optional("valsalva", VALSALVA_SHAPE, "{strain: 15 s}", "Starts it with a Valsalva strain.");
    private static final Key<Activity> STAND_UP =
            Key.optional("stand_up", STANDING_SHAPE, "{countdown: 5 s}", "Starts it with standing up.");
    private static final Key<Activity> PROBLEMS =
            Key.optional("arithmetic", ARITHMETIC_KEYS, "{operation: multiply}", "Sets mental arithmetic.");
    private static final Key<Activity> VIDEO = Key.optional(
            "video",
            PlainValues.TEXT.then(ActivityKeys::video),
            "calm",
            "An H.264 MP4 file in the protocol's folder, which loops if it is short; or `calm`, a generated landscape.");

    private ActivityKeys() {}

    static List<Key<?>> after(Key<?>... own) {
        return Stream.concat(
                        Arrays.stream(own), Stream.of(START, TEXT, PACE, HOLD, VALSALVA, STAND_UP, PROBLEMS, VIDEO))
                .toList();
    }

    static Optional<Step.Measure> measure(ParsedMapping section, List<Block> blocks) {
        List<Key<Activity>> given = Stream.of(PACE, HOLD, VALSALVA, STAND_UP, PROBLEMS, VIDEO)
                .filter(section::has)
                .toList();
        if (given.size() > 1) {
            return section.refuse(
                    given.get(1),
                    "\"" + given.get(0).name() + "\" and \"" + given.get(1).name()
                            + "\" cannot be done at once. Keep one.");
        }
        Activity activity = given.stream()
                .flatMap(key -> section.get(key).stream())
                .findFirst()
                .orElse(new Activity.Still());
        if (activity instanceof Pace pace
                && pace.rampTo().isPresent()
                && blocks.stream().anyMatch(block -> block.length().isEndless())) {
            return section.refuse(PACE, "a ramp needs an end. Give the block a duration.");
        }
        if (activity instanceof Activity.Valsalva valsalva
                && !blocks.isEmpty()
                && blocks.get(0).length().least().compareTo(valsalva.strain().plusSeconds(30)) < 0) {
            return section.refuse(
                    VALSALVA,
                    "the heart's answer comes in the 30 s after the strain. Make the block at least "
                            + Words.duration(valsalva.strain().plusSeconds(30)) + " long.");
        }
        return blocks.isEmpty()
                ? Optional.empty()
                : Optional.of(new Step.Measure(
                        blocks,
                        section.get(START).orElse(StartedBy.AUTO),
                        section.get(TEXT).orElse(""),
                        activity));
    }

    private static Optional<Activity> video(String text, Node node, ParseContext reading) {
        return text.equalsIgnoreCase("calm")
                ? Optional.of(new Activity.Calm())
                : QuantityValues.file(
                                text,
                                node,
                                reading,
                                "an MP4 file. Convert the video to H.264 MP4, or write \"calm\".",
                                List.of(".mp4", ".m4v"))
                        .map(Activity.Video::new);
    }
}
