package org.physiorun.analysis.indices;

import java.util.List;
import org.physiorun.analysis.indices.core.Citations;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.indices.core.IndexResult;
import org.physiorun.analysis.indices.core.NoValue;
import org.physiorun.analysis.indices.core.Observation;
import org.physiorun.analysis.indices.core.RunContext;
import org.physiorun.analysis.signal.Numbers;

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
                            "The first rating that was given after the block, and before the next.",
                            observation -> IndexResult.Value.of(observation.context().ratings().entrySet().stream()
                                    .filter(rated -> rated.getKey()
                                                    .intersect(observation.span())
                                                    .seconds()
                                            > 0)
                                    .findFirst()
                                    .orElseThrow(() -> new NoValue("no rating followed this block"))
                                    .getValue())));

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
}
