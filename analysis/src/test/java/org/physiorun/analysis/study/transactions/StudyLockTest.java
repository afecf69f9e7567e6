package org.physiorun.analysis.study.transactions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.physiorun.analysis.indices.Indices;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.library.Library;
import org.physiorun.protocols.support.BadInput;

/** Slow work beside other commands. The other command runs from within the slow work, which holds no lock then. */
class StudyLockTest {
    @TempDir
    Path folder;

    private Study study;
    private Path note;

    @BeforeEach
    void makeAStudy() {
        study = Study.create(folder, Library.named("paced-vs-natural", Indices.VOCABULARY));
        note = study.sourcedata().resolve("note.txt");
        write("first");
    }

    private void write(String text) {
        study.transaction(transaction -> {
            transaction.write(note, text);
            return text;
        });
    }

    @Test
    void workThatWasOvertakenStartsAgainAndLeavesNothingOfItsFirstAttempt() {
        study.slowTransaction(transaction -> {
            String read = Files.readString(note);
            transaction.write(folder.resolve(read), "");
            if (read.equals("first")) {
                write("second");
            }
            return read;
        });

        assertThat(folder.resolve("first")).doesNotExist();
        assertThat(folder.resolve("second")).exists();
        assertThat(Disk.list(folder.resolve(".physiorun")))
                .extracting(Disk::name)
                .containsExactly("lock");
    }

    @Test
    void aFailureThatAnotherCommandCausedIsNotReported() {
        String seen = study.slowTransaction(transaction -> {
            if (Files.readString(note).equals("first")) {
                write("second");
                throw new NoSuchFileException("moved meanwhile");
            }
            return Files.readString(note);
        });

        assertThat(seen).isEqualTo("second");
    }

    @Test
    void workThatIsAlwaysOvertakenStillEnds() {
        AtomicInteger stamps = new AtomicInteger();

        study.slowTransaction(() -> "" + stamps.incrementAndGet(), transaction -> {
            transaction.write(note, "done");
            return note;
        });

        assertThat(note).hasContent("done");
    }

    @Test
    void halfAChangeIsNeverCommittedWhenItsStagingFolderWasClearedAway() {
        AtomicInteger attempts = new AtomicInteger();

        study.slowTransaction(transaction -> {
            Path staged = Files.writeString(transaction.stage(folder.resolve("a")), "a");
            if (attempts.incrementAndGet() == 1) {
                Disk.delete(staged.getParent());
            }
            transaction.write(folder.resolve("b"), "b");
            return staged;
        });

        assertThat(folder.resolve("a")).hasContent("a");
    }

    @Test
    void aFullDiskIsNamedHoweverItWasWrapped() {
        assertThatThrownBy(() -> study.slowTransaction(transaction -> {
                    throw new IllegalStateException(new FileSystemException(
                            transaction.stage(note).toString(), null, "No space left on device"));
                }))
                .isInstanceOf(BadInput.class)
                .hasMessageStartingWith(note + ": No space left on device");
    }
}
