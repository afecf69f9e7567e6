package org.physiorun.reports.sentences;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.physiorun.analysis.group.StudyResults;
import org.physiorun.analysis.group.questions.TestOutcome;
import org.physiorun.analysis.group.questions.TestRow;
import org.physiorun.analysis.stats.Procedure;
import org.physiorun.analysis.stats.TestResult;
import org.physiorun.protocols.model.analysis.AnalysisPlan;
import org.physiorun.protocols.model.analysis.StatisticalQuestion;
import org.physiorun.protocols.support.Words;

/** The paragraph of the Methods on the tests, from those that were really made. */
record StatisticsText(StudyResults results) {
    private static String name(StatisticalQuestion.Correction correction) {
        return switch (correction) {
            case HOLM -> "Holm's method";
            case BONFERRONI -> "Bonferroni's method";
            case FDR -> "Benjamini and Hochberg's false discovery rate";
        };
    }

    private static String methods(Stream<Procedure> procedures) {
        return procedures.distinct().sorted().map(Procedure::method).collect(Collectors.joining("; "));
    }

    String paragraph() {
        List<TestOutcome> outcomes = results.outcomes();
        List<TestRow> rows = outcomes.stream()
                .flatMap(outcome -> outcome.rows().stream())
                .filter(row -> row.reason().isEmpty())
                .toList();
        Set<Procedure> planned = Stream.concat(
                        outcomes.stream()
                                .map(TestOutcome::answer)
                                .filter(row -> row.reason().isEmpty()),
                        rows.stream()
                                .filter(row -> row.head().role() != TestRow.Role.BESIDE
                                        && row.head().role() != TestRow.Role.CHECK))
                .map(TestRow::procedure)
                .collect(Collectors.toSet());
        String beside = methods(rows.stream()
                .map(TestRow::procedure)
                .filter(procedure -> !planned.contains(procedure) && procedure != Procedure.F_VARIANCE));
        List<String> pairs = outcomes.stream()
                .filter(outcome -> !outcome.rows(TestRow.Role.PAIR).isEmpty())
                .map(outcome -> name(
                        outcome.test().asked() instanceof StatisticalQuestion.Compare compare
                                ? compare.correction()
                                : StatisticalQuestion.Correction.HOLM))
                .distinct()
                .toList();
        AnalysisPlan plan = results.protocol().analysis();
        return (planned.isEmpty()
                        ? "None of the planned tests could be made. "
                        : "The analyses were: " + methods(planned.stream()) + ". ")
                + (outcomes.stream().anyMatch(TestOutcome::pairingIsIgnored)
                        ? "Where the plan takes the same people for separate groups, that test is reported, and the paired one gives the answer. "
                        : "")
                + (plan.covariates().isEmpty() ? "" : "The covariates were " + Words.list(plan.covariates()) + ". ")
                + (beside.isEmpty()
                        ? ""
                        : "Beside them stand: " + beside
                                + ". A failed assumption is flagged, and did not change the test. ")
                + (pairs.isEmpty()
                        ? ""
                        : "Pairs and simple effects were corrected by " + String.join(" or ", pairs) + ". ")
                + plan.acrossIndices()
                        .map(correction -> "Each test was corrected across its indices by " + name(correction) + ". ")
                        .orElse(results.indices().size() > 1 ? "No correction was made across indices. " : "")
                + "Each test took the people who have all of its values"
                + (planned.contains(Procedure.MIXED_MODEL) ? ", but a mixed model took all who have any" : "")
                + "; several blocks at one level were averaged. "
                + (planned.contains(Procedure.TOST) ? "Other than those of equivalence, tests" : "Tests")
                + " are two-sided and intervals are at 95 %; corrections apply to p alone, not to intervals or df. A p under "
                + TestResult.ALPHA + " is called significant. "
                + results.robustness()
                        .map(own -> "The main test was repeated with "
                                + Words.list(Stream.concat(
                                                own.choices().keySet().stream(),
                                                Stream.of("each person left out in turn")
                                                        .filter(text -> !own.eachLeftOut()
                                                                .isEmpty()))
                                        .toList())
                                + (own.choices().containsKey("detrending")
                                        ? " (detrending by smoothness priors, λ = 500). "
                                        : ". "))
                        .orElse("")
                + "[[Whether this plan was fixed before the data were seen, and how the number of people was chosen.]]";
    }
}
