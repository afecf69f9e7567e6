package org.physiorun.analysis.study.people;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.physiorun.protocols.support.Sha256;

/**
 * A randomisation list. Each block holds every group twice. Every bench goes through the same list with the groups
 * rotated by its own amount, so each bench is balanced after each block, and the benches together after each person.
 */
public record PermutedBlocks(long seed, int groups) {
    public int blockSize() {
        return 2 * groups;
    }

    /** The group, from 0, of a bench's so-manyth person, from 0. */
    public int groupAt(BenchAllocation bench, int place) {
        // The class's own folder may record too, and must not repeat the list of a bench.
        String block = (bench.isBench() ? "benches " : "study ") + place / blockSize();
        int rotation =
                shuffled(groups, block + " " + (bench.number() - 1) / groups).get((bench.number() - 1) % groups);
        return (shuffled(blockSize(), block).get(place % blockSize()) + rotation) % groups;
    }

    private List<Integer> shuffled(int count, String purpose) {
        return IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparing(i -> Sha256.of(seed + " " + purpose + " " + i)))
                .toList();
    }
}
