package org.physiorun.analysis.outcomes;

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
import org.physiorun.analysis.formats.core.Decimals;
import org.physiorun.analysis.indices.Indices;
import org.physiorun.analysis.outcomes.Row.Head;
import org.physiorun.analysis.run.RunResults;
import org.physiorun.protocols.model.analysis.BlockFilter;
import org.physiorun.protocols.model.analysis.PlannedTest;
import org.physiorun.protocols.model.analysis.StatisticalQuestion;
import org.physiorun.protocols.model.steps.AnswerFormat;
import org.physiorun.protocols.model.steps.Block;
import org.physiorun.protocols.model.steps.Step;
import org.physiorun.protocols.support.Words;

/** The tests that go by every point of a series, and the summary of answers. */
record Tallies(Cohort cohort, PlannedTest test) {
    /** Two series that are stamped within this of each other are of the same moment. */
    private static final double TOGETHER_SECONDS = 15;

    Outcome count(StatisticalQuestion.Count plan) {
        List<Block> blocks = cohort.protocol().blocks(test.where());
        Head head = Head.of(plan.index(), plan.group().orElse(""), test.where());
        List<Row> rows = new ArrayList<>();
        cohort.by(plan.group()).forEach((group, people) -> {
            List<LeftOut> leftOut = new ArrayList<>(cohort.outside(plan.group()));
            List<Double> highest = new ArrayList<>();
            people.members()
                    .forEach(member -> Arrays.stream(member.points(blocks, plan.index()))
                            .max()
                            .ifPresentOrElse(highest::add, () -> leftOut.add(member.lacking(blocks, plan.index()))));
            rows.add(head.between(group, "")
                    .count(
                            (int) highest.stream()
                                    .filter(value -> value >= plan.atLeast())
                                    .count(),
                            highest.size())
                    .without(leftOut));
        });
        return new Outcome(
                test,
                List.of(Indices.named(plan.index())),
                rows.isEmpty() ? List.of(head.count(0, 0).without(cohort.outside(plan.group()))) : rows,
                List.of(),
                new Detail.Tally());
    }

    /** Each person gives one mean on each side: windows that overlap are no separate cases. */
    Outcome split(StatisticalQuestion.Split plan) {
        DoubleList above = new DoubleList();
        DoubleList below = new DoubleList();
        List<LeftOut> leftOut = new ArrayList<>();
        for (Member member : cohort.members()) {
            OptionalDouble over = mean(member, plan, 1);
            OptionalDouble under = mean(member, plan, -1);
            if (over.isPresent() && under.isPresent()) {
                above.add(over.getAsDouble());
                below.add(under.getAsDouble());
            } else {
                leftOut.add(new LeftOut(
                        member.subject(),
                        "no " + plan.index() + " while " + plan.by() + " was " + (over.isEmpty() ? "above " : "below ")
                                + Words.exact(plan.at())));
            }
        }
        List<Sample> samples = List.of(
                new Sample(plan.by() + " above " + Words.exact(plan.at()), above.take()),
                new Sample(plan.by() + " below " + Words.exact(plan.at()), below.take()));
        return new Outcome(
                test,
                List.of(Indices.named(plan.index())),
                new Battery(Head.of(plan.index(), plan.by(), test.where()), samples, true, Optional.empty(), leftOut)
                        .rows(),
                List.of(),
                new Detail.Levels(samples, true, List.of(), Optional.empty(), Map.of()));
    }

    private OptionalDouble mean(Member member, StatisticalQuestion.Split plan, int side) {
        return cohort.protocol().blocks(test.where()).stream()
                .flatMapToDouble(block -> member.series(block, plan.index(), true).stream()
                        .flatMapToDouble(own -> member.series(block, plan.by(), true).stream()
                                .flatMapToDouble(by -> IntStream.range(0, own.times().length)
                                        .filter(i -> side * (by.near(own.times()[i], TOGETHER_SECONDS) - plan.at()) > 0)
                                        .mapToDouble(i -> own.values()[i]))))
                .filter(Double::isFinite)
                .average();
    }

    Outcome describe(String index) {
        Grid grid = cohort.grid(index, List.of(test.where()));
        return new Outcome(
                test,
                List.of(Indices.named(index)),
                List.of(Head.of(index, "", test.where())
                        .mean(grid.columns().get(0))
                        .without(grid.leftOut())),
                Caveats.notes(grid.counted()),
                new Detail.Described(grid.samples(List.of("everyone")).get(0)));
    }

    /** A typed answer is only counted; answers.csv has its text. */
    Outcome poll(StatisticalQuestion.Poll plan) {
        List<Row> rows = new ArrayList<>();
        boolean anyReal = cohort.members().stream()
                .anyMatch(member -> !member.runs().get(0).run().isSimulated());
        for (Step.Question question : cohort.protocol().questions().stream()
                .filter(each -> plan.questions().contains(each.id()))
                .toList()) {
            List<String> answers = new ArrayList<>();
            List<LeftOut> leftOut = new ArrayList<>();
            cohort.members()
                    .forEach(member -> member.runs().stream()
                            .map(RunResults::run)
                            .filter(run -> run.isSimulated() != anyReal)
                            .flatMap(run -> run.answer(question.id()).stream())
                            .findFirst()
                            .ifPresentOrElse(
                                    answers::add,
                                    () -> leftOut.add(new LeftOut(member.subject(), "no answer to " + question.id()))));
            Head head = Head.of(question.id(), "", BlockFilter.ALL);
            Stream<Row> own = question.answers() instanceof AnswerFormat.Scale
                    ? Stream.of(head.mean(answers.stream()
                            .mapToDouble(answer -> Decimals.parse(answer, false))
                            .filter(Double::isFinite)
                            .toArray()))
                    : question.answers() instanceof AnswerFormat.Choice choice
                            ? choice.choices().stream()
                                    .map(each -> head.between(each, "")
                                            .count(Collections.frequency(answers, each), answers.size()))
                            : Stream.of(head.between("answered", "")
                                    .count(answers.size(), cohort.members().size()));
            own.forEach(row -> rows.add(row.without(leftOut)));
        }
        return new Outcome(
                test,
                List.of(),
                rows.isEmpty() ? List.of(Head.of("", "", BlockFilter.ALL).count(0, 0)) : rows,
                List.of(),
                new Detail.Tally());
    }
}
