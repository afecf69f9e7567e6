package org.physiorun.analysis.formats.vendors;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.physiorun.analysis.data.DoubleList;
import org.physiorun.analysis.formats.core.Decimals;
import org.physiorun.analysis.formats.core.FileBytes;
import org.physiorun.analysis.formats.core.FileContents;
import org.physiorun.analysis.formats.core.Format;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.formats.core.Track;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;

/** Polar's .hrm files, where they hold beat-to-beat intervals. */
public final class PolarHrm implements Format {
    private static final Pattern START = Pattern.compile("\\[Params]");
    /** In place of the seconds between samples, this stands for "every beat". */
    private static final String EVERY_BEAT = "238";

    @Override
    public boolean recognises(FileBytes source) {
        return source.begins(START);
    }

    @Override
    public FileContents read(FileBytes source, ReadOptions selection) throws IOException {
        DoubleList intervals = new DoubleList();
        String section = "";
        String interval = "";
        try (BufferedReader reader = source.text()) {
            long number = 1;
            for (String read = reader.readLine(); read != null; read = reader.readLine(), number++) {
                String line = read.strip();
                if (line.startsWith("[")) {
                    section = line;
                } else if (section.equals("[Params]") && line.startsWith("Interval=")) {
                    interval = line.substring("Interval=".length());
                } else if (section.equals("[HRData]") && !FileBytes.isBlank(line)) {
                    double ms = Decimals.parse(line.replaceFirst("\\s.*", ""), false);
                    if (Double.isNaN(ms)) {
                        throw BadInput.at(
                                source.file(), number, Words.quote(line) + " is not an interval. Fix the line.");
                    }
                    intervals.add(ms);
                }
            }
        }
        if (!interval.equals(EVERY_BEAT)) {
            throw BadInput.in(
                    source.file(),
                    "it holds averaged heart rate, from which no interval can be had. Set the watch to record R-R.");
        }
        return new FileContents(
                List.of(Track.of(1, "RR", "ms", OptionalDouble.empty(), intervals.take())), List.of(), List.of());
    }
}
