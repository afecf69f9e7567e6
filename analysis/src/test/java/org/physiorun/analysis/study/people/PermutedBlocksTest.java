package org.physiorun.analysis.study.people;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PermutedBlocksTest {
    @Property(seed = "1")
    void eachBenchIsBalancedAfterEachBlockAndTheClassAfterEachRound(
            @ForAll long seed, @ForAll @IntRange(min = 2, max = 4) int groups) {
        PermutedBlocks list = new PermutedBlocks(seed, groups);
        List<BenchAllocation> benches = IntStream.rangeClosed(1, groups)
                .mapToObj(number -> new BenchAllocation(number, groups))
                .toList();
        for (int place = 0; place < 3 * list.blockSize(); place++) {
            int round = place;
            assertThat(benches.stream().map(bench -> list.groupAt(bench, round)))
                    .doesNotHaveDuplicates();
        }
        for (BenchAllocation bench : benches) {
            assertThat(IntStream.range(list.blockSize(), 2 * list.blockSize())
                            .boxed()
                            .collect(Collectors.groupingBy(place -> list.groupAt(bench, place), Collectors.counting()))
                            .values())
                    .containsOnly(2L);
        }
    }

    /** A block of four has six orders, so each is expected 100 times, with a standard deviation of 9. */
    @Test
    void everyOrderOfABlockIsEquallyLikely() {
        assertThat(IntStream.range(0, 600)
                        .boxed()
                        .collect(Collectors.groupingBy(
                                seed -> IntStream.range(0, 4)
                                        .mapToObj(place ->
                                                new PermutedBlocks(seed, 2).groupAt(new BenchAllocation(1, 2), place))
                                        .toList(),
                                Collectors.counting()))
                        .values())
                .hasSize(6)
                .allSatisfy(count -> assertThat(count).isBetween(70L, 130L));
    }
}
