package org.physiorun.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.physiorun.runner.cli.terminal.Terminal;

/** The result of one command line, run in this process. */
public record Cli(int status, String out, String err) {
    public static Cli run(Object... arguments) {
        return on(false, arguments);
    }

    public static Cli on(boolean interactive, Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.execute(
                new Terminal(new PrintWriter(out), new PrintWriter(err), interactive),
                Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
        return new Cli(status, out.toString(), err.toString());
    }

    public static Cli ok(Object... arguments) {
        Cli result = run(arguments);
        assertThat(result.status).as(result.err).isZero();
        return result;
    }

    /** Asserts one line on standard error, nothing on standard output, and exit 1. Gives the line. */
    public static String refusal(Object... arguments) {
        Cli result = run(arguments);
        assertThat(result.status).as(result.err).isEqualTo(1);
        assertThat(result.out).isEmpty();
        assertThat(result.err.lines()).hasSize(1);
        assertThat(result.err).doesNotContain("Exception", "fault of its own");
        return result.err;
    }

    public List<Map<String, String>> rows() {
        return rows(out, ',');
    }

    public static List<Map<String, String>> rows(Path file) throws IOException {
        return rows(Files.readString(file), file.toString().endsWith(".tsv") ? '\t' : ',');
    }

    private static List<Map<String, String>> rows(String text, char separator) {
        try (CSVParser parser = CSVParser.parse(
                text,
                CSVFormat.DEFAULT.builder().setDelimiter(separator).setHeader().get())) {
            return parser.stream().map(CSVRecord::toMap).toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static List<Map<String, String>> results(Path study, String table) throws IOException {
        return rows(study.resolve("derivatives/physiorun/" + table + ".csv"));
    }

    public static double number(Map<String, String> row, String column) {
        return Double.parseDouble(row.get(column));
    }

    /** Every file under a folder, with a digest of its bytes. */
    public static Map<String, Integer> snapshot(Path folder) throws IOException {
        Map<String, Integer> files = new TreeMap<>();
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.toList()) {
                files.put(
                        folder.relativize(path).toString(),
                        Files.isDirectory(path) ? 0 : Arrays.hashCode(Files.readAllBytes(path)));
            }
        }
        return files;
    }
}
