package org.physiorun.analysis.formats;

import java.io.IOException;
import java.util.List;
import org.physiorun.analysis.formats.acq.Acq;
import org.physiorun.analysis.formats.core.FileBytes;
import org.physiorun.analysis.formats.core.FileContents;
import org.physiorun.analysis.formats.core.Format;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.formats.edf.Edf;
import org.physiorun.analysis.formats.matlab.ArrayFile;
import org.physiorun.analysis.formats.text.DelimitedText;
import org.physiorun.analysis.formats.text.SerialMonitorLog;
import org.physiorun.analysis.formats.vendors.AppleWatch;
import org.physiorun.analysis.formats.vendors.Biopac;
import org.physiorun.analysis.formats.vendors.BrainVision;
import org.physiorun.analysis.formats.vendors.EmotiBit;
import org.physiorun.analysis.formats.vendors.EmpaticaE4;
import org.physiorun.analysis.formats.vendors.LabChart;
import org.physiorun.analysis.formats.vendors.OpenBci;
import org.physiorun.analysis.formats.vendors.OpenSignals;
import org.physiorun.analysis.formats.vendors.PolarHrm;
import org.physiorun.analysis.formats.vendors.Shimmer;
import org.physiorun.analysis.formats.vendors.Vernier;
import org.physiorun.analysis.formats.wfdb.Wfdb;
import org.physiorun.analysis.formats.wfdb.WfdbAnnotations;
import org.physiorun.analysis.formats.xdf.Xdf;

/** Every format that is read. The first that recognises a file reads it. */
final class Formats {
    private static final List<Format> ALL = List.of(
            new Edf(),
            new Xdf(),
            new WavFormat(),
            new Acq(),
            new ArrayFile(),
            new BrainVision(),
            new UnreadFormats(),
            new ExcelFormat(),
            new ZipArchive(),
            new Wfdb(),
            new WfdbAnnotations(),
            new BidsPhysioFormat(),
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
            new SerialMonitorLog(),
            new DelimitedText());

    private Formats() {}

    static FileContents read(FileBytes source, ReadOptions selection) throws IOException {
        return ALL.stream()
                .filter(format -> format.recognises(source))
                .findFirst()
                .orElseThrow()
                .read(source, selection);
    }
}
