package org.physiorun.runner.record;

import java.io.Closeable;
import java.io.IOException;

/** Where a journal's bytes go. */
interface Disk extends Closeable {
    /** Adds these bytes and syncs them. After a failure, the same bytes can be given again. */
    void append(byte[] bytes) throws IOException;
}
