package org.physiorun.analysis.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The quick kernels against the slow, plain ways. Whole numbers give many ties. */
class KernelsTest {
    @Property(seed = "1")
    void aQuantileIsThatOfTheSortedValues(@ForAll long seed) {
        Random random = new Random(seed);
        double[] values = random.ints(1 + random.nextInt(300), 0, 1 + random.nextInt(100))
                .asDoubleStream()
                .toArray();
        double[] sorted = Arrays.stream(values).sorted().toArray();
        double share = random.nextInt(9) / 8.0;
        double place = share * (values.length - 1);
        assertThat(Numbers.quantile(values, share))
                .isCloseTo(
                        sorted[(int) place] + place % 1 * (sorted[(int) Math.ceil(place)] - sorted[(int) place]),
                        within(1e-12));
    }

    @Property(seed = "1", tries = 50)
    void theTreeCountsEveryClosePairOnce(@ForAll long seed) {
        Random random = new Random(seed);
        double[][] points = Stream.generate(
                        () -> random.ints(3, 0, 20).asDoubleStream().toArray())
                .limit(random.nextInt(300))
                .toArray(double[][]::new);
        int reach = random.nextInt(12);
        long close = 0;
        for (int i = 0; i < points.length; i++) {
            for (int j = 0; j < i; j++) {
                close +=
                        Math.abs(points[i][0] - points[j][0]) <= reach && Math.abs(points[i][1] - points[j][1]) <= reach
                                ? 1
                                : 0;
            }
        }
        assertThat(KdTree.pairsWithin(points, 2, reach)).isEqualTo(close);
    }
}
