package org.physiorun.analysis.group.questions;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.physiorun.analysis.group.cohort.Exclusion;
import org.physiorun.analysis.stats.Estimate;
import org.physiorun.analysis.stats.PValueAdjustment;
import org.physiorun.analysis.stats.Procedure;
import org.physiorun.analysis.stats.Proportion;
import org.physiorun.analysis.stats.Summary;
import org.physiorun.analysis.stats.TestResult;
import org.physiorun.analysis.stats.Untestable;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.protocols.model.analysis.BlockFilter;
import org.physiorun.protocols.model.analysis.StatisticalQuestion;

/**
 * One test or figure: a row of tests.csv.
 *
 * @param pAdjusted by Holm or Bonferroni for a pair, and by Greenhouse and Geisser for a repeated-measures ANOVA
 * @param pFamily further corrected for the several indices of its test
 * @param leftOut who is not in it
 * @param reason why there are no figures
 */
public record TestRow(
        Head head,
        Procedure procedure,
        int n,
        Optional<Estimate> estimate,
        OptionalDouble statistic,
        List<Double> df,
        OptionalDouble p,
        OptionalDouble pAdjusted,
        OptionalDouble pFamily,
        Optional<Estimate> effect,
        OptionalDouble epsilon,
        List<Exclusion> leftOut,
        Optional<String> reason) {
    public enum Role {
        /** The test that the protocol plans. */
        PLANNED,
        /** Another way to look at the same thing. */
        BESIDE,
        /** Of an assumption. */
        CHECK,
        /** Of two among several levels. */
        PAIR,
        /** Of one person. */
        PERSON
    }

    /**
     * What a row is about. Text that does not apply is empty.
     *
     * @param subject the person's ID, in a row of one person
     */
    public record Head(Role role, String index, String factor, BlockFilter within, String a, String b, String subject) {
        static Head of(String index, String factor, BlockFilter within) {
            return new Head(Role.PLANNED, index, factor, within.without(factor), "", "", "");
        }

        Head as(Role other) {
            return new Head(other, index, factor, within, a, b, subject);
        }

        Head between(String first, String second) {
            return new Head(role, index, factor, within, first, second, subject);
        }

        Head of(ParticipantId person) {
            return new Head(Role.PERSON, index, factor, within, a, b, person.id());
        }

        TestRow test(Procedure procedure, int n, Supplier<TestResult> test) {
            try {
                TestResult result = test.get();
                return new TestRow(
                        this,
                        procedure,
                        n,
                        result.estimate(),
                        OptionalDouble.of(result.statistic()),
                        result.df(),
                        OptionalDouble.of(result.p()),
                        result.sphericityCorrectedP(),
                        OptionalDouble.empty(),
                        result.effect().map(Head::withoutEmptyInterval),
                        result.epsilon(),
                        List.of(),
                        Optional.empty());
            } catch (Untestable lack) {
                return refused(procedure, n, lack.reason());
            }
        }

        /** An F so small that even no effect would seldom give it has no interval, and not one from 0 to 0. */
        private static Estimate withoutEmptyInterval(Estimate effect) {
            return new Estimate(effect.value(), effect.interval().filter(ends -> ends.high() > ends.low()));
        }

        /** A figure that tests nothing. */
        TestRow figure(
                Procedure procedure, int n, Estimate estimate, OptionalDouble statistic, Optional<Estimate> effect) {
            return new TestRow(
                    this,
                    procedure,
                    n,
                    Optional.of(estimate),
                    statistic,
                    List.of(),
                    OptionalDouble.empty(),
                    OptionalDouble.empty(),
                    OptionalDouble.empty(),
                    effect,
                    OptionalDouble.empty(),
                    List.of(),
                    Optional.empty());
        }

        TestRow count(int hits, int of) {
            return of == 0
                    ? refused(Procedure.PROPORTION, 0, "there is nothing to count")
                    : figure(
                            Procedure.PROPORTION,
                            of,
                            new Proportion(hits, of).share(),
                            OptionalDouble.of(hits),
                            Optional.empty());
        }

        TestRow mean(double[] values) {
            return Summary.of(values)
                    .map(summary ->
                            figure(Procedure.MEAN, values.length, summary.mean(), summary.sd(), Optional.empty()))
                    .orElseGet(() -> refused(Procedure.MEAN, 0, "nobody has a value"));
        }

        TestRow refused(Procedure procedure, int n, String why) {
            return new TestRow(
                    this,
                    procedure,
                    n,
                    Optional.empty(),
                    OptionalDouble.empty(),
                    List.of(),
                    OptionalDouble.empty(),
                    OptionalDouble.empty(),
                    OptionalDouble.empty(),
                    Optional.empty(),
                    OptionalDouble.empty(),
                    List.of(),
                    Optional.of(why));
        }
    }

    /** The p that is reported: the adjusted one, where there is one. */
    public OptionalDouble reportedP() {
        return pFamily.isPresent() ? pFamily : pAdjusted.isPresent() ? pAdjusted : p;
    }

    public boolean isSignificant() {
        return reportedP().orElse(1) < TestResult.ALPHA;
    }

    /** Whether a is above b. A rank test's own direction is that of its effect. */
    public boolean isPositive() {
        return effect.filter(size -> procedure != Procedure.ANCOVA)
                .or(() -> estimate)
                .map(figure -> figure.value() > 0)
                .orElse(false);
    }

    TestRow without(List<Exclusion> people) {
        return new TestRow(
                head, procedure, n, estimate, statistic, df, p, pAdjusted, pFamily, effect, epsilon, people, reason);
    }

    TestRow corrected(OptionalDouble adjusted, OptionalDouble family) {
        return new TestRow(
                head, procedure, n, estimate, statistic, df, p, adjusted, family, effect, epsilon, leftOut, reason);
    }

    static double[] corrected(double[] p, StatisticalQuestion.Correction correction) {
        return switch (correction) {
            case HOLM -> PValueAdjustment.holm(p);
            case BONFERRONI -> PValueAdjustment.bonferroni(p);
            case FDR -> PValueAdjustment.fdr(p);
        };
    }

    /** These rows, corrected for being several. One that could not be made does not count as a test. */
    static List<TestRow> adjusted(List<TestRow> rows, StatisticalQuestion.Correction correction) {
        double[] p = rows.stream().flatMapToDouble(row -> row.p.stream()).toArray();
        Iterator<Double> adjusted = Arrays.stream(corrected(p, correction)).iterator();
        return rows.stream()
                .map(row -> row.p.isEmpty() ? row : row.corrected(OptionalDouble.of(adjusted.next()), row.pFamily))
                .toList();
    }
}
