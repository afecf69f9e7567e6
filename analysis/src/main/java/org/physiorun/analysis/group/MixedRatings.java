package org.physiorun.analysis.group;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.physiorun.analysis.group.cohort.Cohort;
import org.physiorun.analysis.group.questions.TestOutcome;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.protocols.model.analysis.PlannedTest;
import org.physiorun.protocols.model.analysis.StatisticalQuestion;
import org.physiorun.protocols.model.steps.AnswerFormat;
import org.physiorun.protocols.model.steps.Block;
import org.physiorun.protocols.model.steps.Step;
import org.physiorun.protocols.support.Words;

/**
 * The index "rating" is whichever rating followed a block. A test must not take the answers to two questions for one
 * measure. Two ratings are one question where their wording and their scale are the same, whatever their ids.
 */
final class MixedRatings {
    private static final Pattern RATING = Pattern.compile("(?!.*\\breading\\().*\\brating\\b.*");

    private final Map<Block, String> reasons = new HashMap<>();
    private final Cohort cohort;

    MixedRatings(Cohort cohort, PlannedTest test) {
        this.cohort = cohort;
        if (cohort.protocol().analysis().indices().stream().anyMatch(RATING.asMatchPredicate())) {
            Optional<String> within =
                    test.asked() instanceof StatisticalQuestion.Compare compare ? compare.within() : Optional.empty();
            cohort.protocol()
                    .design()
                    .split(test.where(), within)
                    .forEach(filter -> check(cohort.protocol().blocks(filter)));
        }
    }

    private void check(List<Block> blocks) {
        Map<String, Step.Question> scales = cohort.protocol().questions().stream()
                .filter(question -> question.answers() instanceof AnswerFormat.Scale)
                .collect(Collectors.toMap(Step.Question::id, question -> question, (first, same) -> first));
        Map<Map.Entry<String, AnswerFormat>, String> ids = new LinkedHashMap<>();
        cohort.participants().stream()
                .flatMap(participant -> participant.runs().stream())
                .flatMap(run -> run.values().stream())
                .filter(value -> isRating(value.index()) && value.included() && blocks.contains(value.block()))
                .flatMap(value -> value.run()
                        .answersAfter(value.block().id())
                        .flatMap(answer -> Stream.ofNullable(scales.get(answer.value())))
                        .limit(1))
                .forEach(question ->
                        ids.putIfAbsent(Map.entry(question.text(), question.answers()), Words.quote(question.id())));
        if (ids.size() > 1) {
            blocks.forEach(block -> reasons.put(
                    block,
                    "the ratings " + Words.list(ids.values().stream().sorted().toList()) + " are different questions"));
        }
    }

    private static boolean isRating(Index index) {
        return RATING.matcher(index.name()).matches();
    }

    /** The cohort without the ratings that this test would mix. */
    Cohort cohort() {
        return reasons.isEmpty()
                ? cohort
                : cohort.with(value -> isRating(value.index()) && reasons.containsKey(value.block())
                        ? value.excluded(requireNonNull(reasons.get(value.block())))
                        : value);
    }

    Stream<String> warnings(TestOutcome outcome) {
        return reasons.values().stream()
                .filter(reason -> outcome.indices().stream().anyMatch(MixedRatings::isRating))
                .sorted()
                .map(
                        reason -> Words.capital(reason)
                                + ", so no test of \"rating\" takes them for one. Ask the same question on the same scale after each block, or limit the test with \"where\".");
    }
}
