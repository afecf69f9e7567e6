package org.physiorun.analysis.formats;

import java.io.IOException;
import java.nio.file.Path;

/** One kind of file. A new one is one class, and one entry in {@link RecordingFiles}. */
interface Format {
    boolean recognises(Path file) throws IOException;

    /** The selection is only for settling what the file leaves ambiguous. */
    Contents read(Path file, Selection selection) throws IOException;
}
