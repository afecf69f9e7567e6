package org.physiorun.runner.recording;

import java.io.Closeable;
import java.io.IOException;

/** Where a journal's bytes go. */
interface JournalStorage extends Closeable {
    /** Adds these bytes and syncs them. After a failure, the same bytes can be given again. */
    void append(byte[] bytes) throws IOException;
}
