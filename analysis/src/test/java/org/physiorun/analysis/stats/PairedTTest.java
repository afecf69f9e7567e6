package org.physiorun.analysis.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PairedTTest {
    /** R: t.test(a, b, paired = TRUE); mean(a - b) / sd(a - b) */
    @Test
    void itEqualsR() {
        PairedT test = PairedT.of(
                new double[] {12.1, 14.3, 9.8, 11.5, 13.2, 10.9, 15.4},
                new double[] {10.2, 13.9, 10.1, 9.7, 11.8, 10.0, 12.6});
        assertThat(new double[] {
                    test.t(),
                    test.p(),
                    test.difference().low(),
                    test.difference().high(),
                    test.cohenDz()
                })
                .containsExactly(
                        new double[] {3.258521515425, 0.01728077885362, 0.3166785031581, 2.226178639699, 1.231605367367
                        },
                        within(1e-10));
    }

    /** R: t.test(1:12 + 10 + rep(c(.1, -.2, .3), 4), 1:12, paired = TRUE) */
    @Test
    void aTinyPKeepsItsDigits() {
        double[] b = IntStream.rangeClosed(1, 12).asDoubleStream().toArray();
        double[] a = IntStream.range(0, 12)
                .mapToDouble(i -> b[i] + 10 + new double[] {.1, -.2, .3}[i % 3])
                .toArray();
        assertThat(PairedT.of(a, b).p()).isCloseTo(6.014531341565e-20, withinPercentage(1e-7));
    }

    @Test
    void onePersonOrEqualDifferencesGiveAReason() {
        assertThat(PairedT.obstacle(new double[] {1}, new double[] {2}))
                .contains("needs 2 people with both values, has 1");
        assertThat(PairedT.obstacle(new double[] {0.3, 1.3, 7.4}, new double[] {0.2, 1.2, 7.3}))
                .isPresent();
    }

    /** R: p.adjust(c(.01, .04, .03, .6), "holm") */
    @Test
    void holmEqualsR() {
        assertThat(Holm.adjust(new double[] {.01, .04, .03, .6}))
                .containsExactly(new double[] {.04, .09, .09, .6}, within(1e-15));
    }
}
