package org.physiorun.analysis.group.questions;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.physiorun.analysis.group.cohort.Caveats;
import org.physiorun.analysis.group.cohort.Cohort;
import org.physiorun.analysis.group.cohort.LevelSample;
import org.physiorun.analysis.group.cohort.ModelData;
import org.physiorun.analysis.group.questions.TestRow.Head;
import org.physiorun.analysis.group.questions.TestRow.Role;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.analysis.stats.PairedT;
import org.physiorun.analysis.stats.Procedure;
import org.physiorun.analysis.stats.TestResult;
import org.physiorun.analysis.stats.Untestable;
import org.physiorun.analysis.stats.Variances;
import org.physiorun.analysis.stats.Wilcoxon;
import org.physiorun.analysis.stats.models.GroupsByLevels;
import org.physiorun.analysis.stats.models.MixedAnova;
import org.physiorun.analysis.stats.models.RandomInterceptModel;
import org.physiorun.protocols.model.analysis.BlockFilter;
import org.physiorun.protocols.model.analysis.PlannedTest;
import org.physiorun.protocols.model.analysis.StatisticalQuestion;
import org.physiorun.protocols.support.Words;

/** The tests that rest on a linear model: groups crossed with a factor, covariates, and people who lack a level. */
record ModelTests(Cohort cohort, PlannedTest test, String index, BlockFilter filter) {
    /** A model, or why there is none, with the rows that come from it. */
    private static final class Fitted {
        private final ModelData data;
        private final Procedure procedure;
        private final int leastGroups;
        private @Nullable GroupsByLevels model;

        Fitted(ModelData data, Procedure procedure, boolean ofGroups) {
            this.data = data;
            this.procedure = procedure;
            this.leastGroups = ofGroups ? 2 : 1;
        }

        private GroupsByLevels model() {
            if (model == null) {
                Untestable.requireCount(
                        data.groups().size(), leastGroups, leastGroups == 1 ? "person" : "groups with values");
                model = procedure == Procedure.MIXED_MODEL
                        ? new RandomInterceptModel(
                                data.groupOf(), data.groups().size(), data.values(), data.covariates())
                        : new MixedAnova(data.groupOf(), data.groups().size(), data.values(), data.covariates());
            }
            return model;
        }

        TestRow effect(Head head, Function<GroupsByLevels, TestResult> result) {
            return head.test(procedure, data.groupOf().length, () -> result.apply(model()))
                    .without(data.leftOut());
        }

        TestRow contrast(Head head, Function<GroupsByLevels, TestResult> result) {
            return head.test(Procedure.CONTRAST, data.groupOf().length, () -> result.apply(model()));
        }

        List<String> cautions(Cohort cohort) {
            return Stream.concat(
                            Stream.of(
                                            Words.count(data.incomplete(), "person")
                                                    + " with only some of the levels still count"
                                                    + (data.incomplete() == 1 ? "s" : "")
                                                    + ", which is fair only if values are missing for no reason that has to do with their size")
                                    .filter(text -> data.incomplete() > 0),
                            Stream.concat(
                                    Stream.of(
                                                    "The model found no variance between people (a singular fit), so it takes their values as independent")
                                            .filter(text ->
                                                    model instanceof RandomInterceptModel mixed && mixed.isSingular()),
                                    Caveats.of(cohort, data.counted()).stream()))
                    .toList();
        }
    }

    private Head head(String factor) {
        return Head.of(index, factor, filter);
    }

    private static <T> List<T> pairs(int count, BiFunction<Integer, Integer, T> each) {
        return IntStream.range(0, count)
                .boxed()
                .flatMap(a -> IntStream.range(a + 1, count).mapToObj(b -> each.apply(a, b)))
                .toList();
    }

    private Stream<TestRow> covariates(Fitted fitted, List<String> names) {
        return IntStream.range(0, names.size())
                .mapToObj(i -> fitted.effect(head(names.get(i)).as(Role.BESIDE), model -> model.covariate(i)));
    }

    /** A mixed model of the levels within people, or else an ANCOVA of groups. */
    TestOutcome compare(StatisticalQuestion.Compare plan, boolean within) {
        ModelData data = ModelData.of(
                cohort,
                index,
                Optional.of(plan.factor()).filter(group -> !within),
                cohort.protocol()
                        .design()
                        .split(filter, Optional.of(plan.factor()).filter(factor -> within)),
                plan.covariates(),
                within);
        Fitted fitted = new Fitted(data, within ? Procedure.MIXED_MODEL : Procedure.ANCOVA, !within);
        List<String> names = within ? cohort.levels(plan.factor(), filter) : data.groups();
        List<LevelSample> samples = IntStream.range(0, names.size())
                .mapToObj(i -> new LevelSample(
                        names.get(i),
                        within
                                ? Numbers.present(data.values().get(i))
                                : data.inGroup(i, data.values().get(0))))
                .toList();
        BiFunction<Integer, Integer, Function<GroupsByLevels, TestResult>> difference = (a, b) -> model ->
                within ? model.betweenLevels(a, b, GroupsByLevels.ALL) : model.betweenGroups(a, b, GroupsByLevels.ALL);
        Function<GroupsByLevels, TestResult> overall = within ? GroupsByLevels::ofLevels : GroupsByLevels::ofGroups;
        Head head = head(plan.factor());
        List<TestRow> rows = new ArrayList<>(List.of(
                names.size() == 2
                        ? fitted.effect(
                                head.between(names.get(0), names.get(1)),
                                model -> overall.apply(model)
                                        .estimating(difference
                                                .apply(0, 1)
                                                .apply(model)
                                                .estimate()
                                                .orElseThrow()))
                        : fitted.effect(head, overall)));
        covariates(fitted, plan.covariates()).forEach(rows::add);
        if (!within && samples.size() > 1) {
            rows.add(head.as(Role.CHECK)
                    .test(
                            Procedure.LEVENE,
                            data.groupOf().length,
                            () -> Variances.levene(
                                    samples.stream().map(LevelSample::values).toList())));
        }
        if (within) {
            List<BlockFilter> cells = cohort.protocol().design().split(filter, Optional.of(plan.factor()));
            OrderCheck.of(cohort, head, cells, cohort.grid(index, cells)).ifPresent(rows::add);
        }
        int paired = names.size() < 3 || cohort.answerOnly() ? 0 : names.size();
        List<TestRow> contrasts = TestRow.adjusted(
                pairs(
                        paired,
                        (a, b) -> fitted.contrast(
                                head.as(Role.PAIR).between(names.get(a), names.get(b)), difference.apply(a, b))),
                plan.correction());
        rows.addAll(contrasts);
        Iterator<TestRow> next = contrasts.iterator();
        return new TestOutcome(
                test,
                List.of(cohort.index(index)),
                rows,
                fitted.cautions(cohort),
                new OutcomeDetail.Levels(
                        samples,
                        within && data.incomplete() == 0,
                        pairs(paired, (a, b) -> new OutcomeDetail.Pair(next.next(), samples.get(a), samples.get(b))),
                        Optional.empty(),
                        plan.publishedMeans()));
    }

    /** The two main effects in the order planned, their interaction, and then what explains it. */
    TestOutcome cross(StatisticalQuestion.Cross plan) {
        boolean groupFirst = !cohort.protocol().design().factors().contains(plan.first());
        String group = groupFirst ? plan.first() : plan.second();
        String factor = groupFirst ? plan.second() : plan.first();
        List<String> levels = cohort.levels(factor, filter);
        List<BlockFilter> cells = cohort.protocol().design().split(filter, Optional.of(factor));
        ModelData data = ModelData.of(cohort, index, Optional.of(group), cells, plan.covariates(), plan.mixedModel());
        Fitted fitted = new Fitted(data, plan.mixedModel() ? Procedure.MIXED_MODEL : Procedure.MIXED_ANOVA, true);
        Head both = head(plan.first() + ":" + plan.second());
        List<TestRow> rows = new ArrayList<>(List.of(
                fitted.effect(head(factor), GroupsByLevels::ofLevels),
                fitted.effect(both, GroupsByLevels::interaction)));
        rows.add(groupFirst ? 0 : 1, fitted.effect(head(group), GroupsByLevels::ofGroups));
        covariates(fitted, plan.covariates()).forEach(rows::add);
        IntStream.range(0, plan.mixedModel() ? 0 : plan.covariates().size())
                .forEach(i -> rows.add(fitted.effect(
                        head(factor + ":" + plan.covariates().get(i)).as(Role.BESIDE),
                        model -> ((MixedAnova) model).covariateByLevels(i))));
        if (levels.size() == 2 && data.groups().size() == 2) {
            rows.addAll(changes(
                    fitted,
                    both.as(Role.BESIDE)
                            .between(data.groups().get(0), data.groups().get(1))));
        }
        if (!cohort.answerOnly() && rows.get(2).reason().isEmpty()) {
            rows.addAll(simpleEffects(fitted, factor, levels, group));
            OrderCheck.of(cohort, head(factor), cells, cohort.grid(index, cells))
                    .ifPresent(rows::add);
        }
        Map<String, List<LevelSample>> samples = new LinkedHashMap<>();
        IntStream.range(0, data.groups().size())
                .forEach(own -> samples.put(
                        data.groups().get(own),
                        IntStream.range(0, levels.size())
                                .mapToObj(level -> new LevelSample(
                                        levels.get(level),
                                        data.inGroup(own, data.values().get(level))))
                                .toList()));
        return new TestOutcome(
                test,
                List.of(cohort.index(index)),
                rows,
                fitted.cautions(cohort),
                new OutcomeDetail.Cells(factor, group, samples, true));
    }

    /** Of two groups at two levels, the interaction is a difference between their changes: the second level less the first. */
    private static List<TestRow> changes(Fitted fitted, Head head) {
        double[] changes = PairedT.differences(
                fitted.data.values().get(1), fitted.data.values().get(0));
        double[] a = fitted.data.inGroup(0, changes);
        double[] b = fitted.data.inGroup(1, changes);
        return List.of(
                fitted.contrast(head, GroupsByLevels::differenceOfChanges),
                head.test(Procedure.RANK_SUM, a.length + b.length, () -> Wilcoxon.rankSum(a, b)),
                head.as(Role.CHECK).test(Procedure.LEVENE, a.length + b.length, () -> Variances.levene(List.of(a, b))));
    }

    /** The levels within each group are one family for Holm's correction, and the groups at each level another. */
    private List<TestRow> simpleEffects(Fitted fitted, String factor, List<String> levels, String group) {
        List<String> groups = fitted.data.groups();
        Stream<TestRow> inGroups = IntStream.range(0, groups.size())
                .boxed()
                .flatMap(own -> pairs(
                        levels.size(),
                        (a, b) -> fitted.contrast(
                                Head.of(index, factor, filter.and(group, groups.get(own)))
                                        .as(Role.PAIR)
                                        .between(levels.get(a), levels.get(b)),
                                model -> model.betweenLevels(a, b, own)))
                        .stream());
        Stream<TestRow> atLevels = IntStream.range(0, levels.size())
                .boxed()
                .flatMap(level -> pairs(
                        groups.size(),
                        (a, b) -> fitted.contrast(
                                Head.of(index, group, filter.and(factor, levels.get(level)))
                                        .as(Role.PAIR)
                                        .between(groups.get(a), groups.get(b)),
                                model -> model.betweenGroups(a, b, level)))
                        .stream());
        return Stream.of(inGroups, atLevels)
                .flatMap(family -> TestRow.adjusted(family.toList(), StatisticalQuestion.Correction.HOLM).stream())
                .toList();
    }
}
