package org.physiorun.analysis.results;

import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.physiorun.analysis.index.Index;
import org.physiorun.analysis.index.Result;
import org.physiorun.analysis.study.Run;
import org.physiorun.protocols.model.Block;

/**
 * One index of one block of one run: a row of indices.csv.
 *
 * @param exclusion why a value does not count in the tests
 */
public record Score(Run run, Block block, Index index, Result result, Optional<String> exclusion) {
    public boolean included() {
        return exclusion.isEmpty() && result.number().isPresent();
    }

    public String note() {
        return Stream.concat(exclusion.stream().map(reason -> "left out: " + reason), result.notes().stream())
                .collect(Collectors.joining("; "));
    }

    /** Why this gives the tests nothing. */
    String lack() {
        return exclusion.orElseGet(() -> String.join("; ", result.notes()));
    }

    Score excluded(String reason) {
        return included() ? new Score(run, block, index, result, Optional.of(reason)) : this;
    }
}
