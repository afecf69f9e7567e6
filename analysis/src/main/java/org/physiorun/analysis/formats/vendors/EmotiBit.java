package org.physiorun.analysis.formats.vendors;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.physiorun.analysis.data.DoubleList;
import org.physiorun.analysis.formats.core.FileBytes;
import org.physiorun.analysis.formats.core.FileContents;
import org.physiorun.analysis.formats.core.Format;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.formats.core.Track;
import org.physiorun.analysis.formats.text.CsvDialect;
import org.physiorun.protocols.support.BadInput;

/** EmotiBit's raw file, which mixes the packets of all its signals, and the files for one signal that its parser makes. */
public final class EmotiBit implements Format {
    private static final Pattern RAW = Pattern.compile("(\\d+,\\d+,\\d+,[A-Z][A-Z0-9%],\\d+,\\d+(,[^\\n]*)?\\s+){3}");
    private static final Pattern PARSED =
            Pattern.compile("(\\w*Timestamp,)*EmotiBitTimestamp,PacketNumber,DataLength,TypeTag");

    /** Green light comes first, as it shows the pulse best. */
    private static final List<String> TAGS = List.of("PG", "PI", "PR", "BI");

    private static final List<String> LABELS = List.of("PPG green", "PPG infrared", "PPG red", "IBI");
    private static final int TAG = 3;
    private static final int FIRST_VALUE = 6;

    @Override
    public boolean recognises(FileBytes source) {
        return source.begins(RAW) || source.begins(PARSED);
    }

    @Override
    public FileContents read(FileBytes source, ReadOptions selection) throws IOException {
        CsvDialect dialect = new CsvDialect(',', false);
        // The parser puts other clocks in front, and is otherwise a packet of one value in each row.
        int first = Math.max(0, dialect.cells(source.firstLines().get(0)).indexOf("EmotiBitTimestamp"));
        List<DoubleList> times =
                Stream.generate(DoubleList::new).limit(TAGS.size()).toList();
        List<DoubleList> values =
                Stream.generate(DoubleList::new).limit(TAGS.size()).toList();
        try (BufferedReader reader = source.text()) {
            for (String line = reader.readLine(); line != null; line = reader.readLine()) {
                List<String> cells = dialect.cells(line);
                int signal = cells.size() > first + FIRST_VALUE ? TAGS.indexOf(cells.get(first + TAG)) : -1;
                for (int i = first + FIRST_VALUE; signal >= 0 && i < cells.size(); i++) {
                    values.get(signal).add(dialect.number(cells.get(i)));
                    // A packet is stamped with the time of its last value.
                    times.get(signal).add(i == cells.size() - 1 ? dialect.number(cells.get(first)) : Double.NaN);
                }
            }
        }
        List<Track> tracks = new ArrayList<>();
        for (int signal = 0; signal < TAGS.size(); signal++) {
            if (values.get(signal).size() > 0) {
                tracks.add(Track.of(
                                tracks.size() + 1,
                                LABELS.get(signal),
                                "",
                                OptionalDouble.empty(),
                                values.get(signal).take())
                        .stampedBy(Track.of(
                                0,
                                "time",
                                "ms",
                                OptionalDouble.empty(),
                                times.get(signal).take())));
            }
        }
        if (tracks.isEmpty()) {
            throw BadInput.in(
                    source.file(),
                    "it holds no pulse wave and no intervals. Name the raw file, or the one that ends in _PG.csv.");
        }
        return new FileContents(tracks, List.of(), List.of());
    }
}
