package org.physiorun.analysis.formats.core;

import java.io.IOException;

/** One kind of file. A new one is one class, and one entry in {@code Formats}. */
public interface Format {
    boolean recognises(FileBytes source);

    /** The selection is only for settling what the file leaves ambiguous. */
    FileContents read(FileBytes source, ReadOptions selection) throws IOException;
}
