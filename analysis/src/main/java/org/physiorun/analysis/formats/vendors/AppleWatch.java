package org.physiorun.analysis.formats.vendors;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.physiorun.analysis.formats.core.FileBytes;
import org.physiorun.analysis.formats.core.FileContents;
import org.physiorun.analysis.formats.core.Format;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.formats.text.CsvDialect;
import org.physiorun.analysis.formats.text.TextLayout;
import org.physiorun.analysis.formats.text.TextRows;
import org.physiorun.protocols.support.BadInput;

/**
 * The ECG that Apple Health exports. Its keys follow the phone's language, so the rate is told by its unit. The header
 * also has a name and a date of birth, which are never read.
 */
public final class AppleWatch implements Format {
    private static final Pattern START = Pattern.compile("(?s)(?=.*Watch\\d+,\\d+)(?=.*[,;] ?\"?(Âµ|Î¼|µ|u)V)");
    private static final Pattern RATE = Pattern.compile(
            "(?i)[^,;]*[,;] ?\"?(\\d{3}(?:[.,]\\d+)?)\\h*(hertz|hz|ヘルツ|赫兹|赫茲|헤르츠|герц|herc|hercios)\\w*\"?[,;\\s]*");
    private static final Pattern UNIT = Pattern.compile("[^,;]*[,;] ?\"?[µμu]V.*");

    @Override
    public boolean recognises(FileBytes source) {
        return source.begins(START);
    }

    @Override
    public FileContents read(FileBytes source, ReadOptions selection) throws IOException {
        List<String> lines = source.firstLines();
        double rate = lines.stream()
                .map(RATE::matcher)
                .filter(Matcher::matches)
                .mapToDouble(stated -> Double.parseDouble(stated.group(1).replace(',', '.')))
                .findFirst()
                .orElseGet(() -> selection
                        .rateHz()
                        .orElseThrow(() -> BadInput.in(
                                source.file(),
                                "its header has no sample rate that can be read. Give it with --rate HZ.")));
        int unit = IntStream.range(0, lines.size())
                .filter(i -> UNIT.matcher(lines.get(i)).matches())
                .findFirst()
                .orElseThrow(() -> source.damaged("its header has no unit"));
        List<String> warnings = new ArrayList<>();
        return new FileContents(
                TextRows.read(
                        source,
                        TextLayout.announced(
                                source.file(),
                                new CsvDialect(';', false),
                                unit + 1,
                                List.of("Lead I"),
                                List.of("µV"),
                                rate),
                        line -> line.replace("\"", "")
                                .replaceFirst(",+\\s*$", "")
                                .replace(',', '.'),
                        warnings),
                List.of(),
                warnings);
    }
}
