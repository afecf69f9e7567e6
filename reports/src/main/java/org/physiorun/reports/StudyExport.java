package org.physiorun.reports;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.physiorun.analysis.data.Hypnogram;
import org.physiorun.analysis.data.Progress;
import org.physiorun.analysis.data.Recording;
import org.physiorun.analysis.data.ReviewEdit;
import org.physiorun.analysis.data.RrIntervals;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.formats.core.Annotation;
import org.physiorun.analysis.formats.edf.EdfWriter;
import org.physiorun.analysis.formats.edf.WildSamples;
import org.physiorun.analysis.group.StudyAnalysis;
import org.physiorun.analysis.group.StudyResults;
import org.physiorun.analysis.run.DetectedRun;
import org.physiorun.analysis.study.people.People;
import org.physiorun.analysis.study.people.PeopleWarnings;
import org.physiorun.analysis.study.storage.EditsFile;
import org.physiorun.analysis.study.storage.Event;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.analysis.study.transactions.Disk;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;
import org.physiorun.reports.tables.ExcelWorkbook;

/** Writes a study in the forms that other programs read. A file of the same name is replaced, and never left half written. */
public final class StudyExport {
    public enum Format {
        EDF("Signals and events, as EDF+"),
        INTERVALS("Interval lists, for Kubios"),
        XLSX("Results, as a workbook");

        private final String title;

        Format(String title) {
            this.title = title;
        }

        public String title() {
            return title;
        }
    }

    public record Outcome(int files, List<String> warnings) {}

    private interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private static final int MOST_NAMED = 4;

    private final Study study;
    private final Path folder;
    private final List<String> warnings = new ArrayList<>();
    private final List<Path> written;

    private StudyExport(Study study, Path folder, List<Path> written) {
        this.written = written;
        this.study = study;
        this.folder = folder;
    }

    public static Outcome write(Study study, Format format, Path folder, Progress progress) {
        List<Path> written = new ArrayList<>();
        return study.reading(() -> {
            // An attempt that was overtaken may have written somebody who has since withdrawn.
            written.forEach(file -> file.toFile().delete());
            written.clear();
            return writeOnce(new StudyExport(study, folder, written), format, progress);
        });
    }

    private static Outcome writeOnce(StudyExport export, Format format, Progress progress) {
        Study study = export.study;
        if (format == Format.XLSX) {
            StudyResults results = StudyAnalysis.of(study, progress);
            export.warnings.addAll(results.warnings());
            export.file(ReportFiles.WORKBOOK, out -> ExcelWorkbook.write(results, out));
        } else {
            People people = People.of(study);
            export.warnings.addAll(PeopleWarnings.of(people));
            List<Run> runs = people.runs();
            for (int i = 0; i < runs.size(); i++) {
                Consumer<ReadRun> writer = format == Format.EDF ? export::signals : export::intervals;
                export.read(runs.get(i)).ifPresent(writer);
                progress.at(i + 1L, runs.size());
            }
        }
        if (export.written.isEmpty()) {
            throw BadInput.in(
                    study.root(),
                    "the study has no " + (format == Format.EDF ? "signals" : "heartbeats") + " to export. "
                            + export.warnings.stream()
                                    .findFirst()
                                    .map(warning -> warning + " ")
                                    .orElse("") + "Record or import some, or choose another format.");
        }
        if (format != Format.XLSX) {
            export.nameOlderFiles(format == Format.EDF ? ".edf" : "_rr.txt");
        }
        return new Outcome(export.written.size(), List.copyOf(export.warnings));
    }

    /** They may be another study's, so they are not deleted. */
    private void nameOlderFiles(String ending) {
        Set<Path> fresh = Set.copyOf(written);
        List<String> older = Disk.list(folder).stream()
                .filter(file -> !fresh.contains(file))
                .map(Disk::name)
                .filter(name -> name.matches("sub-.*_task-.*") && name.endsWith(ending))
                .toList();
        if (!older.isEmpty()) {
            warnings.add("The folder also has " + Words.list(older, MOST_NAMED)
                    + " from an earlier export. Delete what is of people who have since withdrawn or been renamed.");
        }
    }

    private record ReadRun(Run run, List<Recording> recordings, Hypnogram hypnogram, List<ReviewEdit> edits) {}

    /** A damaged file costs the export this run, and no other. */
    private Optional<ReadRun> read(Run run) {
        try {
            return Optional.of(new ReadRun(run, run.recordings(), run.hypnogram(), EditsFile.read(study, run)));
        } catch (BadInput damage) {
            warnings.add(describe(run) + " is left out. " + damage.getMessage());
            return Optional.empty();
        }
    }

    /** One file for each clock of a run: EDF has one start, and resampling would change the data. */
    private void signals(ReadRun read) {
        Run run = read.run;
        Map<List<Double>, Map<Channel, Signal>> clocks = new LinkedHashMap<>();
        for (Recording recording : read.recordings) {
            recording.signals().forEach((channel, signal) -> {
                List<Double> clock =
                        new ArrayList<>(List.of(signal.start(), signal.rateHz(), (double) signal.length()));
                while (clocks.getOrDefault(clock, Map.of()).containsKey(channel)) {
                    clock.add(0.0);
                }
                clocks.computeIfAbsent(clock, key -> new EnumMap<>(Channel.class))
                        .put(channel, withoutWildSamples(run, channel, signal));
            });
        }
        if (clocks.isEmpty()) {
            warnings.add(describe(run) + " has no signals.");
        }
        Set<String> names = new HashSet<>();
        for (Map<Channel, Signal> signals : clocks.values()) {
            TimeSpan span = new Recording(signals, Optional.empty()).span();
            List<Annotation> annotations = Stream.concat(
                            run.events().stream()
                                    .map(event -> new Annotation(event.onset(), event.duration(), text(event))),
                            read.hypnogram.stages().stream()
                                    .map(scored -> new Annotation(
                                            scored.span().from(),
                                            scored.span().seconds(),
                                            "Sleep stage " + scored.stage().word())))
                    .filter(annotation -> annotation.time() <= span.to()
                            && annotation.time() + annotation.seconds() >= span.from() - 0.5)
                    .toList();
            List<String> blocks = run.events().stream()
                    .filter(event -> event.is(Event.BLOCK)
                            && event.span().intersect(span).seconds() > 0)
                    .map(Event::block)
                    .toList();
            String name = stem(run)
                    + (clocks.size() == 1
                            ? ""
                            : (blocks.size() == 1 ? blockPart(blocks.get(0)) : "") + "_"
                                    + signals.keySet().stream()
                                            .map(Channel::word)
                                            .collect(Collectors.joining("+")));
            file(
                    name + (names.add(name) ? "" : "-" + written.size()) + ".edf",
                    out -> new EdfWriter(signals).write(out, run.subject().label(), annotations));
        }
    }

    private Signal withoutWildSamples(Run run, Channel channel, Signal signal) {
        Signal tame = WildSamples.removed(signal);
        long wild = IntStream.range(0, signal.length())
                .filter(i -> Double.isNaN(tame.samples()[i]) && !Double.isNaN(signal.samples()[i]))
                .count();
        if (wild > 0) {
            warnings.add(
                    describe(run) + ": " + Words.count(wild, "sample") + " of the " + channel.label()
                            + " far off the scale " + (wild == 1 ? "is" : "are")
                            + " marked as no data, since EDF's 16 bits would otherwise flatten the rest. The study's own files keep every sample.");
        }
        if (WildSamples.leaveTooFewSteps(tame)) {
            warnings.add(
                    describe(run) + ": a stretch of the " + channel.label()
                            + " is so much larger than the rest that EDF's 16 bits flatten most of the signal. The study's own files keep every sample.");
        }
        return tame;
    }

    private static String text(Event event) {
        return Stream.of(
                        event.type(),
                        event.is(Event.BLOCK) ? event.block() : event.value(),
                        event.response(),
                        event.status().equals(Event.COMPLETE) ? "" : event.status())
                .filter(word -> !word.isEmpty())
                .collect(Collectors.joining(" "));
    }

    /** The intervals that the indices were computed from. A list cannot show a gap, so each stretch is a file. */
    private void intervals(ReadRun read) {
        Run run = read.run;
        List<ReviewEdit> edits = read.edits;
        // An earlier export's lists would pass for those of blocks that have since been excluded or split.
        for (Path earlier : Disk.list(folder)) {
            try {
                if (String.valueOf(earlier.getFileName()).matches(Pattern.quote(stem(run)) + "_block-.*_rr\\.txt")) {
                    Files.delete(earlier);
                }
            } catch (IOException e) {
                throw BadInput.of(earlier, e);
            }
        }
        new DetectedRun(run, read.recordings, study.protocol()).observe(edits).forEach((block, observation) -> {
            List<RrIntervals.Stretch> stretches = observation.intervals().stretches();
            String where = describe(run) + ", block " + Words.quote(block);
            if (edits.stream().anyMatch(edit -> edit.excludes(block))) {
                warnings.add(where + " is excluded by the reviewer, and left out.");
                return;
            }
            if (stretches.size() != 1) {
                warnings.add(where
                        + (stretches.isEmpty()
                                ? ": " + observation.usability().whyNoBeats() + "."
                                : " has gaps, and is written as " + stretches.size() + " parts."));
            }
            for (int i = 0; i < stretches.size(); i++) {
                String text = Arrays.stream(stretches.get(i).ms())
                        .mapToObj(ms -> Words.number(ms, 3) + "\n")
                        .collect(Collectors.joining());
                file(
                        stem(run) + blockPart(block) + (stretches.size() == 1 ? "" : "_part-" + (i + 1)) + "_rr.txt",
                        out -> out.write(text.getBytes(UTF_8)));
            }
        });
    }

    private static String blockPart(String block) {
        return "_block-" + block.replaceAll("[^\\p{L}\\p{N}._-]", "_");
    }

    private static String stem(Run run) {
        return run.stem() + (run.isSimulated() ? "_simulated" : "");
    }

    private static String describe(Run run) {
        return Words.capital(run.described());
    }

    private void file(String name, Content content) {
        try {
            Path partial = Files.createDirectories(folder).resolve("." + name + ".partial");
            try {
                try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(partial))) {
                    content.writeTo(out);
                }
                Files.move(partial, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(partial);
            }
            written.add(folder.resolve(name));
        } catch (IOException e) {
            throw BadInput.of(folder, e);
        }
    }
}
