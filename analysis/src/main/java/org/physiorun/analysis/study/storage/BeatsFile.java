package org.physiorun.analysis.study.storage;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.DoubleList;
import org.physiorun.analysis.formats.core.Decimals;
import org.physiorun.analysis.formats.core.JsonSidecar;
import org.physiorun.analysis.study.transactions.Disk;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.TextFile;
import org.physiorun.protocols.support.Words;

/** Imported beats, as a BIDS behavioural table. The first beat, and each after a gap, has no interval. */
public final class BeatsFile {
    private static final String HEADINGS = "time_s\tinterval_ms";

    private BeatsFile() {}

    public static void write(Path sidecar, JsonSidecar about, Beats beats) throws IOException {
        StringBuilder text = new StringBuilder(HEADINGS + "\n");
        for (double[] times : beats.stretches()) {
            double[] ms = Beats.intervalsMs(times);
            for (int i = 0; i < times.length; i++) {
                text.append(Words.number(times[i], 9))
                        .append('\t')
                        .append(i == 0 ? "n/a" : Words.number(ms[i - 1], 6))
                        .append('\n');
            }
        }
        Files.writeString(dataOf(sidecar), text);
        about.put("TaskName", Disk.name(sidecar).replaceFirst(".*_task-([^_]*).*", "$1"))
                .put("Beats", beats.count())
                .put(
                        "time_s",
                        new JsonSidecar()
                                .put("Description", "A heartbeat, on the run's clock")
                                .put("Units", "s"))
                .put(
                        "interval_ms",
                        new JsonSidecar()
                                .put("Description", "Since the beat before; n/a after a gap")
                                .put("Units", "ms"));
        Files.writeString(sidecar, about.json());
    }

    static Beats read(Path sidecar) {
        Path file = dataOf(sidecar);
        List<double[]> stretches = new ArrayList<>();
        DoubleList times = new DoubleList();
        try (BufferedReader reader = TextFile.open(file)) {
            reader.readLine();
            long number = 2;
            for (String line = reader.readLine(); line != null; line = reader.readLine(), number++) {
                double time = Decimals.parse(line, 0, Math.max(0, line.indexOf('\t')), false);
                if (Double.isNaN(time)) {
                    throw BadInput.at(
                            file, number, "this is not a beat's time and interval. Restore the file from a copy.");
                }
                if (line.endsWith("n/a")) {
                    stretches.add(times.take());
                }
                times.add(time);
            }
        } catch (IOException e) {
            throw BadInput.of(file, e);
        }
        stretches.add(times.take());
        Beats beats = new Beats(stretches);
        double written = JsonSidecar.read(sidecar).number("Beats");
        if (beats.count() != written) {
            throw BadInput.in(
                    file,
                    "it has " + beats.count() + " beats, and was written with " + Words.exact(written)
                            + ". Restore it from a copy.");
        }
        return beats;
    }

    private static Path dataOf(Path sidecar) {
        return sidecar.resolveSibling(Disk.name(sidecar).replace(".json", ".tsv"));
    }
}
