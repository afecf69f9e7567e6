package org.physiorun.analysis.stats;

import java.util.OptionalInt;
import java.util.Random;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** How often a paired t test would find an effect of this size. */
public record Power(double dz) {
    public static final double WANTED = 0.8;
    public static final int DRAWS = 10_000;
    private static final int MOST_PEOPLE = 10_000;
    private static final long SEED = 1;

    /** Beyond this noncentrality even two people leave no doubt. */
    private static final double CERTAIN = 200;

    /** Of the effect that gave a paired t test of so many people this p. */
    public static Power ofPublished(double p, int people) {
        return new Power(Math.sinh(new BrentSolver(1e-12)
                        .solve(
                                300,
                                place -> Math.log(Math.max(1e-300, Tails.t(Math.sinh(place), people - 1)))
                                        - Math.log(Math.max(1e-200, p)),
                                0,
                                300))
                / Math.sqrt(people));
    }

    public double at(int people) {
        double df = people - 1;
        double critical = Tails.criticalT(df);
        double delta = Math.min(CERTAIN, Math.abs(dz) * Math.sqrt(people));
        return Math.min(1, 1 - Noncentral.tCdf(critical, df, delta) + Noncentral.tCdf(-critical, df, delta));
    }

    /** The fewest people that give 80 %. Empty where ten thousand would not. */
    public OptionalInt peopleNeeded() {
        int tooFew = 1;
        int enough = MOST_PEOPLE + 1;
        while (enough - tooFew > 1) {
            int middle = (tooFew + enough) / 2;
            if (at(middle) >= WANTED) {
                enough = middle;
            } else {
                tooFew = middle;
            }
        }
        return enough > MOST_PEOPLE ? OptionalInt.empty() : OptionalInt.of(enough);
    }

    /**
     * The share of random draws of this many of the people, without replacement, in which the paired t test is
     * significant. The seed is fixed, so two sets of differences of the same people meet the same draws.
     */
    public static double subsampled(double[] differences, int people) {
        Untestable.requireCount(differences.length, people + 1, "people to draw " + people + " from");
        Random random = new UnsharedRandom();
        double[] pool = differences.clone();
        double critical = Tails.criticalT(people - 1);
        int significant = 0;
        for (int draw = 0; draw < DRAWS; draw++) {
            double sum = 0;
            double squares = 0;
            for (int i = 0; i < people; i++) {
                int pick = i + random.nextInt(pool.length - i);
                double value = pool[pick];
                pool[pick] = pool[i];
                pool[i] = value;
                sum += value;
                squares += value * value;
            }
            significant +=
                    sum * sum / people > critical * critical * (squares - sum * sum / people) / (people - 1) ? 1 : 0;
        }
        return (double) significant / DRAWS;
    }

    /** The numbers of {@link Random}, without the cost of being safe between threads. */
    private static final class UnsharedRandom extends Random {
        private static final long MULTIPLIER = 0x5DEECE66DL;
        private long state = SEED ^ MULTIPLIER;

        @Override
        protected int next(int bits) {
            state = (state * MULTIPLIER + 11) & ((1L << 48) - 1);
            return (int) (state >>> (48 - bits));
        }
    }
}
