package org.physiorun.analysis.group;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.physiorun.analysis.data.Progress;
import org.physiorun.analysis.run.BlockTraces;
import org.physiorun.analysis.run.BlockValue;
import org.physiorun.analysis.run.RunResults;
import org.physiorun.analysis.study.log.ChangeLog;
import org.physiorun.analysis.study.people.RunChoices;
import org.physiorun.analysis.study.storage.EditsFile;
import org.physiorun.analysis.study.storage.Event;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.ParticipantsFile;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.model.people.ParticipantColumn;
import org.physiorun.protocols.model.steps.Block;
import org.physiorun.protocols.model.steps.Step;
import org.physiorun.protocols.support.Words;

/** Who has what: each person with their details and their runs, and whether each run counts. */
public record Roster(List<String> columns, List<Person> people) {
    public record Person(ParticipantId subject, Map<String, String> details, List<Entry> runs) {
        public List<Entry> runsIn(String session) {
            return runs.stream()
                    .filter(entry -> entry.run.session().equals(session))
                    .toList();
        }
    }

    /**
     * One run.
     *
     * @param counts whether any of its values is in the tests
     * @param why in a few words
     */
    public record Entry(Run run, String blocks, String quality, boolean counts, boolean excluded, String why) {
        public String how() {
            return (run.info().origin()
                            + (run.info().ending() == RunInfo.Ending.FINISHED
                                    ? ""
                                    : ", " + run.info().ending()))
                    .toLowerCase(Locale.ROOT);
        }

        public String verdict() {
            return (counts ? "counts: " : "does not count: ") + why;
        }
    }

    public static Roster of(Study study, Progress progress) {
        List<Run> runs = study.runs();
        ChangeLog log = ChangeLog.read(study);
        Map<String, Person> people = new HashMap<>();
        ParticipantsFile participants = ParticipantsFile.read(study);
        Map<ParticipantId, Map<String, String>> listed = new LinkedHashMap<>();
        participants.people().forEach(person -> listed.put(person, participants.detailsOf(person)));
        listed.forEach((subject, details) ->
                people.put(subject.label().toLowerCase(Locale.ROOT), new Person(subject, details, new ArrayList<>())));
        for (RunResults results : StudyAnalysis.ofRuns(study, runs, progress)) {
            ParticipantId subject = results.run().subject();
            people.merge(
                            subject.label().toLowerCase(Locale.ROOT),
                            new Person(subject, Map.of(), new ArrayList<>()),
                            (known, bare) -> new Person(subject, known.details, known.runs))
                    .runs
                    .add(entry(study, results, runs, log));
        }
        Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        return new Roster(
                Stream.concat(
                                study.participantColumns().stream().map(ParticipantColumn::name),
                                listed.values().stream().flatMap(details -> details.keySet().stream()))
                        .filter(seen::add)
                        .toList(),
                people.values().stream()
                        .sorted(Comparator.comparing(Person::subject, ParticipantId.ORDER))
                        .toList());
    }

    private static Entry entry(Study study, RunResults results, List<Run> all, ChangeLog log) {
        Run run = results.run();
        long included = results.values().stream().filter(BlockValue::included).count();
        String why = included == 0
                ? results.values().stream()
                        .sorted(Comparator.comparing(
                                value -> value.result().number().isEmpty()))
                        .map(BlockValue::lack)
                        .findFirst()
                        .orElse("the protocol lists no indices")
                : log.choice(run, all)
                                .map(choice -> "chosen (" + choice.reason() + ")")
                                .orElse(
                                        all.stream().filter(run::isRivalOf).count() == 1
                                                ? "the only run"
                                                : "the last of the most complete")
                        + (included < results.values().size()
                                ? "; " + included + " of " + results.values().size() + " values"
                                : "");
        return new Entry(
                run,
                blocks(study, run),
                quality(results),
                included > 0,
                results.warnings().isEmpty()
                        && EditsFile.read(study, run).stream().anyMatch(RunChoices::excludesAll),
                why);
    }

    /** How many of its blocks a run has whole, as in "2 of 3". */
    public static String blocks(Study study, Run run) {
        List<Block> planned = run.info().origin() == RunInfo.Origin.IMPORTED
                ? study.protocol().blocksOf(run.session())
                : Step.blocksOf(study.protocol().stepsOf(run.info().visit()));
        return planned.stream()
                        .flatMap(block -> run.take(block.id()).stream())
                        .filter(take -> take.status().equals(Event.COMPLETE))
                        .count()
                + " of " + planned.size();
    }

    /** Of its worst block and signal. */
    private static String quality(RunResults results) {
        List<BlockTraces.Quality> all = results.traces().stream()
                .flatMap(block -> block.quality().stream())
                .toList();
        double corrected =
                all.stream().mapToDouble(BlockTraces.Quality::corrected).max().orElse(0);
        return all.isEmpty()
                ? "no signal"
                : Stream.of(
                                Stream.of((int) (100
                                                * all.stream()
                                                        .mapToDouble(BlockTraces.Quality::usable)
                                                        .min()
                                                        .orElseThrow())
                                        + " % usable"),
                                Stream.of(Words.number(100 * corrected, 1) + " % corrected")
                                        .filter(text -> corrected > 0),
                                all.stream()
                                        .flatMap(own -> own.flaws().stream())
                                        .map(flaw -> flaw.kind().word())
                                        .distinct())
                        .flatMap(each -> each)
                        .collect(Collectors.joining(", "));
    }
}
