package org.physiorun.analysis.formats.vendors;

import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.physiorun.analysis.formats.core.Annotation;
import org.physiorun.analysis.formats.core.ColumnLabels;
import org.physiorun.analysis.formats.core.Decimals;
import org.physiorun.analysis.formats.core.FileBytes;
import org.physiorun.analysis.formats.core.FileContents;
import org.physiorun.analysis.formats.core.Format;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.formats.core.SizeLimits;
import org.physiorun.analysis.formats.core.Track;
import org.physiorun.analysis.formats.text.CsvDialect;
import org.physiorun.analysis.formats.text.TextLayout;
import org.physiorun.analysis.formats.text.TextRows;
import org.physiorun.analysis.formats.timing.RowPlacement;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;

/** The text export of LabChart. Its blocks lie on one clock, as far apart as their dates say. */
public final class LabChart implements Format {
    private static final Pattern START = Pattern.compile("Interval=[\\s,;]");
    private static final Pattern KEY = Pattern.compile("([A-Za-z]+)=.*");
    private static final Pattern COMMENT = Pattern.compile("#[*\\d]+ ");
    private static final double DAY_SECONDS = 86_400;

    /** Rows that follow one header. */
    private static final class Block {
        final Map<String, List<String>> header = new HashMap<>();
        final List<Annotation> comments = new ArrayList<>();

        @Nullable
        TextRows rows;

        double rateHz;
        double firstTime;
        boolean timed;

        String first(String key) {
            return header.getOrDefault(key, List.of()).stream().findFirst().orElse("");
        }

        /** NaN where the export has no dates. */
        double date() {
            return DAY_SECONDS * Decimals.parse(first("ExcelDateTime").replace(',', '.'), false);
        }
    }

    @Override
    public boolean recognises(FileBytes source) {
        return source.begins(START);
    }

    @Override
    public FileContents read(FileBytes source, ReadOptions selection) throws IOException {
        List<String> probed = source.firstLines();
        CsvDialect dialect = CsvDialect.withDecimalsOf(
                probed,
                probed.get(0).strip().replaceFirst("(?s)^.*?=", "").concat("\t").charAt(0));
        List<Block> blocks = new ArrayList<>(List.of(new Block()));
        try (BufferedReader reader = source.text()) {
            long number = 1;
            for (String line = reader.readLine(); line != null; line = reader.readLine(), number++) {
                Matcher key = KEY.matcher(line);
                if (key.matches()) {
                    if (blocks.get(blocks.size() - 1).rows != null) {
                        blocks.add(new Block());
                    }
                    List<String> cells = unpadded(dialect.cells(line));
                    blocks.get(blocks.size() - 1)
                            .header
                            .put(key.group(1), cells.subList(Math.min(1, cells.size()), cells.size()));
                } else if (!FileBytes.isBlank(line)) {
                    add(source, blocks.get(blocks.size() - 1), dialect, number, line);
                }
            }
        }
        blocks.removeIf(block -> block.rows == null);
        if (blocks.isEmpty()) {
            throw source.damaged("it has no samples");
        }
        return joined(source, blocks);
    }

    private static void add(FileBytes source, Block block, CsvDialect dialect, long number, String line) {
        String[] parts = line.indexOf('#') < 0 ? new String[] {line} : COMMENT.split(line, -1);
        List<String> cells = unpadded(dialect.cells(parts[0]));
        if (block.rows == null) {
            List<String> labels = new ArrayList<>(block.header.getOrDefault("ChannelTitle", List.of()));
            List<String> units = new ArrayList<>(IntStream.range(0, labels.size())
                    .mapToObj(i -> unit(block, i))
                    .toList());
            if (labels.isEmpty()) {
                throw source.damaged("its header has no ChannelTitle");
            }
            String interval = block.first("Interval");
            block.rateHz = ColumnLabels.rateOf(interval.replaceFirst(" .*", ""), interval.replaceFirst(".* ", ""));
            block.timed = cells.size() > labels.size();
            block.firstTime = block.timed && dialect.isNumber(cells.get(0)) ? dialect.number(cells.get(0)) : 0;
            if (block.timed) {
                labels.add(0, "time");
                units.add(0, "");
            }
            block.rows = new TextRows(
                    source.file(), TextLayout.announced(source.file(), dialect, 0, labels, units, block.rateHz));
        }
        for (int i = 1; i < parts.length; i++) {
            block.comments.add(new Annotation(block.rows.count() / block.rateHz, 0, parts[i].strip()));
        }
        if (block.timed && !cells.isEmpty()) {
            cells.set(0, "");
        }
        block.rows.add(number, cells);
    }

    /** A spreadsheet fills each line up to the longest. */
    private static List<String> unpadded(List<String> cells) {
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }

    private static String unit(Block block, int channel) {
        Function<String, String> cell = key -> block.header.getOrDefault(key, List.of()).stream()
                .skip(channel)
                .findFirst()
                .orElse("*");
        return cell.apply("UnitName").equals("*")
                ? cell.apply("Range").replaceFirst("^[-+*\\d.,eE]+ ?", "")
                : cell.apply("UnitName");
    }

    /** A later block may have another range, and with it volts for millivolts. */
    private static List<Track> rescaled(FileBytes source, List<Track> tracks, Optional<List<Track>> first) {
        Map<String, Double> volts = Map.of("V", 1.0, "mV", 1e-3, "µV", 1e-6, "uV", 1e-6);
        return tracks.stream()
                .map(track -> {
                    String unit =
                            first.map(all -> all.get(track.number() - 1).unit()).orElse(track.unit());
                    double factor = unit.equals(track.unit())
                            ? 1
                            : volts.getOrDefault(track.unit(), Double.NaN) / volts.getOrDefault(unit, Double.NaN);
                    return track.with(() -> {
                        if (Double.isNaN(factor)) {
                            throw BadInput.in(
                                    source.file(),
                                    track.describe()
                                            + " changes its unit from one block to another. Export each block by itself.");
                        }
                        return Arrays.stream(track.values())
                                .map(value -> value * factor)
                                .toArray();
                    });
                })
                .toList();
    }

    private static FileContents joined(FileBytes source, List<Block> blocks) {
        Block first = blocks.get(0);
        double rate = first.rateHz;
        List<List<Track>> parts = new ArrayList<>();
        List<Annotation> annotations = new ArrayList<>();
        List<String> places = new ArrayList<>();
        Map<Integer, Integer> skipped = new TreeMap<>();
        boolean dated = true;
        int rows = 0;
        double end = first.firstTime;
        for (Block block : blocks) {
            if (block.rateHz != rate
                    || block.timed != first.timed
                    || !Objects.equals(block.header.get("ChannelTitle"), first.header.get("ChannelTitle"))) {
                throw BadInput.in(
                        source.file(),
                        "block " + (parts.size() + 1)
                                + " has another rate or other channels than the first. Export each block by itself.");
            }
            if (!parts.isEmpty()) {
                double pause = block.date() - first.date() + first.firstTime - end;
                dated &= pause > -1 && pause * rate < (double) SizeLimits.MOST_MISSING / blocks.size();
                skipped.put(rows, (int) Math.max(1, Math.round((dated ? pause : 1) * rate)));
                end += skipped.getOrDefault(rows, 0) / rate;
            }
            double start = end;
            int count = requireNonNull(block.rows).count();
            parts.add(rescaled(source, block.rows.tracks(), parts.stream().findFirst()));
            // Without dates, the times of later blocks' comments are not those of any real clock.
            block.comments.stream()
                    .filter(annotation -> start == first.firstTime || !Double.isNaN(block.date()))
                    .forEach(annotation ->
                            annotations.add(new Annotation(start + annotation.time(), 0, annotation.text())));
            rows += count;
            end += count / rate;
            places.add(Words.number(start, 2) + " to " + Words.number(end, 2));
        }
        List<Track> tracks = IntStream.range(first.timed ? 1 : 0, parts.get(0).size())
                .mapToObj(i -> parts.get(0)
                        .get(i)
                        .startingAt(first.firstTime)
                        .with(() -> parts.stream()
                                .flatMapToDouble(
                                        part -> Arrays.stream(part.get(i).values()))
                                .toArray()))
                .toList();
        return new FileContents(
                new RowPlacement(skipped).spread(source.file(), tracks),
                annotations,
                List.of(),
                blocks.size() == 1 ? Optional.empty() : Optional.of(ofBlocks(places, dated)));
    }

    /** What to say of a gap between blocks, which lie at these times. */
    public static String ofBlocks(List<String> places, boolean dated) {
        return "it has " + places.size() + " blocks, at " + FileContents.listed(places) + " s"
                + (dated ? "" : " (their dates do not place them, so they are put 1 s apart)")
                + ". Take one block with --from and --to.";
    }
}
