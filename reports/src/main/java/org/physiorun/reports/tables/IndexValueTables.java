package org.physiorun.reports.tables;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.physiorun.analysis.detection.quality.SignalFlaw;
import org.physiorun.analysis.group.StudyResults;
import org.physiorun.analysis.group.cohort.ParticipantResults;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.indices.core.IndexSetting;
import org.physiorun.analysis.run.BlockTraces;
import org.physiorun.analysis.run.BlockValue;
import org.physiorun.analysis.run.RunResults;
import org.physiorun.analysis.study.storage.Event;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.protocols.model.analysis.AnalysisPlan;
import org.physiorun.protocols.model.people.PeoplePlan;
import org.physiorun.protocols.model.steps.Block;
import org.physiorun.protocols.support.Words;

/** The tables of each person's values. */
public record IndexValueTables(StudyResults results) {
    private <T> ResultTable.Of<T> ofRuns(Function<T, Run> run) {
        ResultTable.Of<T> sheet = new ResultTable.Of<T>()
                .text(
                        "subject",
                        "The participant's ID",
                        row -> run.apply(row).subject().id());
        if (hasSessions()) {
            sheet.text(PeoplePlan.SESSION, "The visit", row -> run.apply(row).session());
        }
        return sheet.figure("run", "Which of their runs", row -> run.apply(row).number());
    }

    private boolean hasSessions() {
        return !results.protocol().people().sessions().isEmpty();
    }

    static String note(StudyResults results, Stream<String> notes) {
        return Stream.concat(Stream.of(results.simulated() ? "simulated" : ""), notes)
                .filter(note -> !note.isEmpty())
                .collect(Collectors.joining("; "));
    }

    public ResultTable indices() {
        ResultTable.Of<BlockValue> sheet = ofRuns(BlockValue::run)
                .text(
                        "block",
                        "The block; after a colon, a scored stage of it",
                        value -> value.block().id());
        results.protocol().design().factors().stream()
                .filter(factor -> !(hasSessions() && factor.equals(PeoplePlan.SESSION)))
                .forEach(factor -> sheet.text(
                        factor,
                        "The level of this factor",
                        value -> value.block().condition().getOrDefault(factor, "")));
        return sheet.text("index", "The index", value -> value.index().name())
                .number(
                        "value",
                        "Empty where there is none; the note says why",
                        value -> value.result().number())
                .text("unit", "The value's unit", value -> value.index().unit())
                .text("note", "What a reader should know", value -> note(results, Stream.of(value.note())))
                .text("included", "true if the value counts in the tests", value -> Boolean.toString(value.included()))
                .sheet("indices", "One row for each run, block and index.", results.scores().stream());
    }

    public ResultTable wide() {
        ResultTable.Of<ParticipantResults> sheet = new ResultTable.Of<ParticipantResults>()
                .text(
                        "subject",
                        "The participant's ID",
                        participant -> participant.subject().id());
        results.protocol()
                .analysis()
                .groups()
                .forEach(group -> sheet.text(
                        group,
                        "From participants.tsv",
                        participant -> requireNonNull(
                                        results.cohort().groupings().get(group))
                                .values()
                                .getOrDefault(participant.subject(), "")));
        for (Index index : results.indices()) {
            for (Block block : results.protocol().blocksAndStages()) {
                sheet.number(
                        index.name() + "_" + block.id() + (hasSessions() ? "_" + block.session() : ""),
                        index.label() + " in " + block.name() + ", in " + index.unit(),
                        participant -> participant.value(block, index.name()).included()
                                ? participant
                                        .value(block, index.name())
                                        .result()
                                        .number()
                                : OptionalDouble.empty());
            }
        }
        return sheet.sheet(
                "wide",
                "One row for each person, with only the values that count in the tests."
                        + (results.simulated() ? " They are simulated." : ""),
                results.cohort().participants().stream());
    }

    /** The groups and numbers of participants.tsv as the tests took them. */
    public ResultTable participants() {
        ResultTable.Of<ParticipantResults> sheet = new ResultTable.Of<ParticipantResults>()
                .text(
                        "subject",
                        "The participant's ID",
                        person -> person.subject().id());
        AnalysisPlan plan = results.protocol().analysis();
        Stream.concat(plan.groups().stream(), Stream.of(AnalysisPlan.OUTCOME))
                .distinct()
                .forEach(group -> sheet.text(
                        group,
                        "Their group; empty if they are in none",
                        person -> person.groups().getOrDefault(group, "")));
        plan.covariates().stream()
                .filter(column -> !plan.groups().contains(column))
                .forEach(column -> sheet.number(
                        column,
                        "A covariate",
                        person -> DoubleStream.of(results.cohort().covariate(column, person.subject()))
                                .filter(Double::isFinite)
                                .findFirst()));
        return sheet.sheet("groups", "One row for each person.", results.cohort().participants().stream());
    }

    public ResultTable quality() {
        record Line(Run run, BlockTraces block, BlockTraces.Quality quality) {}
        return ofRuns(Line::run)
                .text("block", "The block", line -> line.block.block().id())
                .text("channel", "The signal", line -> line.quality.channel().word())
                .figure(
                        "usable_percent",
                        "Of the block's time",
                        line -> Math.round(1e4 * line.quality.usable()) / 100.0)
                .figure(
                        "corrected_percent",
                        "Of its intervals",
                        line -> Math.round(1e4 * line.quality.corrected()) / 100.0)
                .figure("edits", "Made in review", line -> (double) line.quality.edits())
                .number("pace_compliance", "Of the cued breaths, in %", line -> line.block.compliance())
                .number("rate_hz", "The sampling rate; empty for a list of beats", line -> line.quality.rateHz())
                .text(
                        "flaws",
                        "What is wrong with the signal, as any of: "
                                + Arrays.stream(SignalFlaw.Kind.values())
                                        .map(SignalFlaw.Kind::word)
                                        .collect(Collectors.joining(", ")),
                        line -> line.quality.flaws().stream()
                                .map(flaw -> flaw.kind().word())
                                .distinct()
                                .collect(Collectors.joining(" ")))
                .text(
                        "note",
                        "Those flaws in words",
                        line -> line.quality.flaws().stream()
                                .map(SignalFlaw::note)
                                .collect(Collectors.joining("; ")))
                .sheet(
                        "quality",
                        "One row for each run, block and signal.",
                        results.runs().stream()
                                .flatMap(run -> run.traces().stream()
                                        .flatMap(block -> block.quality().stream()
                                                .map(quality -> new Line(run.run(), block, quality)))));
    }

    public ResultTable answers() {
        record Line(Run run, Event event) {}
        return ofRuns(Line::run)
                .text("kind", "question, or problem", line -> line.event.type())
                .text("block", "The block that a problem was posed in", line -> line.event.block())
                .text("item", "The question's id, or the problem", line -> line.event.value())
                .text("response", "What was answered", line -> line.event.response())
                .text("status", "answered, correct, wrong or unanswered", line -> line.event.status())
                .number("response_time", "In s", line -> line.event.responseTime())
                .sheet(
                        "answers",
                        "One row for each rating, question and arithmetic problem.",
                        results.runs().stream()
                                .map(RunResults::run)
                                .flatMap(run -> run.events().stream()
                                        .filter(event -> event.is("question") || event.is("problem"))
                                        .map(event -> new Line(run, event))));
    }

    public ResultTable settings() {
        AnalysisPlan plan = results.protocol().analysis();
        return new ResultTable.Of<List<String>>()
                .text("setting", "Its name in a protocol", row -> row.get(0))
                .text("value", "What was used", row -> row.get(1))
                .text("meaning", "What it does", row -> row.get(2))
                .sheet(
                        "settings",
                        "The indices' parameters.",
                        Stream.concat(
                                Arrays.stream(IndexSetting.values())
                                        .map(setting -> List.of(
                                                setting.word(),
                                                Words.exact(setting.in(plan.settings())),
                                                setting.help())),
                                Stream.of(
                                        List.of(
                                                "correction",
                                                Boolean.toString(plan.correction()),
                                                "Whether beats were corrected"),
                                        List.of(
                                                "max_corrected",
                                                Words.number(100 * plan.mostCorrected(), 6),
                                                "The most that a tested block had corrected, in %"),
                                        List.of(
                                                "combine_runs",
                                                Boolean.toString(plan.combineRuns()),
                                                "Whether a person's blocks may come from different runs"),
                                        List.of(
                                                "baseline",
                                                plan.baseline().orElse(""),
                                                "The block that ratios are taken to"))));
    }

    /** The series behind one run's indices, on the run's clock. */
    public static String series(RunResults run) {
        Csv csv = new Csv(List.of("block", "index", "time_s", "value", "unit"));
        run.values()
                .forEach(value -> value.result()
                        .series()
                        .ifPresent(series -> csv.addSeries(
                                List.of(value.block().id(), value.index().name()),
                                series,
                                value.index().unit())));
        return csv.text();
    }
}
