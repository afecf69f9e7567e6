package org.physiorun.analysis.formats;

import java.io.IOException;
import java.util.List;

/** Every format that is read. The first that recognises a file reads it. */
final class Formats {
    private static final List<Format> ALL = List.of(
            new Edf(),
            new Xdf(),
            new Wav(),
            new Workbooks(),
            new Archive(),
            new Wfdb(),
            new WfdbAnnotations(),
            new BidsPhysio(),
            new OpenSignals(),
            new OpenBci(),
            new LabChart(),
            new Biopac(),
            new PolarHrm(),
            new EmpaticaE4(),
            new Shimmer(),
            new AppleWatch(),
            new Vernier(),
            new EmotiBit(),
            new DelimitedText());

    private Formats() {}

    static Contents read(Source source, Selection selection) throws IOException {
        return ALL.stream()
                .filter(format -> format.recognises(source))
                .findFirst()
                .orElseThrow()
                .read(source, selection);
    }
}
