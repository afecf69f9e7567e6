package org.physiorun.analysis.index;

import java.util.List;
import org.physiorun.analysis.signal.Numbers;

/** What the participant answered. */
final class Tasks {
    private static final Index.Family SUMS = new Index.Family(List.of(), "1 answered problem", Sources.NONE);

    static final List<Index> ALL = List.of(
            SUMS.index(
                    "sums_answered",
                    "pace of answering",
                    "/min",
                    "How fast the arithmetic went.",
                    "The problems that were posed in the block and answered, over the time that they took. So the one that the task's end cuts short does not count against the last block.",
                    observation -> Result.Value.of(60
                            / sums(observation).stream()
                                    .mapToDouble(Setup.Sum::seconds)
                                    .average()
                                    .orElseThrow())),
            SUMS.index(
                    "sums_correct",
                    "share of correct answers",
                    "%",
                    "How well the arithmetic went.",
                    "The share of those answers that were right.",
                    observation -> Result.Value.of(100
                            * sums(observation).stream()
                                    .mapToDouble(sum -> sum.correct() ? 1 : 0)
                                    .average()
                                    .orElseThrow())),
            SUMS.index(
                    "sums_time",
                    "time to answer",
                    "s",
                    "How long a problem took.",
                    "The median of their response times, without pauses.",
                    observation -> Result.Value.of(Numbers.median(sums(observation).stream()
                            .mapToDouble(Setup.Sum::seconds)
                            .toArray()))),
            SUMS.needing("a rating after the block")
                    .index(
                            "rating",
                            "rating",
                            "points",
                            "What the participant said of the block.",
                            "The first rating that was given after the block, and before the next.",
                            observation -> Result.Value.of(observation.setup().ratings().entrySet().stream()
                                    .filter(rated -> rated.getKey()
                                                    .intersect(observation.span())
                                                    .seconds()
                                            > 0)
                                    .findFirst()
                                    .orElseThrow(() -> new NoValue("no rating followed this block"))
                                    .getValue())));

    private Tasks() {}

    private static List<Setup.Sum> sums(Observation observation) {
        List<Setup.Sum> own = observation.setup().sums().stream()
                .filter(sum -> observation.contains(sum.posed()))
                .toList();
        if (own.isEmpty()) {
            throw new NoValue("no problem was answered in this block");
        }
        return own;
    }
}
