package org.physiorun.analysis.stats;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Tenths that are added to large numbers must rank as the whole numbers of tenths do, which have no rounding. */
class RankTiesTest {
    private static final double[] TENTHS = {1, 1, -1, 2, 2, -2, 3, 0, 1, 2, -3, 1};

    private static double[] from(IntToDoubleFunction value) {
        return IntStream.range(0, TENTHS.length).mapToDouble(value).toArray();
    }

    @Test
    void differencesThatAreEqualButForRoundingShareARank() {
        double[] start = from(i -> 780.3 + 3.7 * i);

        TestResult rounded = Wilcoxon.signedRank(from(i -> (start[i] + 0.7) + (TENTHS[i] / 10 - 0.7)), start);

        // Five differences of 1 have the rank 3, four of 2 have 7.5, and two of 3 have 10.5.
        assertThat(rounded.statistic()).isEqualTo(4 * 3 + 3 * 7.5 + 10.5);
        assertThat(rounded.p())
                .isEqualTo(Wilcoxon.signedRank(TENTHS, from(i -> 0)).p());
    }

    @Test
    void soDoValuesBetweenGroupsAndAcrossLevels() {
        double[] summed = from(i -> 0.1 + 0.2 + TENTHS[i] / 10);
        double[] written = from(i -> (3 + TENTHS[TENTHS.length - 1 - i] + 1) / 10);
        double[] whole = from(i -> TENTHS[TENTHS.length - 1 - i] + 1);
        double[] positive = from(i -> summed[i] + 1);

        assertThat(Wilcoxon.rankSum(positive, from(i -> written[i] + 1)).p())
                .isEqualTo(Wilcoxon.rankSum(TENTHS, whole).p());
        assertThat(Friedman.test(List.of(from(i -> 0.1 + 0.2), from(i -> 0.3), from(i -> 1)))
                        .statistic())
                .isEqualTo(2.0 * TENTHS.length);
    }
}
