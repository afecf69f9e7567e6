package org.physiorun.analysis.study.people;

import java.io.IOException;
import java.nio.file.Path;
import org.physiorun.analysis.study.storage.RunInfo;

/** Copies a journal under another ID or session. A journal names its person too, and only the recorder knows its format. */
@FunctionalInterface
public interface JournalCopier {
    void copy(Path from, Path to, RunInfo info) throws IOException;
}
