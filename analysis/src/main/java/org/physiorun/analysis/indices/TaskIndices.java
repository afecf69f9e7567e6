package org.physiorun.analysis.indices;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.physiorun.analysis.indices.core.Citations;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.indices.core.IndexResult;
import org.physiorun.analysis.indices.core.NoValue;
import org.physiorun.analysis.indices.core.Observation;
import org.physiorun.analysis.indices.core.RunContext;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.protocols.model.steps.AnswerFormat;
import org.physiorun.protocols.model.steps.Step;

/** What the participant answered. */
final class TaskIndices {
    private static final Index.Family PROBLEMS = new Index.Family(List.of(), "1 answered problem", Citations.NONE);

    static final List<Index> ALL = List.of(
            PROBLEMS.index(
                    "sums_answered",
                    "pace of answering",
                    "/min",
                    "How fast the arithmetic went.",
                    "The problems that were posed in the block and answered, over the time that they took. So the one that the task's end cuts short does not count against the last block.",
                    observation -> IndexResult.Value.of(60
                            / sums(observation).stream()
                                    .mapToDouble(RunContext.ArithmeticAnswer::seconds)
                                    .average()
                                    .orElseThrow())),
            PROBLEMS.index(
                    "sums_correct",
                    "share of correct answers",
                    "%",
                    "How well the arithmetic went.",
                    "The share of those answers that were right.",
                    observation -> IndexResult.Value.of(100
                            * sums(observation).stream()
                                    .mapToDouble(problem -> problem.correct() ? 1 : 0)
                                    .average()
                                    .orElseThrow())),
            PROBLEMS.index(
                    "sums_time",
                    "time to answer",
                    "s",
                    "How long a problem took.",
                    "The median of their response times, without pauses.",
                    observation -> IndexResult.Value.of(Numbers.median(sums(observation).stream()
                            .mapToDouble(RunContext.ArithmeticAnswer::seconds)
                            .toArray()))),
            PROBLEMS.needing("a rating after the block")
                    .index(
                            "rating",
                            "rating",
                            "points",
                            "What the participant said of the block.",
                            "The first rating that was given after the block, and before the next. No test mixes ratings that differ in wording or scale.",
                            observation -> entered(observation, String::isEmpty, "no rating followed this block")));

    private TaskIndices() {}

    private static List<RunContext.ArithmeticAnswer> sums(Observation observation) {
        List<RunContext.ArithmeticAnswer> own = observation.context().problems().stream()
                .filter(problem -> observation.contains(problem.posed()))
                .toList();
        if (own.isEmpty()) {
            throw new NoValue("no problem was answered in this block");
        }
        return own;
    }

    private static IndexResult.Value entered(Observation observation, Predicate<String> id, String lack) {
        return IndexResult.Value.of(observation.context().entries().stream()
                .filter(entry -> id.test(entry.id())
                        && entry.block().intersect(observation.span()).seconds() > 0
                        && Double.isFinite(entry.value()))
                .findFirst()
                .orElseThrow(() -> new NoValue(lack))
                .value());
    }

    /** As in reading(cuff). Its unit is known only from a protocol's questions. In a repeat, an id has the round's number after it. */
    static Optional<Index> reading(String name, List<Step.Question> questions) {
        return Optional.of(name)
                .filter(own -> own.matches("reading\\([^()]+\\)"))
                .map(own -> {
                    String id = own.substring(own.indexOf('(') + 1, own.length() - 1);
                    Predicate<String> same = other -> other.equals(id)
                            || (other.matches(Pattern.quote(id) + "(-\\d+)+")
                                    && questions.stream()
                                            .noneMatch(question -> question.id().equals(id)));
                    Optional<Step.Question> asked = questions.stream()
                            .filter(question -> same.test(question.id()))
                            .findFirst();
                    return new Index.Family(List.of(), "a reading after the block", "another instrument")
                            .index(
                                    own,
                                    id.replace('_', ' '),
                                    asked.map(question -> question.answers() instanceof AnswerFormat.Quantity quantity
                                                    ? quantity.unit()
                                                    : "")
                                            .orElse(""),
                                    "It was read from another instrument, and typed in.",
                                    "The first value that was entered after the block, and before the next.",
                                    observation -> entered(observation, same, "nothing was entered after this block"));
                });
    }
}
