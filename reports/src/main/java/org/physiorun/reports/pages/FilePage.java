package org.physiorun.reports.pages;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.physiorun.analysis.data.RrIntervals;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.indices.core.IndexResult;
import org.physiorun.analysis.single.FileAnalysis;
import org.physiorun.analysis.study.storage.ProgramVersion;
import org.physiorun.protocols.model.analysis.Preset;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.support.Words;
import org.physiorun.reports.figures.Figure;
import org.physiorun.reports.figures.GraphFigure;
import org.physiorun.reports.sentences.NumberFormats;
import org.physiorun.reports.sentences.ResultSentences;

/** The page of one file: its figures, the standard indices, and how they were computed. */
public record FilePage(FileAnalysis analysis) {
    private static final List<Map.Entry<String, List<String>>> STANDARD = List.of(
            Map.entry(
                    "Time domain",
                    List.of(
                            "mean_rr",
                            "mean_hr",
                            "min_hr",
                            "max_hr",
                            "sdnn",
                            "rmssd",
                            "pnn50",
                            "pnn",
                            "triangular_index")),
            Map.entry(
                    "Frequency domain",
                    List.of("vlf", "lf", "hf", "total_power", "lf_hf", "lf_nu", "hf_nu", "lf_peak", "hf_peak")),
            Map.entry("Nonlinear", List.of("sd1", "sd2", "sampen", "dfa_alpha1", "dfa_alpha2")),
            Map.entry(
                    "Breathing and blood pressure",
                    List.of("breath_rate", "ecg_breath_rate", "systolic", "diastolic", "brs_sequence")));

    /** The standard ones that were computed, in their order; or, where a few were asked for, those. */
    public Map<String, List<Index>> groups() {
        Map<String, List<Index>> groups = new LinkedHashMap<>();
        STANDARD.forEach(group -> groups.put(
                group.getKey(),
                group.getValue().stream()
                        .flatMap(name -> analysis.values().keySet().stream()
                                .filter(index -> index.name().equals(name)
                                        && (!name.equals("pnn")
                                                || analysis.plan().settings().containsKey("pnn_threshold"))
                                        && (!name.equals("ecg_breath_rate")
                                                || result(index).number().isPresent())))
                        .toList()));
        groups.values().removeIf(List::isEmpty);
        return analysis.values().size() <= 20 || groups.isEmpty()
                ? Map.of("Indices", List.copyOf(analysis.values().keySet()))
                : groups;
    }

    private IndexResult result(Index index) {
        return requireNonNull(analysis.values().get(index));
    }

    /** Its name, value, unit and note. Four digits, so that it can be held against another program's. The count of corrections heads the page. */
    public List<String> row(Index index) {
        OptionalDouble value = result(index).number();
        return List.of(
                ResultSentences.capital(index.label()),
                value.isEmpty() ? Table.NONE : NumberFormats.significant(value.getAsDouble(), 4),
                index.unit(),
                result(index).notes().stream()
                        .filter(note ->
                                !note.matches("\\d+ of \\d+ intervals corrected") && !note.equals(uncorrected()))
                        .collect(Collectors.joining("; ")));
    }

    /** The note of every index of the heart, where some intervals look wrong and were left so. */
    private String uncorrected() {
        return analysis.observation().usability().notes(Channel.ECG).stream()
                .filter(note -> note.endsWith("correction is off"))
                .findFirst()
                .orElse("");
    }

    public List<Figure> figures() {
        return analysis.graphs().stream().map(GraphFigure::of).toList();
    }

    public String about() {
        TimeSpan span = analysis.observation().span();
        RrIntervals intervals = analysis.observation().intervals();
        return "From " + Words.number(span.from(), 1) + " to " + Words.number(span.to(), 1) + " s"
                + (intervals.count() == 0
                        ? ""
                        : "; " + Words.count(intervals.count(), "RR interval")
                                + (analysis.plan().correction()
                                        ? ", of which " + (intervals.count() - intervals.count(RrIntervals.Fix.NONE))
                                                + " corrected"
                                        : uncorrected().isEmpty() ? ", with correction off" : "; " + uncorrected()))
                + ".";
    }

    public Document page() {
        Map<String, Double> settings = analysis.plan().settings();
        List<Document.Section> sections = new ArrayList<>(
                List.of(new Document.Section("figures", "Figures", "", List.of(new PagePart.Figures(figures())))));
        Map<String, String> terms = new LinkedHashMap<>();
        groups().forEach((heading, indices) -> {
            sections.add(new Document.Section(
                    "values-" + sections.size(),
                    heading,
                    "",
                    List.of(new Table(
                            List.of("Index", "Value", "Unit", "Note"),
                            Set.of(1),
                            indices.stream().map(this::row).toList()))));
            indices.forEach(index -> terms.put(
                    ResultSentences.capital(index.label()) + ": " + index.name(),
                    index.meaning() + " " + index.method(settings)));
        });
        sections.add(new Document.Section(
                "methods",
                "Methods",
                "",
                List.of(
                        new PagePart.Text(
                                "",
                                "The file was read as "
                                        + String.join("; ", analysis.loaded().inferred()) + ". "
                                        + Preset.behind(settings)
                                                .map(preset -> "The preset was " + preset.word() + ". ")
                                                .orElse("")
                                        + (settings.isEmpty()
                                                ? "All settings were the defaults."
                                                : "These settings were not the defaults: "
                                                        + Words.list(new TreeMap<>(settings)
                                                                .entrySet().stream()
                                                                        .map(setting -> setting.getKey() + " = "
                                                                                + Words.exact(setting.getValue()))
                                                                        .toList())
                                                        + ".")),
                        new PagePart.Fold("Each index", "", List.of(new PagePart.Terms(terms))))));
        return new Document(
                analysis.name(),
                about(),
                "",
                analysis.loaded().warnings().stream().map(Words::capital).toList(),
                sections,
                "Made by physiorun " + ProgramVersion.NUMBER + ". It is no medical test.");
    }
}
