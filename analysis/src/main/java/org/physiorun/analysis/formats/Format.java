package org.physiorun.analysis.formats;

import java.io.IOException;

/** One kind of file. A new one is one class, and one entry in {@code Formats}. */
interface Format {
    boolean recognises(Source source);

    /** The selection is only for settling what the file leaves ambiguous. */
    Contents read(Source source, Selection selection) throws IOException;
}
