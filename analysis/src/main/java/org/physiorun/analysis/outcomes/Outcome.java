package org.physiorun.analysis.outcomes;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.stats.Procedure;
import org.physiorun.protocols.model.analysis.PlannedTest;

/**
 * What one planned test comes to, for one index in one setting.
 *
 * @param rows the planned one first
 * @param cautions what was noted of the values that went in
 */
public record Outcome(PlannedTest test, List<Index> indices, List<Row> rows, List<String> cautions, Detail detail) {
    public Row main() {
        return rows.get(0);
    }

    public List<Row> rows(Row.Role role) {
        return rows.stream().filter(row -> row.head().role() == role).toList();
    }

    /** The checks that fail, of what the planned test assumes. */
    public List<Row> failedAssumptions() {
        Procedure planned = main().procedure();
        return rows(Row.Role.CHECK).stream()
                .filter(Row::isSignificant)
                .filter(check -> check.procedure() == Procedure.SHAPIRO_WILK
                        ? (check.head().b().isEmpty()
                                        ? Set.of(
                                                Procedure.STUDENT_T,
                                                Procedure.WELCH_T,
                                                Procedure.ANOVA,
                                                Procedure.RM_ANOVA)
                                        : Set.of(Procedure.PAIRED_T))
                                .contains(planned)
                        : planned == Procedure.STUDENT_T || planned == Procedure.ANOVA)
                .toList();
    }

    /** Whether the plan asks for a test of separate groups, of levels that the same people had. */
    public boolean pairingIsIgnored() {
        return detail instanceof Detail.Levels levels
                && levels.paired()
                && Set.of(Procedure.STUDENT_T, Procedure.WELCH_T, Procedure.ANOVA)
                        .contains(main().procedure());
    }

    /** Each power curve, under the test that it is of. */
    public Map<Row.Head, Detail.PowerCurve> powers() {
        Map<Row.Head, Detail.PowerCurve> powers = new LinkedHashMap<>();
        if (detail instanceof Detail.Levels levels) {
            levels.power().ifPresent(power -> powers.put(main().head(), power));
        } else if (detail instanceof Detail.Ease ease) {
            ease.powers()
                    .forEach(power -> powers.put(
                            Row.Head.of(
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
    public List<LeftOut> leftOut() {
        return rows(Row.Role.PLANNED).stream()
                .flatMap(row -> row.leftOut().stream())
                .distinct()
                .toList();
    }
}
