package org.physiorun.analysis.group.questions;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.physiorun.analysis.group.cohort.Exclusion;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.stats.Procedure;
import org.physiorun.protocols.model.analysis.PlannedTest;

/**
 * What one planned test comes to, for one index in one setting.
 *
 * @param rows the planned one first
 * @param cautions what was noted of the values that went in
 */
public record TestOutcome(
        PlannedTest test, List<Index> indices, List<TestRow> rows, List<String> cautions, OutcomeDetail detail) {
    public TestRow main() {
        return rows.get(0);
    }

    /** The row that answers the question: of a crossing its interaction, and the paired test where the planned one ignores the pairing. */
    public TestRow answer() {
        return detail instanceof OutcomeDetail.Cells
                ? rows.get(2)
                : pairingIsIgnored() && rows.size() > 1 ? rows.get(1) : main();
    }

    /** The size of the interaction of two groups with two levels. */
    public Optional<TestRow> differenceOfChanges() {
        return rows(TestRow.Role.BESIDE).stream()
                .filter(row ->
                        row.procedure() == Procedure.CONTRAST && row.reason().isEmpty())
                .findFirst();
    }

    /** The rank test that asks what the answer asks, unless that is one itself. */
    public Optional<TestRow> rankTest() {
        return rows(TestRow.Role.BESIDE).stream()
                .filter(row -> Set.of(Procedure.SIGNED_RANK, Procedure.RANK_SUM, Procedure.FRIEDMAN)
                                .contains(row.procedure())
                        && row.reason().isEmpty()
                        && main().procedure() != Procedure.TOST)
                .findFirst();
    }

    TestOutcome withRows(UnaryOperator<TestRow> change) {
        return new TestOutcome(
                test,
                indices,
                rows.stream().map(change).toList(),
                cautions,
                detail instanceof OutcomeDetail.Levels levels
                        ? new OutcomeDetail.Levels(
                                levels.samples(),
                                levels.paired(),
                                levels.pairs().stream()
                                        .map(pair ->
                                                new OutcomeDetail.Pair(change.apply(pair.row()), pair.a(), pair.b()))
                                        .toList(),
                                levels.power(),
                                levels.publishedMeans())
                        : detail);
    }

    public List<TestRow> rows(TestRow.Role role) {
        return rows.stream().filter(row -> row.head().role() == role).toList();
    }

    /** The checks that fail, of what the answer assumes. */
    public List<TestRow> failedAssumptions() {
        Procedure used = answer().procedure();
        return rows(TestRow.Role.CHECK).stream()
                .filter(TestRow::isSignificant)
                .filter(check -> switch (check.procedure()) {
                    case SHAPIRO_WILK ->
                        (check.head().b().isEmpty()
                                        ? Set.of(
                                                Procedure.STUDENT_T,
                                                Procedure.WELCH_T,
                                                Procedure.ANOVA,
                                                Procedure.RM_ANOVA)
                                        : Set.of(Procedure.PAIRED_T, Procedure.TOST))
                                .contains(used);
                    case LEVENE, F_VARIANCE ->
                        Set.of(Procedure.STUDENT_T, Procedure.ANOVA, Procedure.ANCOVA, Procedure.MIXED_ANOVA)
                                .contains(used);
                    default -> false;
                })
                .toList();
    }

    /** Whether the plan asks for a test of separate groups, of levels that the same people had. */
    public boolean pairingIsIgnored() {
        return detail instanceof OutcomeDetail.Levels levels
                && levels.paired()
                && Set.of(Procedure.STUDENT_T, Procedure.WELCH_T, Procedure.ANOVA)
                        .contains(main().procedure());
    }

    /** Each power curve, under the test that it is of. */
    public Map<TestRow.Head, OutcomeDetail.PowerCurve> powers() {
        Map<TestRow.Head, OutcomeDetail.PowerCurve> powers = new LinkedHashMap<>();
        if (detail instanceof OutcomeDetail.Levels levels) {
            levels.power().ifPresent(power -> powers.put(main().head(), power));
        } else if (detail instanceof OutcomeDetail.Ease ease) {
            ease.powers()
                    .forEach(power -> powers.put(
                            TestRow.Head.of(
                                            main().head().index(),
                                            ease.effects().get(0).row().head().factor(),
                                            test.where().and(ease.across(), power.name()))
                                    .between(
                                            ease.effects().get(0).a().name(),
                                            ease.effects().get(0).b().name()),
                            power));
        }
        return powers;
    }

    /** Who is not in the planned test. */
    public List<Exclusion> leftOut() {
        return rows(TestRow.Role.PLANNED).stream()
                .flatMap(row -> row.leftOut().stream())
                .distinct()
                .toList();
    }
}
