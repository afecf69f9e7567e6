package org.physiorun.protocols.yaml.language;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.physiorun.protocols.model.analysis.PlannedTest;
import org.physiorun.protocols.model.analysis.StatisticalQuestion;
import org.physiorun.protocols.model.signals.SleepStage;
import org.physiorun.protocols.yaml.parsing.Key;
import org.physiorun.protocols.yaml.parsing.MappingType;
import org.physiorun.protocols.yaml.parsing.NameValues;
import org.physiorun.protocols.yaml.parsing.ParsedMapping;
import org.physiorun.protocols.yaml.parsing.PlainValues;

/** The tests that set indices against each other, or against a limit. */
final class IndexTestKeys {
    private static final Key<String> KEPT =
            Key.required("index", NameValues.INDEX, "rsa_frequency_error", "The index that decides.");
    private static final Key<Double> AT_MOST =
            Key.required("at_most", CommonTestKeys.FIGURE, "15", "The highest value that is kept.");

    private static final Key<StatisticalQuestion.Keep> KEEP = Key.optional(
            "keep",
            new MappingType<>(
                    "a selection",
                    "Keeps only some cases. The result is always given without it too.",
                    List.of(KEPT, AT_MOST),
                    section -> section.get(KEPT)
                            .flatMap(index ->
                                    section.get(AT_MOST).map(limit -> new StatisticalQuestion.Keep(index, limit)))),
            "{index: rsa_frequency_error, at_most: 15}",
            "Repeats the test on some of the cases.");

    private static final Key<List<String>> CORRELATE = Key.required(
            "correlate",
            CommonTestKeys.TWO_INDICES,
            "[breath_frequency, rsa_frequency]",
            "The two indices. The second is regressed on the first.");

    static final MappingType<PlannedTest> CORRELATING = CommonTestKeys.shape(
            "a correlation",
            "Pearson's r over cases, each being one block of one person.",
            List.of(CORRELATE, KEEP),
            (section, where) -> section.get(CORRELATE)
                    .map(two -> new StatisticalQuestion.Correlate(two.get(0), two.get(1), section.get(KEEP))));

    private static final Key<List<String>> AGREE = Key.required(
            "agree", CommonTestKeys.TWO_INDICES, "[breath_amplitude_peak, rsa_power_peak]", "The two indices.");
    private static final Key<Double> TOLERANCE =
            Key.required("to_within", PlainValues.number(0, 1e9), "0.02", "How far apart they may be, in their unit.");

    static final MappingType<PlannedTest> AGREEING = CommonTestKeys.shape(
            "a count of agreements",
            "Counts the cases in which two indices agree.",
            List.of(AGREE, TOLERANCE, KEEP),
            (section, where) -> section.get(AGREE)
                    .flatMap(two -> section.get(TOLERANCE)
                            .map(tolerance -> new StatisticalQuestion.Agree(
                                    two.get(0), two.get(1), tolerance, section.get(KEEP)))));

    private static final Key<String> COUNT = Key.required(
            "count",
            NameValues.INDEX,
            "arv",
            "The index. Every point of its series counts, in a block that was cut short too.");
    private static final Key<Double> AT_LEAST = Key.required("at_least", CommonTestKeys.FIGURE, "0.2", "The limit.");
    static final Key<String> GROUP = Key.optional("by", NameValues.GROUP, "outcome", "Separately for each group.");

    static final MappingType<PlannedTest> COUNTING = CommonTestKeys.shape(
            "a count of people",
            "Counts the people in whom an index ever reaches a limit.",
            List.of(COUNT, AT_LEAST, GROUP),
            (section, where) -> section.get(COUNT)
                    .flatMap(index -> section.get(AT_LEAST)
                            .map(limit -> new StatisticalQuestion.Count(index, limit, section.get(GROUP)))));

    private static final Key<String> SPLIT =
            Key.required("split", NameValues.INDEX, "arv", "The index whose series is split.");
    private static final Key<String> BY =
            Key.required("by", NameValues.INDEX, "balance", "The index whose series splits it.");
    private static final Key<Double> AT =
            Key.required("at", CommonTestKeys.FIGURE, "0", "The value that divides above from below.");

    static final MappingType<PlannedTest> SPLITTING = CommonTestKeys.shape(
            "a split",
            "Compares, within each person, an index while another is above a value with while it is below.",
            List.of(SPLIT, BY, AT),
            (section, where) -> section.get(SPLIT)
                    .flatMap(index -> section.get(BY)
                            .flatMap(by -> section.get(AT).map(at -> new StatisticalQuestion.Split(index, by, at)))));

    private static final Key<List<String>> TRACK =
            Key.required("track", CommonTestKeys.TWO_INDICES, "[heart_ra, breath_ra]", "The two indices.");
    private static final Key<StatisticalQuestion.Part> PART = Key.optional(
            "during",
            PlainValues.choice("a part", StatisticalQuestion.Part.class),
            "first-half",
            "whole (the default), first-half or second-half of each block.");

    static final MappingType<PlannedTest> TRACKING = CommonTestKeys.shape(
            "a correlation over epochs",
            "For each person, Pearson's r of two indices over epochs of 30 s.",
            List.of(TRACK, PART),
            (section, where) -> section.get(TRACK)
                    .map(two -> new StatisticalQuestion.Track(
                            two.get(0), two.get(1), section.get(PART).orElse(StatisticalQuestion.Part.WHOLE))));

    private static final Key<List<SleepStage>> DETECT = Key.required(
            "detect",
            PlainValues.distinct(NameValues.STAGE),
            "[3, 4]",
            "The scored stages to be found: W, 1, 2, 3, 4, R or MT.");
    private static final Key<List<String>> HIGH = Key.optional(
            "high", PlainValues.distinct(NameValues.INDEX), "[heart_ra]", "Indices that should be high in them.");
    private static final Key<List<String>> LOW = Key.optional(
            "low", PlainValues.distinct(NameValues.INDEX), "[breath_cv]", "Indices that should be low in them.");

    private static final Key<StatisticalQuestion.Detect> THEN = Key.optional(
            "then",
            new MappingType<>(
                    "a second detection",
                    "Looks for other stages among the epochs that the first index's cut-off leaves.",
                    List.of(DETECT, HIGH, LOW),
                    section -> detect(section, Optional.empty())),
            "{detect: [R], low: emg_power}",
            "A second step.");

    static final MappingType<PlannedTest> DETECTING = CommonTestKeys.shape(
            "a detection of stages",
            "For each person, the ROC curve of each index over the scored epochs. The indices' areas are compared by paired t tests.",
            List.of(DETECT, HIGH, LOW, THEN),
            (section, where) -> detect(section, section.get(THEN)).map(StatisticalQuestion.class::cast));

    private static final Key<List<String>> ANSWERS = Key.required(
            "answers", PlainValues.distinct(NameValues.QUESTION), "[relaxed]", "The ids of ratings and questions.");

    static final MappingType<PlannedTest> POLLING = CommonTestKeys.shapeOf(
            "a summary of answers",
            "The mean of each rating, and how often each choice was made. To compare conditions, put a rating after each block, and test the index `rating`.",
            List.of(ANSWERS),
            (section, where) -> section.get(ANSWERS).map(StatisticalQuestion.Poll::new));

    private static final Key<List<String>> DESCRIBE =
            Key.required("describe", PlainValues.distinct(NameValues.INDEX), "[mean_hr]", "The indices.");

    static final MappingType<PlannedTest> DESCRIBING = CommonTestKeys.shape(
            "a description",
            "The mean of an index over everyone, with its SD and interval. It tests nothing.",
            List.of(DESCRIBE),
            (section, where) -> section.get(DESCRIBE).map(StatisticalQuestion.Describe::new));

    private IndexTestKeys() {}

    private static Optional<StatisticalQuestion.Detect> detect(
            ParsedMapping section, Optional<StatisticalQuestion.Detect> then) {
        if (!section.has(HIGH) && !section.has(LOW)) {
            return section.refuse(
                    DETECT, "the direction must be stated beforehand. List the indices under \"high\" or \"low\".");
        }
        List<StatisticalQuestion.Sign> signs = Stream.of(HIGH, LOW)
                .flatMap(key -> section.get(key).orElse(List.of()).stream()
                        .map(index -> new StatisticalQuestion.Sign(index, key.equals(HIGH))))
                .toList();
        return section.get(DETECT)
                .filter(stages -> !signs.isEmpty())
                .map(stages -> new StatisticalQuestion.Detect(stages, signs, then));
    }
}
