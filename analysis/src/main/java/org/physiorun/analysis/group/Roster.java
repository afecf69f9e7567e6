package org.physiorun.analysis.group;

import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.physiorun.analysis.data.Progress;
import org.physiorun.analysis.run.BlockTraces;
import org.physiorun.analysis.run.BlockValue;
import org.physiorun.analysis.run.RunResults;
import org.physiorun.analysis.study.people.People;
import org.physiorun.analysis.study.people.PeopleWarnings;
import org.physiorun.analysis.study.people.Person;
import org.physiorun.analysis.study.people.RunChoices;
import org.physiorun.analysis.study.storage.EditsFile;
import org.physiorun.analysis.study.storage.Event;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.model.people.ParticipantColumn;
import org.physiorun.protocols.model.steps.Block;
import org.physiorun.protocols.model.steps.Step;
import org.physiorun.protocols.support.Words;

/** Who has what: each person with their details and their runs, and whether each run counts. */
public record Roster(List<String> columns, List<Row> people, int withdrawn, List<String> warnings) {

    public record Row(Person person, List<Entry> runs) {
        public ParticipantId subject() {
            return person.id();
        }

        public Map<String, String> details() {
            return person.details();
        }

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
                                    : ", " + run.info().ending())
                            + (run.info().continuations().isEmpty() ? "" : ", resumed"))
                    .toLowerCase(Locale.ROOT);
        }

        public String verdict() {
            return (counts ? "counts: " : "does not count: ") + why;
        }
    }

    public static Roster of(Study study, Progress progress) {
        return study.reading(() -> of(People.of(study), progress));
    }

    private static Roster of(People people, Progress progress) {
        IdentityHashMap<Run, RunResults> results = new IdentityHashMap<>();
        StudyAnalysis.ofRuns(people, progress).forEach(computed -> results.put(computed.run(), computed));
        Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        return new Roster(
                Stream.concat(
                                people.study().participantColumns().stream().map(ParticipantColumn::name),
                                people.all().stream().flatMap(person -> person.details().keySet().stream()))
                        .filter(seen::add)
                        .toList(),
                people.all().stream()
                        .map(person -> new Row(
                                person,
                                person.runs().stream()
                                        .map(run -> Optional.ofNullable(results.get(run))
                                                .map(computed -> entry(people, person, computed))
                                                .orElseGet(() -> new Entry(
                                                        run,
                                                        blocks(people.study(), run),
                                                        "not analysed",
                                                        false,
                                                        false,
                                                        "it lies under a former ID")))
                                        .toList()))
                        .toList(),
                people.log().withdrawnPeople().size(),
                PeopleWarnings.of(people));
    }

    private static Entry entry(People people, Person person, RunResults results) {
        Study study = people.study();
        Run run = results.run();
        long included = results.values().stream().filter(BlockValue::included).count();
        String why = included == 0
                ? results.values().stream()
                        .sorted(Comparator.comparing(
                                value -> value.result().number().isEmpty()))
                        .map(BlockValue::lack)
                        .findFirst()
                        .orElse("the protocol lists no indices")
                : people.choice(run)
                                .filter(choice -> choice.concerns(run))
                                .map(choice -> "chosen (" + choice.reason() + ")")
                                .orElse(
                                        person.runsIn(run.session()).size() == 1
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
