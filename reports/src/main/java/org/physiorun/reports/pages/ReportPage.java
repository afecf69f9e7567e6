package org.physiorun.reports.pages;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.physiorun.analysis.group.ParticipantFlow;
import org.physiorun.analysis.group.StudyResults;
import org.physiorun.analysis.group.cohort.Exclusion;
import org.physiorun.analysis.group.graphs.Graph;
import org.physiorun.analysis.group.graphs.RunGraphs;
import org.physiorun.analysis.group.questions.OutcomeDetail;
import org.physiorun.analysis.group.questions.TestOutcome;
import org.physiorun.analysis.study.storage.ProgramVersion;
import org.physiorun.protocols.model.Protocol;
import org.physiorun.protocols.support.Words;
import org.physiorun.reports.figures.Figure;
import org.physiorun.reports.figures.FlowFigure;
import org.physiorun.reports.figures.GraphFigure;
import org.physiorun.reports.figures.LevelFigures;
import org.physiorun.reports.figures.OutcomeFigures;
import org.physiorun.reports.pages.Document.Section;
import org.physiorun.reports.sentences.LevelSentences;
import org.physiorun.reports.sentences.MethodsText;
import org.physiorun.reports.sentences.ResultSentences;

/** The report of a whole study. */
public record ReportPage(StudyResults results) {
    /** Past this many runs, each one's plots are only on its person's own page. */
    private static final int MOST_RUNS_PLOTTED = 60;

    public Document page() {
        Protocol protocol = results.protocol();
        List<Section> sections = Stream.of(
                        new Section("results", "Results", "Results", cards()),
                        new Section(
                                "published",
                                "Beside the published study",
                                "Published",
                                new PublishedTables(results).parts()),
                        new Section("figures", "Figures", "Figures", figures()),
                        new Section("tests", "Tests and assumptions", "Tests", new TestTables(results).parts()),
                        new Section("boxes", "Box plots", "", boxes()),
                        new Section("power", "Power", "Power", power()),
                        new Section("left-out", "Who was left out", "", new QualityTables(results).leftOut()),
                        new Section("changes", "Changes to the records", "", new QualityTables(results).changes()),
                        new Section("quality", "Data quality", "Data quality", new QualityTables(results).parts()),
                        new Section("people", "Each person", "Each person", people()),
                        new Section("methods", "Methods", "Methods", methods()))
                .filter(section -> !section.parts().isEmpty())
                .toList();
        return new Document(
                protocol.title(),
                protocol.description().orElse(""),
                Words.count(results.people(), "person"),
                Stream.concat(
                                Stream.of("Simulated data. " + ResultSentences.SIMULATED)
                                        .filter(text -> results.simulated()),
                                results.warnings().stream())
                        .toList(),
                sections,
                footer(results));
    }

    static String footer(StudyResults results) {
        return "Made by physiorun " + ProgramVersion.NUMBER + ". Protocol "
                + results.protocol().name() + ", SHA-256 "
                + results.protocolFile().sha256() + ".";
    }

    private List<PagePart> cards() {
        List<TestOutcome> outcomes = results.outcomes();
        if (outcomes.isEmpty()) {
            return List.of(new PagePart.Text("", "The protocol plans no test. Each person's values are below."));
        }
        Set<String> explained = new HashSet<>();
        List<PagePart> parts = new ArrayList<>();
        for (int i = 0; i < outcomes.size(); i++) {
            TestOutcome outcome = outcomes.get(i);
            if (i == 0
                    || !outcomes.get(i - 1)
                            .test()
                            .question()
                            .equals(outcome.test().question())) {
                outcome.test().question().ifPresent(question -> parts.add(new PagePart.Heading(question)));
            }
            List<String> sentences = ResultSentences.of(outcome);
            List<PagePart.Text> texts = new ArrayList<>(List.of(new PagePart.Text("answer", sentences.get(0))));
            sentences.stream().skip(1).forEach(sentence -> texts.add(new PagePart.Text("more", sentence)));
            outcome.indices().stream()
                    .filter(index -> explained.add(index.name()))
                    .forEach(index -> texts.add(PagePart.Text.quiet(index.name() + ": " + index.meaning())));
            long leftOut = outcome.leftOut().stream()
                    .map(Exclusion::subject)
                    .distinct()
                    .count();
            Stream.of(
                            leftOut == 0
                                    ? List.<String>of()
                                    : List.of(Words.count(leftOut, "person") + " left out"
                                            + (outcome.detail() instanceof OutcomeDetail.Scatter
                                                    ? ", wholly or in part"
                                                    : "")
                                            + ": see \"Who was left out\""),
                            LevelSentences.flags(outcome),
                            outcome.cautions())
                    .flatMap(List::stream)
                    .forEach(caution -> texts.add(new PagePart.Text("caution", caution + ".")));
            parts.add(new PagePart.Card(
                    i == 0
                            ? "Main result: " + ResultSentences.topic(outcome)
                            : ResultSentences.capital(ResultSentences.topic(outcome)),
                    i == 0,
                    texts,
                    OutcomeFigures.of(outcome).stream()
                            .map(figure -> named(outcome, figure))
                            .toList()));
        }
        return parts;
    }

    private static Figure named(TestOutcome outcome, Figure figure) {
        return new Figure(figure.name() + "-" + ResultSentences.topic(outcome), figure.caption(), figure.drawing());
    }

    private List<PagePart> figures() {
        List<PagePart> parts = new ArrayList<>();
        if (results.graphs().stream().anyMatch(graph -> !graph.isEmpty())) {
            parts.add(new PagePart.Figures(results.graphs().stream()
                    .filter(graph -> !graph.isEmpty())
                    .map(GraphFigure::of)
                    .toList()));
        }
        results.graphs().stream()
                .filter(Graph::isEmpty)
                .forEach(graph -> parts.add(
                        PagePart.Text.quiet("There is nothing to draw for this figure: " + graph.title() + ".")));
        RunGraphs graphs = new RunGraphs(results.protocol(), results.example());
        List<Graph> examples = graphs.examples();
        if (!examples.isEmpty()) {
            parts.add(new PagePart.Heading("One person as an example: "
                    + results.example().run().subject().id()));
            parts.add(
                    new PagePart.Figures(examples.stream().map(GraphFigure::of).toList()));
        }
        if (!graphs.missingExamples().isEmpty()) {
            parts.add(PagePart.Text.quiet("Not drawn, as the signal is missing or the blocks are too short: "
                    + Words.list(graphs.missingExamples()) + "."));
        }
        return parts;
    }

    private List<PagePart> boxes() {
        Map<String, Figure> figures = new LinkedHashMap<>();
        for (TestOutcome outcome : results.outcomes()) {
            if (outcome.detail() instanceof OutcomeDetail.Levels levels && OutcomeFigures.hasValues(levels.samples())) {
                figures.computeIfAbsent(
                        ResultSentences.topic(outcome),
                        topic -> named(
                                outcome,
                                LevelFigures.boxes(
                                        outcome.indices().get(0),
                                        outcome.main().head().factor(),
                                        levels.samples(),
                                        ResultSentences.capital(topic) + ".")));
            }
        }
        return figures.isEmpty()
                ? List.of()
                : List.of(
                        PagePart.Text.quiet(
                                "Median and quartiles. A whisker ends at the last value within 1.5 boxes; any beyond is a dot."),
                        new PagePart.Figures(List.copyOf(figures.values())));
    }

    private List<PagePart> power() {
        Map<String, Figure> figures = new LinkedHashMap<>();
        for (TestOutcome outcome : results.outcomes()) {
            if (outcome.detail() instanceof OutcomeDetail.Levels levels) {
                levels.power()
                        .ifPresent(power -> figures.computeIfAbsent(
                                ResultSentences.topic(outcome),
                                topic -> named(
                                        outcome,
                                        OutcomeFigures.power(
                                                List.of(power),
                                                ResultSentences.capital(topic) + ": "
                                                        + LevelSentences.power(power, 10)))));
            }
        }
        return figures.isEmpty()
                ? List.of()
                : List.of(
                        PagePart.Text.quiet(
                                "For planning another study: how often its paired t test would be significant, were the true effect the one seen here. That effect is itself uncertain, and a significant one from few people is likely too large."
                                        + " The line is by the noncentral t. Each dot is from 10,000 random draws of these people; near their whole number, the draws are much alike."),
                        new PagePart.Figures(List.copyOf(figures.values())));
    }

    private List<PagePart> people() {
        boolean plotted = results.runs().size() <= MOST_RUNS_PLOTTED;
        return Stream.concat(
                        Stream.<PagePart>of(PagePart.Text.quiet(
                                "A value in brackets is not in the tests. All values are in indices.csv, and each person has a page of their own"
                                        + (plotted ? "" : ", with their plots,") + " in the folder \"people\".")),
                        results.runs().parallelStream()
                                .map(run -> new RunSection(results, run).fold(plotted))
                                .toList()
                                .stream())
                .toList();
    }

    private List<PagePart> methods() {
        List<PagePart> parts = new ArrayList<>(List.of(PagePart.Text.quiet("Written from the runs' own records, after "
                + MethodsText.GRAPH + ". The marked blanks are for what only you know.")));
        new MethodsText(results)
                .paragraphs()
                .forEach((heading, text) ->
                        parts.addAll(List.of(new PagePart.Heading(heading), new PagePart.Text("blanks", text))));
        ParticipantFlow flow = results.flow();
        if (flow.arms().size() > 1 || flow.analysed() < flow.enrolled()) {
            parts.add(3, new PagePart.Figures(List.of(FlowFigure.of(flow))));
        }
        Map<String, String> terms = new LinkedHashMap<>();
        results.indices()
                .forEach(index -> terms.put(
                        index.name() + ": " + index.label() + ", in " + index.unit(),
                        index.method() + " Source: " + index.source() + "."));
        parts.addAll(List.of(new PagePart.Heading("Each index"), new PagePart.Terms(terms)));
        return parts;
    }
}
