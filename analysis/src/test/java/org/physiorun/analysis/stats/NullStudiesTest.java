package org.physiorun.analysis.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NullStudiesTest {
    private static final int STUDIES = 10_000;
    private static final int PEOPLE = 20;

    private static double[] sample(Random random, double mean) {
        return DoubleStream.generate(() -> mean + random.nextGaussian())
                .limit(PEOPLE)
                .toArray();
    }

    /** 5 % of 10,000 has an SD of 0.22 %. Rank tests, Levene's and corrected ones are known to be a little cautious. */
    @ParameterizedTest
    @CsvSource({
        "paired_t,2,4.3",
        "one_sample_t,1,4.3",
        "student_t,2,4.3",
        "welch_t,2,4.3",
        "wilcoxon,2,4",
        "wilcoxon_rank_sum,2,4",
        "f_variance,2,4.3",
        "pitman_morgan,2,4.3",
        "levene,3,3",
        "shapiro_wilk,1,4.3",
        "pearson,2,4.3",
        "regression,2,4.3",
        "slopes,4,4.3",
        "anova,3,4.3",
        "friedman,4,4",
        "rm_anova,4,3.5",
        "rm_first,6,4.3",
        "rm_second,6,3.5",
        "rm_interaction,6,3.5",
        "dz_difference,2,2"
    })
    void whereThereIsNothingEachTestRejectsAtAboutItsLevel(String test, int samples, double leastPercent) {
        Random random = new Random(7);
        long rejected = Stream.generate(() -> Stream.generate(() -> sample(random, 0.5))
                        .limit(samples)
                        .toList())
                .limit(STUDIES)
                .map(data -> AgainstRTest.result(test, data))
                .filter(result -> result.sphericityCorrectedP().orElse(result.p()) < 0.05)
                .count();
        assertThat(100.0 * rejected / STUDIES).isBetween(leastPercent, 5.7);
    }

    /** Groups of 13 and 7 with a covariate that matters; in a mixed model, a fifth of the people lack a level. 5 % of 2,000 has an SD of 0.5 %. */
    @ParameterizedTest
    @CsvSource({
        "mixed_groups,1",
        "mixed_groups,3",
        "mixed_levels,3",
        "mixed_interaction,3",
        "mixed_change,2",
        "mixed_difference,2",
        "model_groups,2",
        "model_levels,3",
        "model_interaction,2",
        "model_change,2"
    })
    void eachModelHoldsItsLevel(String test, int levels) {
        Random random = new Random(7);
        long rejected = IntStream.range(0, 2000)
                .mapToObj(study -> {
                    double[] age = sample(random, 0);
                    double[] own = sample(random, 0);
                    List<double[]> data = new ArrayList<>(List.of(
                            IntStream.range(0, PEOPLE)
                                    .mapToDouble(i -> i < 13 ? 0 : 1)
                                    .toArray(),
                            new double[] {1},
                            age));
                    IntStream.range(0, levels)
                            .forEach(level -> data.add(IntStream.range(0, PEOPLE)
                                    .mapToDouble(i -> test.startsWith("model") && i % 5 == 0 && i % levels == level
                                            ? Double.NaN
                                            : age[i] + own[i] + random.nextGaussian())
                                    .toArray()));
                    return AgainstRTest.result(test, data);
                })
                .filter(result -> result.sphericityCorrectedP().orElse(result.p()) < 0.05)
                .count();
        assertThat(rejected / 20.0).isBetween(3.4, 6.5);
    }

    /** The null of an equivalence test is a true difference as large as the margin. */
    @Test
    void equivalenceAndOrderHoldTheirLevels() {
        Random random = new Random(7);
        double[] first =
                IntStream.range(0, PEOPLE).mapToDouble(i -> i < 12 ? 0 : 1).toArray();
        double[] second = Arrays.stream(first).map(place -> 1 - place).toArray();
        for (String test : List.of("tost", "order_effect")) {
            assertThat(IntStream.range(0, STUDIES)
                                    .filter(study -> AgainstRTest.result(
                                                            test,
                                                            List.of(
                                                                    sample(random, 1),
                                                                    sample(random, 0),
                                                                    first,
                                                                    second))
                                                    .p()
                                            < 0.05)
                                    .count()
                            * 100.0
                            / STUDIES)
                    .as(test)
                    .isBetween(4.3, 5.7);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "paired_t",
                "student_t",
                "welch_t",
                "wilcoxon",
                "wilcoxon_rank_sum",
                "f_variance",
                "levene",
                "shapiro_wilk",
                "pearson",
                "slopes",
                "anova",
                "friedman",
                "rm_anova",
                "rm_interaction",
                "dz_difference"
            })
    void nobodyOnePersonOrEqualValuesGiveAReason(String test) {
        for (double[] values :
                List.of(new double[0], new double[] {3}, new double[] {0.1, 0.1, 0.1, 0.1, 0.1, 0.1}, new double[6])) {
            assertThatThrownBy(() -> AgainstRTest.result(test, Collections.nCopies(6, values)))
                    .isInstanceOf(Untestable.class);
        }
    }

    /** Of the 5 ways to leave one of these out, only that without the −9 gives a t over 3.18. */
    @Test
    void subsamplingComesToTheShareOfAllSubsets() {
        assertThat(Power.subsampled(new double[] {5, 6, 7, 8, -9}, 4)).isCloseTo(0.2, within(0.012));
    }
}
