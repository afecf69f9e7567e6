package org.physiorun.analysis.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/**
 * Whatever is done to a recording, each index is near the truth, or absent, or carries a note that names what is wrong.
 * For a long run, set the system property {@code recordings}. It uses the public API alone, so it runs on any release.
 */
class NoSilentWrongValueTest {
    private static final Map<String, Double> TOLERANCES = Map.of(
            "mean_hr",
            0.015,
            "sdnn",
            0.12,
            "rmssd",
            0.15,
            "lf",
            0.35,
            "hf",
            0.35,
            "rsa_frequency",
            0.1,
            "breath_rate",
            0.06,
            "breath_peak_frequency",
            0.12);

    /** What any recording of this kind is told, and so is no alarm. */
    private static final Pattern ROUTINE = Pattern.compile("shorter than.*|from the pulse wave");

    private enum Verdict {
        RIGHT,
        ABSENT,
        NAMED,
        SILENT
    }

    private record Finding(Verdict verdict, List<String> notes, String story) {}

    @Test
    void aSpoiltRecordingGivesNoSilentWrongValue() {
        List<Finding> findings = LongStream.range(0, Integer.getInteger("recordings", 120))
                .parallel()
                .boxed()
                .flatMap(seed -> examine(seed, 1 + (int) (seed % 3)).stream())
                .toList();
        Map<Verdict, Long> counts =
                findings.stream().collect(Collectors.groupingBy(Finding::verdict, TreeMap::new, Collectors.counting()));
        System.out.println("Values of spoilt recordings: " + counts);
        assertThat(findings.stream()
                        .filter(finding -> finding.verdict == Verdict.SILENT)
                        .map(Finding::story)
                        .collect(Collectors.joining()))
                .isEmpty();
        // Giving no value at all would pass the rule too.
        assertThat(counts.get(Verdict.RIGHT)).isGreaterThan(findings.size() * 3L / 4);
    }

    @Property(seed = "1", tries = 30)
    void aCleanRecordingIsRightAndRaisesNoAlarm(@ForAll long seed) {
        assertThat(examine(seed, 0)).allSatisfy(finding -> {
            assertThat(finding.verdict).as(finding.story).isEqualTo(Verdict.RIGHT);
            assertThat(finding.notes).as(finding.story).isEmpty();
        });
    }

    private static List<Finding> examine(long seed, int faults) {
        SimulatedRecording recording = new SimulatedRecording(seed);
        List<Corruption> fitting = new ArrayList<>(Corruption.ALL.stream()
                .filter(each -> each.applies().test(recording))
                .toList());
        Collections.shuffle(fitting, recording.random);
        List<Corruption> chosen = Corruption.ALL.stream()
                .filter(fitting.subList(0, faults)::contains)
                .toList();
        for (Corruption.Stage stage : Corruption.Stage.values()) {
            switch (stage) {
                case SENSOR -> recording.sample(recording.source == SimulatedRecording.Source.PULSE);
                case ROWS -> recording.tabulate();
                default -> {}
            }
            chosen.stream()
                    .filter(each -> each.stage() == stage)
                    .forEach(each -> each.spoil().accept(recording));
        }
        Pattern naming =
                Pattern.compile(chosen.stream().map(Corruption::namedBy).collect(Collectors.joining("|", "(?!)|", "")));
        String story = "seed " + seed + ", " + recording.source + " at " + recording.rateHz + " Hz, "
                + chosen.stream().map(Corruption::name).toList();
        Optional<Physiology> read = read(recording.text());
        return recording.truth.entrySet().stream()
                .map(truth -> read.map(physiology -> physiology.index(truth.getKey()))
                        .map(value -> judge(value, truth.getValue(), naming, story))
                        .orElse(new Finding(Verdict.ABSENT, List.of(), story)))
                .toList();
    }

    private static Finding judge(IndexValue index, double truth, Pattern naming, String story) {
        List<String> notes = index.notes().stream()
                .filter(ROUTINE.asMatchPredicate().negate())
                .toList();
        assertThat(notes).as(story).noneMatch(note -> note.contains("fault in physiorun"));
        Verdict verdict = index.value().isEmpty()
                ? Verdict.ABSENT
                : Math.abs(index.value().getAsDouble() / truth - 1) <= TOLERANCES.get(index.name())
                        ? Verdict.RIGHT
                        : notes.stream().anyMatch(naming.asPredicate()) ? Verdict.NAMED : Verdict.SILENT;
        return new Finding(
                verdict,
                notes,
                String.format(
                        Locale.ROOT,
                        "%n%s: %s is %.4g for %.4g %s",
                        story,
                        index.name(),
                        index.value().orElse(Double.NaN),
                        truth,
                        notes));
    }

    /** Empty where the file is refused. */
    private static Optional<Physiology> read(String text) {
        try {
            Path file = Files.writeString(Files.createTempFile("spoilt", ".txt"), text);
            try {
                return Optional.of(Physiology.read(file));
            } catch (IllegalArgumentException refusal) {
                if (!refusal.getMessage().startsWith(file.toString())) {
                    throw refusal;
                }
                return Optional.empty();
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
