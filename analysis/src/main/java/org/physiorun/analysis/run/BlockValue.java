package org.physiorun.analysis.run;

import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.indices.core.IndexResult;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.protocols.model.steps.Block;

/**
 * One index of one block of one run: a row of indices.csv.
 *
 * @param complete whether the block ran to its end
 * @param exclusion why else a value does not count
 */
public record BlockValue(
        Run run, Block block, Index index, IndexResult result, boolean complete, Optional<String> exclusion) {
    public static final String BY_REVIEWER = "excluded by the reviewer";

    /** Whether it counts in the tests. */
    public boolean included() {
        return complete && isSound();
    }

    /** Whether its series can be trusted, as far as it goes. */
    public boolean isSound() {
        return exclusion.isEmpty() && result.number().isPresent();
    }

    private Stream<String> exclusions() {
        return Stream.concat(complete ? Stream.empty() : Stream.of("the block is incomplete"), exclusion.stream());
    }

    public String note() {
        return Stream.concat(exclusions().map(reason -> "left out: " + reason), result.notes().stream())
                .collect(Collectors.joining("; "));
    }

    /** Why this gives the tests nothing. */
    public String lack() {
        return exclusions().findFirst().orElseGet(() -> String.join("; ", result.notes()));
    }

    public BlockValue excluded(String reason) {
        return isSound() ? new BlockValue(run, block, index, result, complete, Optional.of(reason)) : this;
    }

    BlockValue withoutSeries() {
        return result.number().isEmpty()
                ? this
                : new BlockValue(
                        run, block, index, IndexResult.Value.of(result.number().getAsDouble()), complete, exclusion);
    }
}
