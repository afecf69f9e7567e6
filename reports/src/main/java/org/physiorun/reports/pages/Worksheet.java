package org.physiorun.reports.pages;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.physiorun.analysis.group.StudyResults;
import org.physiorun.analysis.group.cohort.ParticipantResults;
import org.physiorun.analysis.group.graphs.Graph;
import org.physiorun.analysis.group.graphs.RunGraphs;
import org.physiorun.analysis.run.BlockValue;
import org.physiorun.analysis.run.RunResults;
import org.physiorun.analysis.stats.Summary;
import org.physiorun.analysis.study.storage.CaliperReading;
import org.physiorun.analysis.study.storage.ProgramVersion;
import org.physiorun.protocols.language.Language;
import org.physiorun.protocols.model.WorksheetQuestion;
import org.physiorun.protocols.model.steps.Block;
import org.physiorun.reports.figures.EcgPaper;
import org.physiorun.reports.figures.GraphFigure;
import org.physiorun.reports.sentences.NumberFormats;
import org.physiorun.reports.sentences.ResultSentences;

/** What a student takes away to work on, in the protocol's language. It names nobody else. */
public record Worksheet(StudyResults results, ParticipantPage everyone, Language language) {
    private static final int LINES_TO_ANSWER = 3;

    private Document.Section section(String id, String heading, Stream<PagePart> parts) {
        return new Document.Section(id, language.of(heading), "", parts.toList());
    }

    private Table table(List<String> headings, Set<Integer> numeric, List<List<String>> rows) {
        return new Table(headings.stream().map(language::of).toList(), numeric, rows);
    }

    private Document document(String title, boolean simulated, Stream<Document.Section> sections) {
        return new Document(
                language.of(title),
                "",
                "",
                simulated ? List.of(language.of("Simulated data.")) : List.of(),
                sections.filter(section -> !section.parts().isEmpty()).toList(),
                language.of("This is no medical test.") + " physiorun " + ProgramVersion.NUMBER + ", "
                        + results.protocol().name(),
                language.code());
    }

    public Document of(ParticipantResults participant) {
        RunResults run = participant.runs().get(0);
        RunGraphs graphs = new RunGraphs(results.protocol(), run);
        Optional<Graph> breathing = graphs.breathingOverHeartRate();
        return document(
                "Worksheet: " + participant.subject().id(),
                run.run().isSimulated(),
                Stream.of(
                        section(
                                "ecg",
                                "Your ECG",
                                Stream.of(graphs.ecgStrip())
                                        .filter(strip -> !strip.isEmpty())
                                        .map(EcgPaper::new)
                                        .map(this::ecg)),
                        section(
                                "breathing",
                                breathing
                                                .filter(graph -> graph.curves().stream()
                                                                .filter(curve -> curve.points()
                                                                                .present()
                                                                                .length
                                                                        > 0)
                                                                .count()
                                                        > 1)
                                                .isPresent()
                                        ? "Your breathing and your heart rate"
                                        : "Your heart rate",
                                breathing.stream()
                                        .map(graph ->
                                                new PagePart.Figures(List.of(GraphFigure.of(graph, language::of))))),
                        section(
                                "values",
                                "Your values",
                                Stream.concat(
                                        Stream.of(
                                                values(participant),
                                                PagePart.Text.quiet(
                                                        language.of(
                                                                "The class is shown where at least 5 people have a value. A value in brackets was left out of the class's tests."))),
                                        notes(participant))),
                        section("calipers", "Your own measurements", calipers(participant)),
                        section(
                                "questions",
                                "Questions",
                                questions(question -> Stream.generate(() -> new PagePart.Text("rule", ""))
                                        .limit(LINES_TO_ANSWER)))));
    }

    /** For the instructor: the answers, and each student's values. */
    public Document key() {
        return document(
                "Answer key",
                results.simulated(),
                Stream.concat(
                        Stream.of(section(
                                "questions",
                                "Questions",
                                questions(question -> Stream.of(PagePart.Text.quiet(language.of(question.answer())))))),
                        results.cohort().participants().stream()
                                .map(person -> new Document.Section(
                                        "sub-" + person.subject().label(),
                                        person.subject().id(),
                                        "",
                                        List.of(values(person))))));
    }

    private PagePart ecg(EcgPaper paper) {
        String height = paper.squareMv().isPresent()
                ? "It is " + paper.squareMv().getAsDouble() + " mV high."
                : "The height is not calibrated.";
        return new PagePart.Figures(List.of(paper.figure(
                language.of("Your ECG"),
                Stream.of(
                                "A small square is 0.04 s wide.",
                                height,
                                "P: the atria are excited. QRS: the ventricles are excited. T: they recover.")
                        .map(language::of)
                        .collect(Collectors.joining(" ")))));
    }

    private PagePart values(ParticipantResults participant) {
        List<Block> blocks = results.protocol().blocksAndStages();
        return table(
                List.of("Index", "Block", "Yours", "The class's median", "The middle half of the class"),
                Set.of(2, 3, 4),
                results.indices().stream()
                        .flatMap(index -> IntStream.range(0, blocks.size())
                                .filter(i -> participant
                                        .value(blocks.get(i), index.name())
                                        .result()
                                        .number()
                                        .isPresent())
                                .mapToObj(i -> {
                                    Optional<Summary.Box> box =
                                            everyone.classOf(index).get(i).map(Summary::box);
                                    return List.of(
                                            ResultSentences.capital(language.of(index.label()))
                                                    + (index.unit().equals("ratio")
                                                            ? ""
                                                            : ", " + language.of(index.unit())),
                                            blocks.get(i).name(),
                                            RunSection.value(participant.value(blocks.get(i), index.name())),
                                            box.map(own -> NumberFormats.rounded(own.median()))
                                                    .orElse(Table.NONE),
                                            box.map(own -> NumberFormats.rounded(own.first()) + " … "
                                                            + NumberFormats.rounded(own.third()))
                                                    .orElse(Table.NONE));
                                }))
                        .toList());
    }

    /** What casts doubt on a value that is shown. The notes are in English only. */
    private Stream<PagePart> notes(ParticipantResults participant) {
        return results.protocol().blocksAndStages().stream()
                .flatMap(block -> results.indices().stream()
                        .map(index -> participant.value(block, index.name()))
                        .filter(value -> value.result().number().isPresent()
                                && !value.note().isEmpty())
                        .collect(Collectors.groupingBy(
                                BlockValue::note,
                                LinkedHashMap::new,
                                Collectors.mapping(
                                        value -> language.of(value.index().label()), Collectors.joining(", "))))
                        .entrySet()
                        .stream()
                        .map(note -> new PagePart.Text(
                                "note",
                                ResultSentences.capital(note.getValue()) + " (" + block.name() + "): " + note.getKey()
                                        + ".")));
    }

    private Stream<PagePart> calipers(ParticipantResults participant) {
        List<List<String>> rows = participant.runs().stream()
                .flatMap(run -> CaliperReading.of(run.run()).stream())
                .map(reading -> List.of(
                        reading.block(),
                        reading.channel().edfLabel(),
                        NumberFormats.fixed(reading.seconds(), 3) + " s",
                        Double.isNaN(reading.amplitude())
                                ? Table.NONE
                                : NumberFormats.rounded(reading.amplitude()) + " " + reading.unit(),
                        NumberFormats.rounded(reading.perMinute()) + "/min"))
                .toList();
        return rows.isEmpty()
                ? Stream.empty()
                : Stream.of(table(List.of("Block", "Signal", "Δt", "Δamplitude", "60 s / Δt"), Set.of(2, 3, 4), rows));
    }

    private Stream<PagePart> questions(Function<WorksheetQuestion, Stream<? extends PagePart>> under) {
        List<WorksheetQuestion> all = results.protocol().worksheet();
        return IntStream.range(0, all.size())
                .boxed()
                .flatMap(i -> Stream.concat(
                        Stream.of(new PagePart.Text(
                                "asked", (i + 1) + ". " + language.of(all.get(i).question()))),
                        under.apply(all.get(i))));
    }
}
