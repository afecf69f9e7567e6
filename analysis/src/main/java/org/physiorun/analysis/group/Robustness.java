package org.physiorun.analysis.group;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.physiorun.analysis.group.cohort.Cohort;
import org.physiorun.analysis.group.cohort.ParticipantResults;
import org.physiorun.analysis.group.questions.TestOutcome;
import org.physiorun.analysis.group.questions.TestRow;
import org.physiorun.analysis.run.AnalysisVariant;
import org.physiorun.analysis.stats.Procedure;
import org.physiorun.analysis.stats.TestResult;
import org.physiorun.protocols.model.analysis.AnalysisPlan;

/** The main test's answer under other defensible choices. Each p is as that test gives it, before any correction across indices.
 *
 * @param choices by what was done otherwise
 * @param eachLeftOut by who was left out; empty for a study so large that it would take long
 */
public record Robustness(Result planned, Map<String, Result> choices, Map<String, Result> eachLeftOut) {
    public static final int MOST_LEFT_OUT = 100;

    /** The direction is 0 where the test has none. */
    public record Result(Procedure procedure, int n, double p, int direction) {
        private static Optional<Result> of(TestRow row, TestRow directed) {
            return (row.pAdjusted().isPresent() ? row.pAdjusted() : row.p())
                    .stream()
                            .boxed()
                            .findFirst()
                            .map(p -> new Result(
                                    row.procedure(),
                                    row.n(),
                                    p,
                                    directed.estimate().isEmpty() || row.procedure() == Procedure.TOST
                                            ? 0
                                            : directed.isPositive() ? 1 : -1));
        }

        private static Optional<Result> of(TestOutcome outcome) {
            return of(outcome.answer(), outcome.differenceOfChanges().orElse(outcome.answer()));
        }

        public boolean isSignificant() {
            return p < TestResult.ALPHA;
        }

        /** Neither is significant, or both are, in one direction. */
        public boolean agreesWith(Result other) {
            return isSignificant() == other.isSignificant() && (!isSignificant() || direction * other.direction >= 0);
        }
    }

    /** Empty unless the main test is of one index, and could be made. */
    static Optional<Robustness> of(
            TestOutcome main,
            Cohort cohort,
            Function<AnalysisVariant, Cohort> under,
            Function<Cohort, TestOutcome> test) {
        AnalysisPlan plan = cohort.protocol().analysis();
        return AnalysisVariant.mainIndex(plan)
                .flatMap(index -> Result.of(main).map(planned -> {
                    Map<String, Result> choices = new LinkedHashMap<>();
                    Arrays.stream(AnalysisVariant.values())
                            .filter(variant -> variant.concerns(index))
                            .forEach(variant -> Result.of(
                                            test.apply(under.apply(variant).briefly(person -> true)))
                                    .ifPresent(result -> choices.put(variant.words(plan), result)));
                    main.rankTest()
                            .flatMap(row -> Result.of(row, row))
                            .ifPresent(result -> choices.put("a rank test", result));
                    Map<String, Result> eachLeftOut = new LinkedHashMap<>();
                    cohort.participants().stream()
                            .map(ParticipantResults::subject)
                            .filter(subject -> planned.n <= MOST_LEFT_OUT
                                    && main.answer().leftOut().stream()
                                            .noneMatch(left -> left.subject().isSame(subject)))
                            .forEach(subject -> Result.of(test.apply(cohort.briefly(
                                            person -> !person.subject().equals(subject))))
                                    .ifPresent(result -> eachLeftOut.put(subject.id(), result)));
                    return new Robustness(planned, choices, eachLeftOut);
                }))
                .filter(own -> own.choices.size() + own.eachLeftOut.size() > 0);
    }

    /** The names of those that give another answer than the planned test. */
    public List<String> dissenting(Map<String, Result> results) {
        return results.entrySet().stream()
                .filter(result -> !result.getValue().agreesWith(planned))
                .map(Map.Entry::getKey)
                .toList();
    }
}
