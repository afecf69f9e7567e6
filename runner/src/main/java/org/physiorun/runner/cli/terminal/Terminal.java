package org.physiorun.runner.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.Progress;

/**
 * The two output streams.
 *
 * @param interactive whether standard error is a terminal, on which a line can be drawn again
 */
public record Terminal(PrintWriter out, PrintWriter err, boolean interactive) {
    private static final int BAR_CELLS = 30;
    private static final String BLANK_LINE = "\r" + " ".repeat(78) + "\r";

    public void say(String line) {
        out.print(line + "\n");
        out.flush();
    }

    public void print(String text) {
        out.print(text);
        out.flush();
    }

    /** Rows of equally many cells, in columns. */
    public void table(List<List<String>> rows) {
        int[] widths = IntStream.range(0, rows.get(0).size())
                .map(i ->
                        rows.stream().mapToInt(row -> row.get(i).length()).max().orElse(0))
                .toArray();
        rows.forEach(row -> say(IntStream.range(0, widths.length)
                .filter(i -> widths[i] > 0)
                .mapToObj(i -> row.get(i).replaceAll("\\p{Cntrl}", " ")
                        + " ".repeat(widths[i] - row.get(i).length()))
                .collect(Collectors.joining("  "))
                .stripTrailing()));
    }

    /** Whether the user answers a question with this word. Where nobody can be asked, the answer is no. */
    public boolean confirms(String question, String word) {
        if (!interactive) {
            return false;
        }
        tell(question + "\nType " + word + " to go on:");
        try {
            return word.equalsIgnoreCase(Objects.requireNonNullElse(
                            new BufferedReader(new InputStreamReader(System.in, UTF_8)).readLine(), "")
                    .strip());
        } catch (IOException e) {
            return false;
        }
    }

    /** Something to know, which is neither a result nor a fault. */
    public void tell(String line) {
        synchronized (err) {
            // Text from a file must not steer the terminal.
            err.print((interactive ? BLANK_LINE : "") + line.replaceAll("[\\p{Cntrl}&&[^\n]]", " ") + "\n");
            err.flush();
        }
    }

    public void warn(String line) {
        tell("Warning: " + line);
    }

    public void error(String lines) {
        tell(lines);
    }

    /** A bar that is drawn only at a terminal, and goes away when the job is done. */
    public Progress bar(String job) {
        AtomicInteger shown = new AtomicInteger(-1);
        return (done, total) -> {
            int percent = (int) Math.max(0, Math.min(100, 100 * done / Math.max(1, total)));
            synchronized (err) {
                if (interactive && shown.getAndAccumulate(percent, Math::max) < percent) {
                    int filled = percent * BAR_CELLS / 100;
                    err.print(
                            percent == 100
                                    ? BLANK_LINE
                                    : "\r" + job + " [" + "#".repeat(filled) + "-".repeat(BAR_CELLS - filled) + "] "
                                            + percent + " %");
                    err.flush();
                }
            }
        };
    }
}
