package org.physiorun.analysis.formats.vendors;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.physiorun.analysis.formats.core.FileBytes;
import org.physiorun.analysis.formats.core.FileContents;
import org.physiorun.analysis.formats.core.Format;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.formats.text.DelimitedText;

/** The text export of Vernier's Logger Pro, in which each run repeats the whole header. */
public final class Vernier implements Format {
    private static final String HEADER = "Vernier Format";
    private static final Pattern START = Pattern.compile(HEADER);

    @Override
    public boolean recognises(FileBytes source) {
        return source.begins(START);
    }

    @Override
    public FileContents read(FileBytes source, ReadOptions selection) throws IOException {
        List<StringBuilder> runs = new ArrayList<>();
        try (BufferedReader reader = source.text()) {
            for (String line = reader.readLine(); line != null; line = reader.readLine()) {
                if (runs.isEmpty() || line.startsWith(HEADER)) {
                    runs.add(new StringBuilder());
                }
                runs.get(runs.size() - 1).append(line).append('\n');
            }
        }
        Map<String, FileContents> parts = new LinkedHashMap<>();
        for (StringBuilder run : runs) {
            byte[] bytes = run.toString().getBytes(UTF_8);
            parts.put(
                    "run " + (parts.size() + 1),
                    new DelimitedText()
                            .read(FileBytes.of(source.file(), () -> new ByteArrayInputStream(bytes)), selection));
        }
        return FileContents.ofParts(parts);
    }
}
