package org.physiorun.analysis.study.merging;

import java.io.File;
import org.physiorun.analysis.study.log.ChangeLog;
import org.physiorun.analysis.study.people.People;
import org.physiorun.analysis.study.storage.Study;

/** The study that is merged into, or one of the benches. */
record MergeSource(String name, People people, boolean isStudy) {
    static final String STUDY = "the study";

    Study study() {
        return people.study();
    }

    ChangeLog log() {
        return people.log();
    }

    /** A message about this source, which names files as they lie in it. */
    String says(String text) {
        return name + ": "
                + text.replace(study().root() + File.separator, "")
                        .replace("Check the name and the folder.", "Copy the bench again.");
    }
}
