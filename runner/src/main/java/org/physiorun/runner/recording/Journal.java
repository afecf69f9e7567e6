package org.physiorun.runner.recording;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.support.BadInput;

/**
 * Keeps what happens in a run, as it happens. Adding a record only queues it; a thread of its own writes and syncs
 * four times a second. While the disk fails, records wait in memory and are tried again.
 */
public final class Journal {
    private static final long SYNC_MILLIS = 250;
    /** Past this, writing starts early. Only a virtual clock gets so far ahead. */
    private static final int EAGER_BYTES = 1 << 20;

    private static final int MOST_WAITING_BYTES = 24 << 20;

    private final JournalStorage disk;
    private final Thread writer = new Thread(this::write, "journal");
    private final Object turn = new Object();
    private final ByteArrayOutputStream waiting = new ByteArrayOutputStream();
    private byte[] unwritten = new byte[0];
    private boolean closing;
    private volatile @Nullable String failure;

    private final String runId;

    private Journal(JournalStorage disk, String runId) {
        this.runId = runId;
        this.disk = disk;
    }

    static Journal on(JournalStorage disk, String runId) {
        Journal journal = new Journal(disk, runId);
        journal.writer.setDaemon(true);
        journal.writer.start();
        return journal;
    }

    public static Journal open(Study study, JournalEntry.Opening opening) {
        Path file = study.unfinishedJournal(opening.info().id());

        try {
            return on(
                    JournalFile.create(file, JournalEntryCodec.encode(opening)),
                    opening.info().id());
        } catch (IOException e) {
            throw BadInput.of(file, e);
        }
    }

    String runId() {
        return runId;
    }

    public void add(JournalEntry entry) {
        byte[] bytes = JournalEntryCodec.encode(entry);
        synchronized (turn) {
            while (waiting.size() > MOST_WAITING_BYTES && failure == null && writer.isAlive()) {
                await();
            }
            if (waiting.size() <= MOST_WAITING_BYTES || !(entry instanceof JournalEntry.Samples)) {
                waiting.writeBytes(bytes);
            }
            if (waiting.size() > EAGER_BYTES && failure == null) {
                turn.notifyAll();
            }
        }
    }

    /** Why the journal cannot be written just now, if it cannot. */
    public Optional<String> failure() {
        return Optional.ofNullable(failure);
    }

    /** Writes what is left, and gives back whatever the disk would not take. */
    public byte[] close() {
        synchronized (turn) {
            closing = true;
            turn.notifyAll();
            while (writer.isAlive()) {
                await(1);
            }
            ByteArrayOutputStream left = new ByteArrayOutputStream();
            left.writeBytes(unwritten);
            left.writeBytes(waiting.toByteArray());
            return left.toByteArray();
        }
    }

    private void write() {
        try (disk) {
            boolean last = false;
            while (!last) {
                synchronized (turn) {
                    if (!closing && (failure != null || waiting.size() <= EAGER_BYTES)) {
                        await();
                    }
                    last = closing;
                }
                if (flush()) {
                    takeWaiting();
                    flush();
                }
            }
        } catch (IOException e) {
            failure = String.valueOf(e.getMessage());
        }
    }

    private void takeWaiting() {
        synchronized (turn) {
            unwritten = waiting.toByteArray();
            waiting.reset();
            turn.notifyAll();
        }
    }

    private boolean flush() {
        try {
            if (unwritten.length > 0) {
                disk.append(unwritten);
                unwritten = new byte[0];
            }
            failure = null;
        } catch (IOException e) {
            failure = String.valueOf(e.getMessage());
        }
        return failure == null;
    }

    private void await() {
        await(SYNC_MILLIS);
    }

    /** An interrupt does not end the wait for good: the run's records matter more. Each caller loops. */
    @SuppressWarnings("WaitNotInLoop")
    private void await(long millis) {
        try {
            turn.wait(millis);
        } catch (InterruptedException e) {
            turn.notifyAll();
        }
    }
}
