package org.physiorun.analysis.group.questions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.physiorun.analysis.data.TimeSeries;
import org.physiorun.analysis.group.cohort.Cohort;
import org.physiorun.analysis.group.cohort.ParticipantEpochs;
import org.physiorun.analysis.group.cohort.ParticipantResults;
import org.physiorun.analysis.group.questions.TestRow.Head;
import org.physiorun.analysis.group.questions.TestRow.Role;
import org.physiorun.analysis.indices.Indices;
import org.physiorun.analysis.stats.Estimate;
import org.physiorun.analysis.stats.PairedT;
import org.physiorun.analysis.stats.Procedure;
import org.physiorun.analysis.stats.Roc;
import org.physiorun.analysis.stats.Untestable;
import org.physiorun.protocols.model.analysis.AnalysisPlan;
import org.physiorun.protocols.model.analysis.PlannedTest;
import org.physiorun.protocols.model.analysis.StatisticalQuestion;
import org.physiorun.protocols.model.signals.SleepStage;
import org.physiorun.protocols.support.Words;

/** How well indices pick out scored stages, for each person and on average. */
public record SleepStageDetection(Cohort cohort, PlannedTest test, StatisticalQuestion.Detect plan) {
    private static final double CHANCE = 0.5;

    public TestOutcome outcome() {
        List<TestRow> planned = new ArrayList<>();
        List<TestRow> others = new ArrayList<>();
        Map<String, List<TimeSeries>> curves = new LinkedHashMap<>();
        List<List<TestRow>> areas = new ArrayList<>();
        for (StatisticalQuestion.Sign sign : plan.signs()) {
            Head head = Head.of(sign.index(), AnalysisPlan.STAGE, test.where()).between(words(plan.stages()), "");
            List<TimeSeries> own = curves.computeIfAbsent(sign.index(), index -> new ArrayList<>());
            List<TestRow> people = each(head, participant -> {
                ParticipantEpochs night = night(participant, List.of(sign));
                Roc roc = roc(night, 0, sign, plan.stages(), e -> true);
                own.add(new TimeSeries(roc.falseShares(), roc.trueShares()));
                return head.of(participant.subject())
                        .figure(
                                Procedure.ROC,
                                night.size(),
                                Estimate.of(roc.auc()),
                                OptionalDouble.of(sign.high() ? roc.cutOff() : -roc.cutOff()),
                                Optional.of(Estimate.of((roc.sensitivity() + roc.specificity()) / 2)));
            });
            double[] aucs = figures(people, TestRow::estimate);
            planned.add(head.test(Procedure.ONE_SAMPLE_T, aucs.length, () -> PairedT.against(aucs, CHANCE))
                    .without(PerParticipantTests.leftOut(people)));
            others.add(head.as(Role.BESIDE)
                    .between(head.a(), "sensitivity = specificity")
                    .mean(figures(people, TestRow::effect)));
            areas.add(people);
        }
        plan.then().ifPresent(next -> next.signs().forEach(sign -> others.addAll(second(next.stages(), sign))));
        others.addAll(TestRow.adjusted(pairs(areas), StatisticalQuestion.Correction.HOLM));
        return new TestOutcome(
                test,
                plan.signs().stream().map(sign -> Indices.named(sign.index())).toList(),
                Stream.of(planned.stream(), others.stream(), areas.stream().flatMap(List::stream))
                        .flatMap(rows -> rows)
                        .toList(),
                List.of(
                        "Each cut-off was chosen on the epochs that it is judged by, so on a new night it would do less well"),
                new OutcomeDetail.Rocs(curves));
    }

    /** An epoch is picked if the first sign's cut-off leaves it, and it is beyond the cut-off that this sign has among those left. */
    private List<TestRow> second(List<SleepStage> stages, StatisticalQuestion.Sign sign) {
        StatisticalQuestion.Sign first = plan.signs().get(0);
        Head head = Head.of(sign.index(), AnalysisPlan.STAGE, test.where()).as(Role.BESIDE);
        return Stream.of(true, false)
                .map(wanted -> head.between(words(stages), wanted ? "sensitivity" : "specificity")
                        .mean(figures(
                                each(head, participant -> {
                                    ParticipantEpochs night = night(participant, List.of(first, sign));
                                    double firstCut = roc(night, 0, first, plan.stages(), e -> true)
                                            .cutOff();
                                    IntPredicate left = e -> signed(night, 0, first, e) < firstCut;
                                    double cut =
                                            roc(night, 1, sign, stages, left).cutOff();
                                    int[] own = IntStream.range(0, night.size())
                                            .filter(e -> stages.contains(
                                                            night.stages().get(e))
                                                    == wanted)
                                            .toArray();
                                    return head.count(
                                            (int) Arrays.stream(own)
                                                    .filter(e -> (left.test(e) && signed(night, 1, sign, e) >= cut)
                                                            == wanted)
                                                    .count(),
                                            own.length);
                                }),
                                TestRow::estimate)))
                .toList();
    }

    private List<TestRow> pairs(List<List<TestRow>> areas) {
        List<TestRow> pairs = new ArrayList<>();
        for (int i = 0; i < areas.size(); i++) {
            for (List<TestRow> b : areas.subList(i + 1, areas.size())) {
                List<TestRow> a = areas.get(i);
                int[] both = IntStream.range(0, a.size())
                        .filter(p ->
                                a.get(p).reason().isEmpty() && b.get(p).reason().isEmpty())
                        .toArray();
                Function<List<TestRow>, double[]> of =
                        rows -> figures(Arrays.stream(both).mapToObj(rows::get).toList(), TestRow::estimate);
                pairs.add(Head.of("auc", AnalysisPlan.STAGE, test.where())
                        .as(Role.PAIR)
                        .between(a.get(0).head().index(), b.get(0).head().index())
                        .test(Procedure.PAIRED_T, both.length, () -> PairedT.test(of.apply(a), of.apply(b))));
            }
        }
        return pairs;
    }

    private List<TestRow> each(Head head, Function<ParticipantResults, TestRow> row) {
        return cohort.participants().stream()
                .map(participant -> {
                    try {
                        return row.apply(participant);
                    } catch (Untestable lack) {
                        return head.of(participant.subject()).refused(Procedure.ROC, 0, lack.reason());
                    }
                })
                .toList();
    }

    private ParticipantEpochs night(ParticipantResults participant, List<StatisticalQuestion.Sign> signs) {
        ParticipantEpochs night = ParticipantEpochs.of(
                participant,
                cohort.protocol().blocks(test.where().without(AnalysisPlan.STAGE)),
                signs.stream().map(StatisticalQuestion.Sign::index).toList(),
                StatisticalQuestion.Part.WHOLE);
        if (night.lack().isPresent() || night.stages().isEmpty()) {
            throw new Untestable(night.lack().orElse("needs a hypnogram, has none"));
        }
        return night;
    }

    private static Roc roc(
            ParticipantEpochs night,
            int column,
            StatisticalQuestion.Sign sign,
            List<SleepStage> stages,
            IntPredicate among) {
        Function<Boolean, double[]> values = wanted -> IntStream.range(0, night.size())
                .filter(e -> among.test(e) && stages.contains(night.stages().get(e)) == wanted)
                .mapToDouble(e -> signed(night, column, sign, e))
                .toArray();
        if (values.apply(true).length < 2) {
            throw new Untestable("needs 2 epochs of stage " + words(stages) + ", has " + values.apply(true).length);
        }
        return Roc.of(values.apply(true), values.apply(false));
    }

    private static double signed(ParticipantEpochs night, int column, StatisticalQuestion.Sign sign, int epoch) {
        return (sign.high() ? 1 : -1) * night.columns().get(column)[epoch];
    }

    private static double[] figures(List<TestRow> rows, Function<TestRow, Optional<Estimate>> part) {
        return rows.stream()
                .flatMap(row -> part.apply(row).stream())
                .mapToDouble(Estimate::value)
                .toArray();
    }

    private static String words(List<SleepStage> stages) {
        return Words.list(stages.stream().map(SleepStage::word).toList());
    }
}
