package org.physiorun.analysis.formats.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.physiorun.analysis.formats.core.FileBytes;
import org.physiorun.analysis.formats.core.FileContents;
import org.physiorun.analysis.formats.core.Format;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.formats.core.Track;
import org.physiorun.protocols.support.Words;

/** What was copied from the Arduino IDE's serial monitor: labelled values, with or without the monitor's time stamps. */
public final class SerialMonitorLog implements Format {
    private static final Pattern STAMPED =
            Pattern.compile("(?:(\\d\\d:\\d\\d:\\d\\d[.:]\\d{3}) -> ?)?(.*)", Pattern.DOTALL);

    /** The lines of physiorun's own sketch, whose timer is known. */
    private static final List<String> OWN_LABELS = List.of("n", "ecg", "resp");

    private static final double OWN_RATE_HZ = 250;

    private record Line(String stamp, String text) {
        static Line of(String whole) {
            Matcher parts = STAMPED.matcher(whole.strip());
            return parts.matches()
                    ? new Line(Objects.requireNonNullElse(parts.group(1), ""), parts.group(2))
                    : new Line("", whole);
        }

        Optional<ArduinoLine> parsed() {
            return ArduinoLine.parse(text);
        }

        boolean isOfLog() {
            return (!stamp.isEmpty() || text.matches(">?[A-Za-z]\\w*[:=].*|Signal \\d+"))
                    && parsed().filter(line -> line.values().length > 0).isPresent();
        }
    }

    @Override
    public boolean recognises(FileBytes source) {
        List<String> lines =
                source.head().lines().filter(line -> !line.isBlank()).toList();
        return lines.size() > 20
                && lines.stream().map(Line::of).filter(Line::isOfLog).count() > 0.7 * lines.size();
    }

    @Override
    public FileContents read(FileBytes source, ReadOptions selection) throws IOException {
        List<Line> first = source.firstLines().stream().map(Line::of).toList();
        List<List<String>> kinds = ArduinoLine.commonLabels(
                first.stream().flatMap(line -> line.parsed().stream()).toList());
        if (kinds.isEmpty()) {
            throw source.damaged("its first lines have no values that repeat");
        }
        List<String> labels = kinds.stream().flatMap(List::stream).toList();
        boolean stamped = first.stream().filter(line -> !line.stamp.isEmpty()).count() > first.size() / 2;
        StringBuilder table = new StringBuilder(stamped ? "time\t" : "");
        table.append(labels.stream()
                        .map(label -> label.equals("n") ? "counter" : label.isEmpty() ? "value" : label)
                        .collect(Collectors.joining("\t")))
                .append('\n');
        List<double[]> gathered = new ArrayList<>();
        ArduinoSamples samples = new ArduinoSamples(kinds, gathered::add);
        try (BufferedReader reader = source.text()) {
            for (String text = reader.readLine(); text != null; text = reader.readLine()) {
                Line line = Line.of(text);
                line.parsed().filter(parsed -> stamped != line.stamp.isEmpty()).ifPresent(samples::take);
                gathered.forEach(sample -> table.append(
                                stamped ? line.stamp.replaceFirst(":(\\d{3})$", ".$1") + "\t" : "")
                        .append(Arrays.stream(sample)
                                .mapToObj(value -> Double.isNaN(value) ? "NaN" : Words.exact(value))
                                .collect(Collectors.joining("\t")))
                        .append('\n'));
                gathered.clear();
            }
        }
        byte[] bytes = table.toString().getBytes(UTF_8);
        FileContents read =
                new DelimitedText().read(FileBytes.of(source.file(), () -> new ByteArrayInputStream(bytes)), selection);
        if (stamped || !labels.equals(OWN_LABELS) || selection.rateHz().isPresent()) {
            return read;
        }
        return new FileContents(
                read.tracks().stream()
                        .map(track -> new Track(
                                track.number(),
                                track.label(),
                                track.unit(),
                                OptionalDouble.of(OWN_RATE_HZ),
                                track.start(),
                                track.time(),
                                track.part(),
                                track.held()))
                        .toList(),
                read.annotations(),
                read.warnings());
    }
}
