package org.physiorun.analysis.group.questions;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.physiorun.analysis.group.cohort.Caveats;
import org.physiorun.analysis.group.cohort.Cohort;
import org.physiorun.analysis.group.cohort.DesignMatrix;
import org.physiorun.analysis.group.cohort.LevelSample;
import org.physiorun.analysis.group.questions.TestRow.Head;
import org.physiorun.analysis.group.questions.TestRow.Role;
import org.physiorun.analysis.stats.EffectDifference;
import org.physiorun.analysis.stats.PairedT;
import org.physiorun.analysis.stats.Procedure;
import org.physiorun.analysis.stats.RepeatedAnova;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.protocols.model.analysis.BlockFilter;
import org.physiorun.protocols.model.analysis.FactorialDesign;
import org.physiorun.protocols.model.analysis.PlannedTest;
import org.physiorun.protocols.model.analysis.StatisticalQuestion;

/** The tests that take every level of a factor in the same people, and more than compare them. */
public record FactorialTests(Cohort cohort, PlannedTest test) {
    /** The second factor's levels at the first's first level, then at its next. */
    private List<BlockFilter> crossed(String first, String second) {
        FactorialDesign design = cohort.protocol().design();
        return design.split(test.where(), Optional.of(first)).stream()
                .flatMap(filter -> design.split(filter, Optional.of(second)).stream())
                .toList();
    }

    public TestOutcome cross(StatisticalQuestion.Cross plan, String index) {
        if (!cohort.protocol().design().factors().containsAll(List.of(plan.first(), plan.second()))) {
            return new ModelTests(cohort, test, index, test.where()).cross(plan);
        }
        List<String> firsts = cohort.levels(plan.first(), test.where());
        List<String> seconds = cohort.levels(plan.second(), test.where());
        List<BlockFilter> cells = crossed(plan.first(), plan.second());
        DesignMatrix grid = cohort.grid(index, cells);
        List<String> names = List.of(plan.first(), plan.second(), plan.first() + ":" + plan.second());
        List<TestRow> rows = Arrays.stream(RepeatedAnova.Effect.values())
                .map(effect -> Head.of(
                                index,
                                names.get(
                                        effect == RepeatedAnova.Effect.FIRST
                                                ? 0
                                                : effect == RepeatedAnova.Effect.SECOND ? 1 : 2),
                                test.where())
                        .test(
                                Procedure.RM_ANOVA,
                                grid.people().size(),
                                () -> RepeatedAnova.test(grid.columns(), seconds.size(), effect))
                        .without(grid.leftOut()))
                .toList();
        Map<String, List<LevelSample>> samples = new LinkedHashMap<>();
        for (String second : seconds) {
            samples.put(
                    second,
                    firsts.stream()
                            .map(first -> new LevelSample(
                                    first,
                                    grid.columns()
                                            .get(firsts.indexOf(first) * seconds.size() + seconds.indexOf(second))))
                            .toList());
        }
        return new TestOutcome(
                test,
                List.of(cohort.index(index)),
                Stream.concat(rows.stream(), OrderCheck.of(cohort, rows.get(2).head(), cells, grid).stream())
                        .toList(),
                Caveats.of(cohort, grid.counted()),
                new OutcomeDetail.Cells(plan.first(), plan.second(), samples, false));
    }

    public TestOutcome ease(StatisticalQuestion.Ease plan, String index) {
        List<String> levels = cohort.levels(plan.factor(), test.where());
        List<String> across = cohort.levels(plan.across(), test.where());
        DesignMatrix grid = cohort.grid(index, crossed(plan.across(), plan.factor()));
        int n = grid.people().size();
        List<OutcomeDetail.Pair> effects = new ArrayList<>();
        List<OutcomeDetail.PowerCurve> powers = new ArrayList<>();
        for (int i = 0; i < 2; i++) {
            LevelSample a = new LevelSample(levels.get(0), grid.columns().get(2 * i));
            LevelSample b = new LevelSample(levels.get(1), grid.columns().get(2 * i + 1));
            // It is the effect's size that matters here, and a comparison of its own would test it.
            TestRow row = Head.of(index, plan.factor(), test.where().and(plan.across(), across.get(i)))
                    .as(Role.BESIDE)
                    .between(a.name(), b.name())
                    .test(Procedure.PAIRED_T, n, () -> PairedT.test(a.values(), b.values()));
            effects.add(new OutcomeDetail.Pair(row, a, b));
            if (!cohort.answerOnly()) {
                PowerAnalysis.of(across.get(i), effects.get(i), plan.drawsOf()).ifPresent(powers::add);
            }
        }
        List<double[]> differences = effects.stream()
                .map(effect ->
                        PairedT.differences(effect.a().values(), effect.b().values()))
                .toList();
        TestRow row = Head.of(index, plan.across(), test.where())
                .between(across.get(0), across.get(1))
                .test(Procedure.DZ_DIFFERENCE, n, () -> EffectDifference.test(differences.get(0), differences.get(1)));
        return new TestOutcome(
                test,
                List.of(cohort.index(index)),
                List.of(row.without(grid.leftOut())),
                Caveats.of(cohort, grid.counted()),
                new OutcomeDetail.Ease(plan.across(), plan.drawsOf(), effects, powers));
    }

    /** Of two levels that tie, the one that the protocol names first. */
    public TestOutcome best(StatisticalQuestion.Best plan) {
        List<String> levels = cohort.levels(plan.factor(), test.where());
        DesignMatrix grid =
                cohort.grid(plan.index(), cohort.protocol().design().split(test.where(), Optional.of(plan.factor())));
        Map<ParticipantId, String> best = new LinkedHashMap<>();
        for (int person = 0; person < grid.people().size(); person++) {
            int top = 0;
            for (int level = 1; level < levels.size(); level++) {
                top = (grid.columns().get(level)[person] - grid.columns().get(top)[person]) * (plan.highest() ? 1 : -1)
                                > 0
                        ? level
                        : top;
            }
            best.put(grid.people().get(person), levels.get(top));
        }
        Head head = Head.of(plan.index(), plan.factor(), test.where());
        Stream<TestRow> counts = levels.stream()
                .map(level -> head.between(level, "")
                        .count(Collections.frequency(best.values(), level), best.size())
                        .without(grid.leftOut()));
        Stream<TestRow> each = grid.people().stream()
                .map(subject -> head.between(requireNonNull(best.get(subject)), "")
                        .of(subject)
                        .mean(new double[] {
                            grid.columns()
                                    .get(levels.indexOf(best.get(subject)))[
                                    grid.people().indexOf(subject)]
                        }));
        return new TestOutcome(
                test,
                List.of(cohort.index(plan.index())),
                Stream.of(
                                counts,
                                each,
                                OrderCheck.of(
                                        cohort,
                                        head,
                                        cohort.protocol().design().split(test.where(), Optional.of(plan.factor())),
                                        grid)
                                        .stream())
                        .flatMap(rows -> rows)
                        .toList(),
                Caveats.of(cohort, grid.counted()),
                new OutcomeDetail.BestLevels(grid.samples(levels), best));
    }
}
