package org.physiorun.analysis.study.people;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.ParticipantsFile;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.analysis.study.transactions.Disk;
import org.physiorun.analysis.study.transactions.FileTransaction;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;

/** What a change of ID and a withdrawal have in common. */
final class PersonFiles {
    private PersonFiles() {}

    /** A run that is finished later would come back under the ID that it was started with. */
    static void requireQuiet(Study study) {
        study.unfinishedJournals().stream().findFirst().ifPresent(journal -> {
            throw BadInput.in(
                    journal,
                    "a run is still being recorded, or could not be recovered. Let it finish, or move this file out of the study. Nothing was changed.");
        });
    }

    /** The ID as the study spells it. */
    static ParticipantId known(Study study, ParticipantId subject) {
        List<ParticipantId> all = Stream.concat(
                        study.runs().stream().map(Run::subject), ParticipantsFile.read(study).people().stream())
                .toList();
        return all.stream()
                .filter(each -> each.label().equalsIgnoreCase(subject.label()))
                .findFirst()
                .orElseThrow(() -> new BadInput("The study has nobody with the ID " + Words.quote(subject.id())
                        + ". `physiorun people` lists who is in it."));
    }

    /** Their folder and their files in sourcedata, whether or not those belong to a run that can be read. */
    static List<Path> of(Study study, ParticipantId subject) {
        return Stream.of(study.root(), study.sourcedata())
                .flatMap(folder -> Disk.list(folder).stream())
                .filter(path -> isOf(path, subject))
                .toList();
    }

    private static boolean isOf(Path path, ParticipantId subject) {
        return Disk.name(path).matches("(?is)sub-" + subject.label() + "(_.*)?");
    }

    /** Any result may name the person. Only other people's cached values stay, so that the next analysis is quick. */
    static void removeResults(Study study, ParticipantId subject, FileTransaction transaction) throws IOException {
        for (Path path : Disk.list(study.derivatives())) {
            for (Path gone : Disk.name(path).equals(".cache")
                    ? Disk.list(path).stream()
                            .filter(file -> isOf(file, subject))
                            .toList()
                    : List.of(path)) {
                transaction.remove(gone);
            }
        }
    }
}
