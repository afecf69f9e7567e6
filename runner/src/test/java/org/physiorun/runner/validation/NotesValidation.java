package org.physiorun.runner.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.physiorun.analysis.data.Recording;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.formats.RecordingFiles;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.indices.Indices;
import org.physiorun.analysis.indices.core.Observation;
import org.physiorun.analysis.study.importing.ImportManifest;
import org.physiorun.protocols.model.analysis.AnalysisPlan;
import org.physiorun.protocols.model.signals.Channel;

/** How often each note is given on real recordings. Good ones should get next to none. */
class NotesValidation {
    private static final Map<String, String> CONDITIONS = new TreeMap<>(Map.of(
            "unsteady power",
            "not stationary",
            "aliasing",
            "aliasing",
            "rhythm outside band",
            "main rhythm",
            "pause in breathing",
            "no breath was found",
            "sighs",
            "sighs",
            "count against spectrum",
            "were counted"));

    private static List<Recording> ofManifest(String folder) {
        RecordingFiles files = new RecordingFiles();
        return ImportManifest.read(PublicData.folder(folder).resolve("manifest.csv"), List.of(), warning -> {}).stream()
                .map(item -> files.load(item.file(), item.selection()).recording())
                .toList();
    }

    /** The first five minutes of each record. */
    private static List<Recording> ofRecords(String folder, String ending) {
        ReadOptions first =
                new ReadOptions(Optional.empty(), Optional.empty(), OptionalDouble.empty(), new TimeSpan(0, 300));
        return PublicData.files(folder, ending).stream()
                .map(file -> new RecordingFiles().load(file, first).recording())
                .toList();
    }

    private static Stream<String> alarms(Recording recording) {
        Observation block = Observation.of(recording, AnalysisPlan.NONE);
        List<String> notes = Stream.of("lf", "hf", "ar_hf", "rsa_frequency", "breath_peak_frequency")
                .map(Indices::named)
                .filter(index -> index.suits(block))
                .flatMap(index -> index.compute(block).notes().stream())
                .toList();
        return Stream.concat(
                        Stream.of(Channel.ECG, Channel.PULSE, Channel.RESPIRATION)
                                .filter(block::has)
                                .flatMap(channel -> block.usability().assessment(channel).flaws().stream()
                                        .map(flaw -> channel.word() + " "
                                                + flaw.kind().word())),
                        CONDITIONS.keySet().stream()
                                .filter(name -> notes.stream().anyMatch(note -> note.contains(CONDITIONS.get(name)))))
                .distinct();
    }

    /** The last three are of patients, so their flaws are counted and not limited. */
    @ParameterizedTest
    @CsvSource({
        "marsh,",
        "gudb,",
        "tilt,",
        "eegmat,",
        "metronome,",
        "meditation,",
        "mitdb, .hea",
        "bidmc, _Signals.csv.gz",
        "capnobase, .hea"
    })
    void goodRecordingsRaiseFewAlarms(String folder, String ending) {
        List<Recording> blocks = ending == null ? ofManifest(folder) : ofRecords(folder, ending);
        Map<String, Long> counts = blocks.stream()
                .flatMap(NotesValidation::alarms)
                .collect(Collectors.groupingBy(name -> name, TreeMap::new, Collectors.counting()));
        PublicData.print(
                "| %s | %d | %s |",
                folder,
                blocks.size(),
                counts.isEmpty()
                        ? "none"
                        : counts.entrySet().stream()
                                .map(count -> count.getKey() + " " + count.getValue())
                                .collect(Collectors.joining(", ")));
        assertThat(counts.keySet()).noneMatch(name -> name.matches(".*(wrong_signal|repeated|timing|wrapped)"));
        if (ending == null) {
            assertThat(counts)
                    .allSatisfy((name, count) -> assertThat(count).as(name).isLessThanOrEqualTo(blocks.size() / 4L));
        }
    }
}
