package org.physiorun.analysis.study.life;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.physiorun.analysis.indices.Indices;
import org.physiorun.analysis.study.merging.MergeChoices;
import org.physiorun.analysis.study.merging.StudyMerge;
import org.physiorun.analysis.study.people.BenchAllocation;
import org.physiorun.analysis.study.people.JournalCopier;
import org.physiorun.analysis.study.people.People;
import org.physiorun.analysis.study.people.PeopleChange;
import org.physiorun.analysis.study.people.Person;
import org.physiorun.analysis.study.people.Recordings;
import org.physiorun.analysis.study.people.RunChoices;
import org.physiorun.analysis.study.people.RunMoves;
import org.physiorun.analysis.study.storage.EditsFile;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.analysis.study.transactions.Disk;
import org.physiorun.protocols.yaml.ProtocolFile;

/** A class's study and its benches on the disk, and the commands that change them. */
final class Lab implements AutoCloseable {
    static final List<String> IDS = List.of("A", "B", "C", "D-1", "E", "F");
    static final List<String> SESSIONS = List.of("before", "after");

    private static final ProtocolFile PROTOCOL = ProtocolFile.parse("life", Recordings.PROTOCOL, Indices.VOCABULARY);
    private static final JournalCopier NO_JOURNALS = (from, to, info) -> Files.copy(from, to);

    final List<Study> studies = new ArrayList<>();
    private final Path folder;

    Lab() throws IOException {
        // Every change is synced, which takes most of the time on a real disk.
        Path memory = Path.of("/dev/shm");
        folder = Files.isWritable(memory)
                ? Files.createTempDirectory(memory, "life")
                : Files.createTempDirectory("life");
        studies.add(Study.create(folder.resolve("class"), PROTOCOL));
        BenchAllocation.handOut(studies.get(0), 2, folder).forEach(bench -> studies.add(Study.open(bench)));
    }

    /** A study is copied, as to a laptop or into a zip that is merged much later. */
    Study copy(Study study) throws IOException {
        Path root = folder.resolve("copy" + studies.size());
        copy(study.root(), root);
        studies.add(Study.open(root));
        return studies.get(studies.size() - 1);
    }

    /** A simulated run is made under somebody's ID, and its files are deleted again. */
    static void tryAndDiscard(Study study, String id) {
        Run run = Recordings.save(study, Recordings.admit(study, id, "before", RunInfo.Origin.SIMULATED), true);
        study.transaction(transaction -> {
            new PeopleChange(People.of(study), transaction).takeOut(run);
            return run;
        });
    }

    static void copy(Path from, Path to) throws IOException {
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file : files.toList()) {
                Files.copy(file, to.resolve(from.relativize(file)));
            }
        }
    }

    static RunMoves moves(Study study) {
        return new RunMoves(study, NO_JOURNALS);
    }

    static Person person(Study study, String id) {
        return People.of(study).require(new ParticipantId(id));
    }

    static Run run(Study study, String key) {
        return People.of(study).runs().stream()
                .filter(run -> run.id().equals(key))
                .findFirst()
                .orElseThrow();
    }

    /** {@code meanwhile} runs whenever the merge has read the study and has not yet written to it. */
    static StudyMerge.Outcome merge(Study into, List<Study> benches, MergeChoices choices, Runnable meanwhile) {
        return new StudyMerge(Study::open, NO_JOURNALS)
                .into(
                        into.root(),
                        benches.stream().map(Study::root).toList(),
                        choices,
                        (place, total) -> meanwhile.run());
    }

    /** A line for each run. It also checks that each run has its own beats, and that the table has each person once. */
    static List<String> lines(Study study) {
        People people = People.of(study);
        assertThat(people.table().text().lines().skip(1).map(row -> row.split("\t", -1)[0]))
                .containsExactlyInAnyOrderElementsOf(people.runs().stream()
                        .map(run -> "sub-" + run.subject().label())
                        .distinct()
                        .toList());
        return people.runs().stream()
                .map(run -> {
                    assertThat(run.recordings().get(0).beats().orElseThrow().intervalsMs())
                            .containsExactly(new double[] {1000 * Recordings.interval(run.id())}, within(1e-6));
                    return String.join(
                            " ",
                            run.id(),
                            run.subject().id(),
                            run.session(),
                            people.require(run.subject()).details().get("group"),
                            "excluded:"
                                    + RunChoices.exclusion(EditsFile.read(study, run))
                                            .isPresent(),
                            "chosen:"
                                    + people.choice(run)
                                            .filter(choice -> choice.concerns(run))
                                            .isPresent());
                })
                .sorted()
                .toList();
    }

    @Override
    public void close() throws IOException {
        Disk.delete(folder);
    }
}
