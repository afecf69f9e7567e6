package org.physiorun.analysis.formats.vendors;

import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.physiorun.analysis.formats.core.FileBytes;
import org.physiorun.analysis.formats.core.FileContents;
import org.physiorun.analysis.formats.core.Format;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.formats.text.DelimitedText;
import org.physiorun.analysis.formats.text.TextLayout;

/** The export of Shimmer's Consensys. Each heading starts with the device's name, which is the user's own and says nothing. */
public final class Shimmer implements Format {
    private static final Pattern START = Pattern.compile("(\"?sep=.\"?\\s+)?[^\\n]*?_Timestamp\\w*CAL");
    private static final Pattern STAMP = Pattern.compile("(.*?)(System_)?Timestamp.*");

    @Override
    public boolean recognises(FileBytes source) {
        return source.begins(START);
    }

    @Override
    public FileContents read(FileBytes source, ReadOptions selection) throws IOException {
        List<String> lines = source.firstLines();
        TextLayout table = TextLayout.of(source.file(), lines, selection);
        int headings = lines.get(0).contains("sep=") ? 1 : 0;
        int width = table.numeric().size();
        List<String> names = table.dialect().cells(lines.get(headings));
        if (table.firstRow() != headings + 2 || names.size() < width) {
            return DelimitedText.read(source, table);
        }
        List<String> devices = names.stream()
                .map(STAMP::matcher)
                .filter(Matcher::matches)
                .map(stamp -> stamp.group(1))
                .toList();
        List<String> units = table.dialect().cells(lines.get(headings + 1));
        return DelimitedText.read(
                source,
                new TextLayout(
                        table.dialect(),
                        table.firstRow(),
                        table.numeric(),
                        names.stream()
                                .limit(width)
                                .map(name -> label(name, devices))
                                .toList(),
                        IntStream.range(0, width)
                                .mapToObj(i -> i < units.size() ? units.get(i).replace("no_units", "") : "")
                                .toList(),
                        OptionalDouble.empty()));
    }

    private static String label(String name, List<String> devices) {
        return name.substring(devices.stream()
                        .filter(name::startsWith)
                        .mapToInt(String::length)
                        .max()
                        .orElse(0))
                .replace("ECG_RESP", "RESP");
    }
}
