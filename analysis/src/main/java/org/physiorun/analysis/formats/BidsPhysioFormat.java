package org.physiorun.analysis.formats;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.physiorun.analysis.formats.core.FileBytes;
import org.physiorun.analysis.formats.core.FileContents;
import org.physiorun.analysis.formats.core.Format;
import org.physiorun.analysis.formats.core.JsonSidecar;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.formats.core.Track;
import org.physiorun.analysis.formats.text.CsvDialect;
import org.physiorun.analysis.formats.text.TextLayout;
import org.physiorun.analysis.formats.text.TextRows;
import org.physiorun.protocols.support.BadInput;

/** A BIDS physio file, named by its data or its sidecar. A sidecar in a folder above counts where a nearer one is silent. */
final class BidsPhysioFormat implements Format {
    private static final Pattern NAME = Pattern.compile("(?s)(.*)_(physio|stim)\\.(tsv|tsv\\.gz|json)");
    /** Up from the data: its modality, session, subject, and the dataset. */
    private static final int LEVELS = 4;

    @Override
    public boolean recognises(FileBytes source) {
        return NAME.matcher(source.name()).matches() && !sidecars(source.file()).isEmpty();
    }

    /** The most particular first. */
    private static List<Path> sidecars(Path file) {
        Set<String> entities = entities(file);
        List<Path> found = new ArrayList<>();
        Path folder = file.toAbsolutePath().normalize().getParent();
        for (int level = 0; level < LEVELS && folder != null; level++, folder = folder.getParent()) {
            try (DirectoryStream<Path> all = Files.newDirectoryStream(folder, "*{physio,stim}.json")) {
                List<Path> here = new ArrayList<>();
                all.forEach(here::add);
                here.stream()
                        .filter(each -> entities.containsAll(entities(each)))
                        .sorted(Comparator.comparing(each -> -entities(each).size()))
                        .forEach(found::add);
            } catch (IOException unreadable) {
                break;
            }
            if (Files.exists(folder.resolve("dataset_description.json"))) {
                break;
            }
        }
        return found;
    }

    private static Set<String> entities(Path file) {
        return Set.copyOf(List.of(
                String.valueOf(file.getFileName()).replaceFirst("(?s)\\..*", "").split("_", -1)));
    }

    @Override
    public FileContents read(FileBytes named, ReadOptions selection) throws IOException {
        FileBytes source = named.name().endsWith(".json")
                ? FileBytes.of(named.file().resolveSibling(named.name().replaceFirst("json$", "tsv.gz")))
                : named;
        List<JsonSidecar> sidecars =
                sidecars(source.file()).stream().map(JsonSidecar::read).toList();
        Function<String, JsonSidecar> having = key -> sidecars.stream()
                .filter(sidecar -> sidecar.has(key))
                .findFirst()
                .orElse(sidecars.get(0));
        List<String> columns = having.apply("Columns").texts("Columns");
        if (columns.isEmpty()) {
            throw BadInput.in(source.file(), "its sidecar lists no \"Columns\". Add them.");
        }
        List<String> labels = columns.stream()
                .map(column -> label(column, having.apply(column)))
                .toList();
        List<String> units = columns.stream()
                .map(column -> described(having.apply(column), column, "Units"))
                .toList();
        double start = having.apply("StartTime").has("StartTime")
                ? having.apply("StartTime").number("StartTime")
                : 0;
        List<String> lines = source.firstLines();
        // BIDS asks for tabs, and MATLAB writes spaces.
        CsvDialect dialect = new CsvDialect(lines.stream().anyMatch(line -> line.contains("\t")) ? '\t' : ' ', false);
        boolean headed = !lines.isEmpty() && dialect.cells(lines.get(0)).equals(columns);
        if (!lines.isEmpty() && dialect.cells(lines.get(0)).size() < columns.size()) {
            throw BadInput.in(
                    source.file(),
                    "it has fewer columns than the " + columns.size() + " that its sidecar lists. Fix the sidecar.");
        }
        List<String> warnings = new ArrayList<>();
        List<Track> tracks = TextRows.read(
                source,
                TextLayout.announced(
                        source.file(),
                        dialect,
                        headed ? 1 : 0,
                        labels,
                        units,
                        having.apply("SamplingFrequency").number("SamplingFrequency")),
                line -> line,
                warnings);
        return new FileContents(
                tracks.stream().map(track -> track.startingAt(start)).toList(), List.of(), warnings);
    }

    /** Our own files say which kind of cardiac signal theirs is. */
    private static String label(String column, JsonSidecar sidecar) {
        return column.equals("cardiac") && described(sidecar, column, "Channel").equals("ecg") ? "cardiac ECG" : column;
    }

    private static String described(JsonSidecar sidecar, String column, String key) {
        return sidecar.isObject(column)
                ? sidecar.object(column).optionalText(key).orElse("")
                : "";
    }
}
