package org.physiorun.analysis.group.questions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.physiorun.analysis.data.DoubleList;
import org.physiorun.analysis.group.cohort.Caveats;
import org.physiorun.analysis.group.cohort.Cohort;
import org.physiorun.analysis.group.cohort.DesignMatrix;
import org.physiorun.analysis.group.cohort.Exclusion;
import org.physiorun.analysis.group.cohort.LevelSample;
import org.physiorun.analysis.group.cohort.ParticipantResults;
import org.physiorun.analysis.group.questions.TestRow.Head;
import org.physiorun.analysis.run.RunResults;
import org.physiorun.protocols.model.analysis.BlockFilter;
import org.physiorun.protocols.model.analysis.PlannedTest;
import org.physiorun.protocols.model.analysis.StatisticalQuestion;
import org.physiorun.protocols.model.people.PeoplePlan;
import org.physiorun.protocols.model.steps.AnswerFormat;
import org.physiorun.protocols.model.steps.Block;
import org.physiorun.protocols.model.steps.Step;
import org.physiorun.protocols.support.TypedText;
import org.physiorun.protocols.support.Words;

/** The tests that go by every point of a series, and the summary of answers. */
public record CountsAndSummaries(Cohort cohort, PlannedTest test) {
    /** Two series that are stamped within this of each other are of the same moment. */
    private static final double TOGETHER_SECONDS = 15;

    public TestOutcome count(StatisticalQuestion.Count plan) {
        List<Block> blocks = cohort.protocol().blocks(test.where());
        Head head = Head.of(plan.index(), plan.group().orElse(""), test.where());
        List<TestRow> rows = new ArrayList<>();
        cohort.by(plan.group()).forEach((group, people) -> {
            List<Exclusion> leftOut = new ArrayList<>(cohort.outside(plan.group()));
            List<Double> highest = new ArrayList<>();
            people.participants()
                    .forEach(participant -> Arrays.stream(participant.points(blocks, plan.index()))
                            .max()
                            .ifPresentOrElse(
                                    highest::add, () -> leftOut.add(participant.lacking(blocks, plan.index()))));
            rows.add(head.between(group, "")
                    .count(
                            (int) highest.stream()
                                    .filter(value -> value >= plan.atLeast())
                                    .count(),
                            highest.size())
                    .without(leftOut));
        });
        return new TestOutcome(
                test,
                List.of(cohort.index(plan.index())),
                rows.isEmpty() ? List.of(head.count(0, 0).without(cohort.outside(plan.group()))) : rows,
                List.of(),
                new OutcomeDetail.Counts());
    }

    /** Each person gives one mean on each side: windows that overlap are no separate cases. */
    public TestOutcome split(StatisticalQuestion.Split plan) {
        DoubleList above = new DoubleList();
        DoubleList below = new DoubleList();
        List<Exclusion> leftOut = new ArrayList<>();
        for (ParticipantResults participant : cohort.participants()) {
            OptionalDouble over = mean(participant, plan, 1);
            OptionalDouble under = mean(participant, plan, -1);
            if (over.isPresent() && under.isPresent()) {
                above.add(over.getAsDouble());
                below.add(under.getAsDouble());
            } else {
                leftOut.add(new Exclusion(
                        participant.subject(),
                        "no " + plan.index() + " while " + plan.by() + " was " + (over.isEmpty() ? "above " : "below ")
                                + Words.exact(plan.at())));
            }
        }
        List<LevelSample> samples = List.of(
                new LevelSample(plan.by() + " above " + Words.exact(plan.at()), above.take()),
                new LevelSample(plan.by() + " below " + Words.exact(plan.at()), below.take()));
        return new TestOutcome(
                test,
                List.of(cohort.index(plan.index())),
                new TestWithChecks(
                                Head.of(plan.index(), plan.by(), test.where()),
                                samples,
                                true,
                                Optional.empty(),
                                leftOut)
                        .rows(),
                List.of(),
                new OutcomeDetail.Levels(samples, true, List.of(), Optional.empty(), Map.of()));
    }

    private OptionalDouble mean(ParticipantResults participant, StatisticalQuestion.Split plan, int side) {
        return cohort.protocol().blocks(test.where()).stream()
                .flatMapToDouble(block -> participant.series(block, plan.index(), true).stream()
                        .flatMapToDouble(own -> participant.series(block, plan.by(), true).stream()
                                .flatMapToDouble(by -> IntStream.range(0, own.times().length)
                                        .filter(i -> side * (by.near(own.times()[i], TOGETHER_SECONDS) - plan.at()) > 0)
                                        .mapToDouble(i -> own.values()[i]))))
                .filter(Double::isFinite)
                .average();
    }

    public TestOutcome describe(String index) {
        DesignMatrix grid = cohort.grid(index, List.of(test.where()));
        return new TestOutcome(
                test,
                List.of(cohort.index(index)),
                List.of(Head.of(index, "", test.where())
                        .mean(grid.columns().get(0))
                        .without(grid.leftOut())),
                Caveats.notes(grid.counted()),
                new OutcomeDetail.Described(grid.samples(List.of("everyone")).get(0)));
    }

    /** A typed answer is only counted; answers.csv has its text. */
    public TestOutcome poll(StatisticalQuestion.Poll plan) {
        List<TestRow> rows = new ArrayList<>();
        boolean anyReal = cohort.participants().stream()
                .anyMatch(participant -> !participant.runs().get(0).run().isSimulated());
        for (String session : cohort.protocol().people().sessionsOrOne()) {
            for (Step.Question question : cohort.protocol().questions().stream()
                    .filter(each -> plan.questions().contains(each.id()))
                    .toList()) {
                List<String> answers = new ArrayList<>();
                List<Exclusion> leftOut = new ArrayList<>();
                cohort.participants()
                        .forEach(participant -> participant.runs().stream()
                                .map(RunResults::run)
                                .filter(run -> run.isSimulated() != anyReal
                                        && run.session().equals(session))
                                .flatMap(run -> run.answer(question.id()).stream())
                                .findFirst()
                                .ifPresentOrElse(
                                        answers::add,
                                        () -> leftOut.add(new Exclusion(
                                                participant.subject(), "no answer to " + question.id()))));
                Head head = Head.of(
                        question.id(),
                        "",
                        session.isEmpty() ? BlockFilter.ALL : BlockFilter.ALL.and(PeoplePlan.SESSION, session));
                Stream<TestRow> own = question.answers() instanceof AnswerFormat.Scale
                                || question.answers() instanceof AnswerFormat.Quantity
                        ? Stream.of(head.mean(answers.stream()
                                .filter(answer -> question.answers() instanceof AnswerFormat.Scale
                                        || !cohort.protocol().people().isMissingCode(answer))
                                .mapToDouble(TypedText::number)
                                .filter(Double::isFinite)
                                .toArray()))
                        : question.answers() instanceof AnswerFormat.Choice choice
                                ? choice.choices().stream()
                                        .map(each -> head.between(each, "")
                                                .count(Collections.frequency(answers, each), answers.size()))
                                : Stream.of(head.between("answered", "")
                                        .count(
                                                answers.size(),
                                                cohort.participants().size()));
                if (session.isEmpty() || !answers.isEmpty()) {
                    own.forEach(row -> rows.add(row.without(leftOut)));
                }
            }
        }
        return new TestOutcome(
                test,
                List.of(),
                rows.isEmpty() ? List.of(Head.of("", "", BlockFilter.ALL).count(0, 0)) : rows,
                List.of(),
                new OutcomeDetail.Counts());
    }
}
