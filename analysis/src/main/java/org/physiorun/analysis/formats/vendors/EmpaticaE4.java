package org.physiorun.analysis.formats.vendors;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.physiorun.analysis.formats.core.FileBytes;
import org.physiorun.analysis.formats.core.FileContents;
import org.physiorun.analysis.formats.core.Format;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.formats.text.CsvDialect;
import org.physiorun.analysis.formats.text.DelimitedText;
import org.physiorun.analysis.formats.text.TextLayout;
import org.physiorun.analysis.formats.text.TextRows;

/** The CSV files of the Empatica E4 wristband. The first line has the start; then comes the rate, or else "IBI". */
public final class EmpaticaE4 implements Format {
    private static final String DATE = "\\d{4}-\\d\\d-\\d\\d[ T]\\d\\d:\\d\\d:\\d\\d(?:\\.\\d+)?(?:Z|\\+00:00)?";
    private static final String START_TIME = "(?:[1-4]\\d{9}\\.0+|" + DATE + ")";
    private static final Pattern INTERVALS =
            Pattern.compile("\"?([1-4]\\d{9}([.,]\\d*)?|" + DATE + ")\"?[,;\t] ?\"? ?IBI");
    private static final Pattern SIGNAL =
            Pattern.compile(START_TIME + "(, ?" + START_TIME + ")*\\s+\\d{1,2}\\.0+[,\\s]");

    /** Only the file's name says what it holds, but no other signal has this rate. */
    private static final double PULSE_RATE_HZ = 64;

    @Override
    public boolean recognises(FileBytes source) {
        return source.begins(INTERVALS) || source.begins(SIGNAL);
    }

    @Override
    public FileContents read(FileBytes source, ReadOptions selection) throws IOException {

        if (source.begins(INTERVALS)) {
            return DelimitedText.read(
                    source,
                    new TextLayout(
                            CsvDialect.of(source.file(), source.firstLines(), selection),
                            1,
                            List.of(true, true),
                            List.of("time", "IBI"),
                            List.of("s", "s"),
                            OptionalDouble.empty()));
        }
        CsvDialect dialect = new CsvDialect(',', false);
        List<String> rates = dialect.cells(source.firstLines().get(1));
        double rate = dialect.number(rates.get(0));
        List<String> labels = Collections.nCopies(rates.size(), rate == PULSE_RATE_HZ ? "BVP" : "");
        List<String> warnings = new ArrayList<>();
        return new FileContents(
                TextRows.read(
                        source,
                        TextLayout.announced(source.file(), dialect, 2, labels, List.of(), rate),
                        line -> line,
                        warnings),
                List.of(),
                warnings);
    }
}
