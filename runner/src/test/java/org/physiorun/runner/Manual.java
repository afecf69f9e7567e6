package org.physiorun.runner;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.physiorun.analysis.study.transactions.Disk;

/** The examples in the manual. */
public final class Manual {
    private Manual() {}

    /** Each YAML example as a whole protocol: one that is only steps gets a head. */
    public static List<String> protocols() throws IOException {
        List<String> protocols = new ArrayList<>();
        for (Path page : Disk.list(Path.of("..", "docs"))) {
            if (page.toString().endsWith(".md")) {
                Pattern.compile("(?s)```yaml\n(.*?)```")
                        .matcher(Files.readString(page))
                        .results()
                        .map(match -> match.group(1))
                        .forEach(text -> protocols.add(
                                text.contains("format:")
                                        ? text
                                        : "format: 1\nname: example\nsteps:\n" + text.indent(2)));
            }
        }
        return protocols;
    }
}
