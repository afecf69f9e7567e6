package org.physiorun.analysis.group.questions;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.physiorun.analysis.group.cohort.Exclusion;
import org.physiorun.analysis.group.cohort.LevelSample;
import org.physiorun.analysis.group.questions.TestRow.Head;
import org.physiorun.analysis.group.questions.TestRow.Role;
import org.physiorun.analysis.stats.Equivalence;
import org.physiorun.analysis.stats.Friedman;
import org.physiorun.analysis.stats.IndependentT;
import org.physiorun.analysis.stats.OneWayAnova;
import org.physiorun.analysis.stats.PairedT;
import org.physiorun.analysis.stats.Procedure;
import org.physiorun.analysis.stats.RepeatedAnova;
import org.physiorun.analysis.stats.ShapiroWilk;
import org.physiorun.analysis.stats.Variances;
import org.physiorun.analysis.stats.Wilcoxon;
import org.physiorun.protocols.model.analysis.StatisticalQuestion;

/**
 * The tests of one set of samples: the planned one, those that stand beside it, and the checks of its assumptions. A
 * check that fails never changes which test is reported.
 */
record TestWithChecks(
        Head head,
        List<LevelSample> samples,
        boolean paired,
        Optional<StatisticalQuestion.Method> method,
        List<Exclusion> leftOut) {
    private static final Set<Procedure> FOR_MANY = Set.of(Procedure.ANOVA, Procedure.RM_ANOVA, Procedure.FRIEDMAN);

    private Procedure planned() {
        return method.map(chosen -> switch (chosen) {
                    case WILCOXON -> paired ? Procedure.SIGNED_RANK : Procedure.RANK_SUM;
                    default -> Procedure.valueOf(chosen.name());
                })
                .orElse(usual().get(0));
    }

    private List<Procedure> usual() {
        if (samples.size() > 2) {
            return paired ? List.of(Procedure.RM_ANOVA, Procedure.FRIEDMAN) : List.of(Procedure.ANOVA);
        }
        return paired
                ? List.of(Procedure.PAIRED_T, Procedure.SIGNED_RANK)
                : List.of(Procedure.WELCH_T, Procedure.STUDENT_T, Procedure.RANK_SUM);
    }

    List<TestRow> rows() {
        if (samples.size() < 2 || (samples.size() > 2 && !FOR_MANY.contains(planned()))) {
            return List.of(head.refused(planned(), people(samples), "needs 2 groups with values, has " + samples.size())
                    .without(leftOut));
        }
        Stream<TestRow> tests = Stream.concat(Stream.of(planned()), usual().stream())
                .distinct()
                .map(procedure ->
                        test(head.as(procedure == planned() ? Role.PLANNED : Role.BESIDE), procedure, samples));
        return Stream.concat(tests.map(row -> row.without(leftOut)), checks()).toList();
    }

    /** The equivalence test, with the usual tests beside it. */
    List<TestRow> equivalence(double margin) {
        if (samples.size() != 2) {
            return List.of(
                    head.refused(Procedure.TOST, people(samples), "needs 2 groups with values, has " + samples.size())
                            .without(leftOut));
        }
        double[] a = samples.get(0).values();
        double[] b = samples.get(1).values();
        return Stream.of(
                        Stream.of(head.between(
                                        samples.get(0).name(), samples.get(1).name())
                                .test(
                                        Procedure.TOST,
                                        people(samples),
                                        () -> Equivalence.test(
                                                paired ? PairedT.test(a, b) : IndependentT.welch(a, b), margin))
                                .without(leftOut)),
                        Stream.of(test(head.as(Role.BESIDE), planned(), samples).without(leftOut)),
                        checks())
                .flatMap(rows -> rows)
                .toList();
    }

    /** The same samples, by the test that fits them. */
    TestWithChecks fitting() {
        return new TestWithChecks(head, samples, paired, Optional.empty(), leftOut);
    }

    boolean ignoresPairing() {
        return paired
                && Set.of(Procedure.STUDENT_T, Procedure.WELCH_T, Procedure.ANOVA)
                        .contains(planned());
    }

    TestRow pairedVariances(OutcomeDetail.Pair pair) {
        return test(head.as(Role.CHECK), Procedure.PITMAN_MORGAN, List.of(pair.a(), pair.b()));
    }

    private Stream<TestRow> checks() {
        Head check = head.as(Role.CHECK);
        List<TestRow> rows = new ArrayList<>();
        if (paired && samples.size() == 2) {
            rows.add(check.between(samples.get(0).name(), samples.get(1).name())
                    .test(
                            Procedure.SHAPIRO_WILK,
                            people(samples),
                            () -> ShapiroWilk.test(PairedT.differences(
                                    samples.get(0).values(), samples.get(1).values()))));
        }
        samples.forEach(sample -> rows.add(check.between(sample.name(), "")
                .test(Procedure.SHAPIRO_WILK, sample.values().length, () -> ShapiroWilk.test(sample.values()))));
        if (paired && samples.size() == 2) {
            rows.add(test(check, Procedure.PITMAN_MORGAN, samples));
        }
        if (samples.size() == 2) {
            rows.add(test(check, Procedure.F_VARIANCE, samples));
        }
        if (samples.size() > 2 || !paired) {
            rows.add(test(check, Procedure.LEVENE, samples));
        }
        return rows.stream();
    }

    /** Two of the levels, by the test for two that goes with the planned one. */
    OutcomeDetail.Pair pair(List<LevelSample> two, List<Exclusion> without) {
        Procedure procedure = switch (planned()) {
            case RM_ANOVA -> Procedure.PAIRED_T;
            case FRIEDMAN -> Procedure.SIGNED_RANK;
            case ANOVA -> method.isPresent() ? Procedure.STUDENT_T : Procedure.WELCH_T;
            default -> planned();
        };
        return new OutcomeDetail.Pair(
                test(head.as(Role.PAIR), procedure, two).without(without), two.get(0), two.get(1));
    }

    private int people(List<LevelSample> some) {
        return paired
                ? some.get(0).values().length
                : some.stream().mapToInt(sample -> sample.values().length).sum();
    }

    private TestRow test(Head about, Procedure procedure, List<LevelSample> some) {
        List<double[]> values = some.stream().map(LevelSample::values).toList();
        double[] a = values.get(0);
        double[] b = values.get(1);
        return (some.size() == 2 ? about.between(some.get(0).name(), some.get(1).name()) : about)
                .test(procedure, people(some), () -> switch (procedure) {
                    case PAIRED_T -> PairedT.test(a, b);
                    case SIGNED_RANK -> Wilcoxon.signedRank(a, b);
                    case STUDENT_T -> IndependentT.student(a, b);
                    case WELCH_T -> IndependentT.welch(a, b);
                    case RANK_SUM -> Wilcoxon.rankSum(a, b);
                    case F_VARIANCE -> Variances.ratio(a, b);
                    case PITMAN_MORGAN -> Variances.pitmanMorgan(a, b);
                    case LEVENE -> Variances.levene(values);
                    case ANOVA -> OneWayAnova.test(values);
                    case RM_ANOVA -> RepeatedAnova.test(values);
                    case FRIEDMAN -> Friedman.test(values);
                    default -> throw new IllegalArgumentException(procedure + " compares no levels");
                });
    }
}
