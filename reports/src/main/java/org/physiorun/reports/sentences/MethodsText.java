package org.physiorun.reports.sentences;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.physiorun.analysis.group.StudyResults;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.indices.core.IndexSetting;
import org.physiorun.analysis.run.BlockTraces;
import org.physiorun.analysis.run.RunResults;
import org.physiorun.analysis.stats.Summary;
import org.physiorun.analysis.study.people.PermutedBlocks;
import org.physiorun.analysis.study.storage.ProgramVersion;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.protocols.model.analysis.AnalysisPlan;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.support.Words;

/**
 * The Methods section, written from what the runs say of themselves, in the order of the GRAPH checklist. What only
 * the author knows is a blank in double square brackets.
 */
public record MethodsText(StudyResults results) {
    public static final String GRAPH =
            "Quintana, Alvares and Heathers, \"Guidelines for Reporting Articles on Psychiatry and Heart rate variability (GRAPH): recommendations to advance research communication\" (2016)";

    /** Paragraphs by their headings. */
    public Map<String, String> paragraphs() {
        Map<String, String> paragraphs = new LinkedHashMap<>();
        paragraphs.put("Participants", participants());
        paragraphs.put("Procedure", new ProcedureText(this).paragraph());
        paragraphs.put("Recording", recording());
        paragraphs.put("Detection and cleaning", new CleaningText(this).paragraph());
        paragraphs.put("Indices", indices());
        if (!results.outcomes().isEmpty()) {
            paragraphs.put("Statistics", new StatisticsText(results).paragraph());
        }
        return paragraphs;
    }

    AnalysisPlan plan() {
        return results.protocol().analysis();
    }

    Stream<Run> runs() {
        return results.runs().stream().map(RunResults::run);
    }

    Stream<BlockTraces.Quality> quality() {
        return results.runs().stream().flatMap(run -> run.traces().stream()).flatMap(block -> block.quality().stream());
    }

    static String counted(Stream<String> kinds, String noun) {
        return Words.list(
                kinds
                        .collect(Collectors.groupingBy(kind -> kind, TreeMap::new, Collectors.counting()))
                        .entrySet()
                        .stream()
                        .map(kind -> kind.getKey() + " (" + Words.count(kind.getValue(), noun) + ")")
                        .toList());
    }

    private String participants() {
        String groups = plan().groups().stream()
                .map(group -> " By " + group + ": "
                        + counted(
                                results.cohort().participants().stream()
                                        .map(participant -> participant.groups().getOrDefault(group, "not given")),
                                "person")
                        + ".")
                .collect(Collectors.joining());
        long resumed =
                runs().filter(run -> !run.info().continuations().isEmpty()).count();
        long stopped = runs().filter(run -> !run.isCompleted()).count();
        return "The study holds " + Words.count(results.runs().size(), "run") + " of "
                + Words.count(results.people(), "person") + (results.simulated() ? ", all simulated." : ".")
                + (stopped == 0 ? "" : " Of the runs, " + stopped + " stopped early.")
                + (resumed == 0
                        ? ""
                        : " " + Words.count(resumed, "run") + (resumed == 1 ? " was" : " were")
                                + " interrupted, and resumed from the first block that was not complete.")
                + groups + details()
                + assignment()
                + changes()
                + " [[How participants, and any control group, were recruited; inclusion and exclusion criteria.]] [["
                + Words.capital(Stream.of("age", "sex", "body mass", "physical activity")
                        .filter(name -> !results.cohort().covariates().containsKey(name)
                                && !plan().groups().contains(name))
                        .collect(Collectors.joining(", ")))
                + ", alcohol and nicotine use; any diagnosis, its duration and medication.]] [[Ethical approval and consent.]]";
    }

    /** The columns that are numbers or choices. Free text is nobody's business. */
    private String details() {
        return new TreeMap<>(results.cohort().covariates())
                .entrySet().stream()
                        .filter(column -> !plan().groups().contains(column.getKey())
                                && !column.getValue().values().isEmpty())
                        .map(column -> {
                            double[] numbers = column.getValue().values().keySet().stream()
                                    .mapToDouble(person -> results.cohort().covariate(column.getKey(), person))
                                    .filter(Double::isFinite)
                                    .toArray();
                            return numbers.length < 2
                                    ? " By " + column.getKey() + ": "
                                            + counted(column.getValue().values().values().stream(), "person") + "."
                                    : " Mean " + column.getKey() + " was "
                                            + NumberFormats.rounded(Summary.of(numbers)
                                                    .orElseThrow()
                                                    .mean()
                                                    .value()) + " (SD "
                                            + NumberFormats.rounded(Summary.of(numbers)
                                                    .orElseThrow()
                                                    .sd()
                                                    .orElseThrow())
                                            + "; " + Words.count(numbers.length, "person") + ").";
                        })
                        .collect(Collectors.joining());
    }

    private String assignment() {
        boolean drawn = runs().anyMatch(run -> !run.info().visit().group().isEmpty());
        return results.protocol()
                .people()
                .assigned()
                .map(
                        column -> !drawn
                                ? " [[How people were assigned to their " + column.name() + ".]]"
                                : " Unless a " + column.name()
                                        + " had been entered beforehand, each person was assigned to "
                                        + String.join(" or ", column.choices())
                                        + " at the start of their first run, in equal shares, by permuted blocks of "
                                        + new PermutedBlocks(0, column.choices().size()).blockSize()
                                        + " that physiorun drew from the study's seed and showed to nobody beforehand. [[Who knew the assignment afterwards.]]")
                .orElse("");
    }

    private String changes() {
        long withdrawn = results.flow().withdrawn();
        long others = results.log().reported().size() - withdrawn;
        return (withdrawn == 0
                        ? ""
                        : " A further " + Words.count(withdrawn, "person") + " withdrew, and their data were deleted.")
                + (others == 0
                        ? ""
                        : " The records had " + Words.count(others, "other change")
                                + ", listed with the reasons under \"Changes to the records\".");
    }

    private String recording() {
        String ways = counted(
                runs().map(Run::info)
                        .map(info -> info.origin() == RunInfo.Origin.RECORDED
                                ? "recorded by physiorun " + info.version() + " with the driver "
                                        + info.device().replaceAll(":\\S*", "")
                                : info.origin() == RunInfo.Origin.IMPORTED
                                        ? "imported from files"
                                        : info.origin().name().toLowerCase(Locale.ROOT)),
                "run");
        List<String> rates = quality()
                .map(BlockTraces.Quality::channel)
                .distinct()
                .sorted()
                .flatMap(channel -> Stream.of(true, false).flatMap(sampled -> source(channel, sampled).stream()))
                .toList();
        return "The data were " + ways + ". "
                + (rates.isEmpty() ? "" : ResultSentences.capital(Words.list(rates)) + ". ")
                + (runs().anyMatch(run -> run.info().origin() == RunInfo.Origin.RECORDED)
                        ? "Recorded rates were measured against the computer's clock, on which the stimuli were timed too. "
                        : "")
                + (runs().anyMatch(run ->
                                run.info().notes().stream().anyMatch(note -> note.startsWith("There was no sound")))
                        ? "Some runs had no sound, and their notes say so. "
                        : "")
                + "[[The make and model of the amplifier and the sensors, the electrodes' places, and any filter in the hardware.]]";
    }

    /** How a channel came, as a signal or as beats; and in how many runs, unless that is all. */
    private Optional<String> source(Channel channel, boolean sampled) {
        Predicate<BlockTraces.Quality> meant =
                own -> own.channel() == channel && own.rateHz().isPresent() == sampled;
        long count = results.runs().stream()
                .filter(run -> run.traces().stream()
                        .flatMap(block -> block.quality().stream())
                        .anyMatch(meant))
                .count();
        if (count == 0) {
            return Optional.empty();
        }
        return Optional.of((sampled
                        ? name(channel) + " was sampled at "
                                + range(
                                        quality()
                                                .filter(meant)
                                                .flatMapToDouble(own -> own.rateHz().stream())
                                                .summaryStatistics(),
                                        2)
                                + " Hz"
                        : "the beats came as ready-made times or intervals")
                + (count == results.runs().size() ? "" : " in " + Words.count(count, "run")));
    }

    private static String name(Channel channel) {
        return channel.word().length() == 3 ? channel.name() : channel.word();
    }

    static String range(DoubleSummaryStatistics values, int decimals) {
        return Stream.of(values.getMin(), values.getMax())
                .map(value -> Words.number(value, decimals))
                .distinct()
                .collect(Collectors.joining(" to "));
    }

    private String indices() {
        boolean bands = results.indices().stream()
                .anyMatch(index ->
                        index.dependsOn(IndexSetting.LF_LOW) || index.name().matches(".*(balance|vagal).*"));
        Function<IndexSetting, String> hz = setting -> Words.exact(setting.in(plan().settings()));
        return "With physiorun " + ProgramVersion.NUMBER + ", these were computed for each block: "
                + results.indices().stream().map(Index::axis).collect(Collectors.joining("; "))
                + ". The supplement defines each."
                + results.outcomes().stream()
                        .limit(1)
                        .flatMap(outcome -> outcome.indices().stream())
                        .map(index -> " For " + index.label() + ": "
                                + index.method(plan().settings()).strip())
                        .collect(Collectors.joining())
                + plan().preset()
                        .map(preset -> " The preset was " + preset.word() + ".")
                        .orElse("")
                + (plan().settings().isEmpty()
                        ? ""
                        : " These settings were not the defaults: "
                                + Words.list(plan().settings().entrySet().stream()
                                        .map(setting -> setting.getKey() + " = " + Words.exact(setting.getValue()))
                                        .toList())
                                + ".")
                + (plan().stages().isEmpty()
                        ? ""
                        : " A sleep stage's value is the mean over its scored epochs of 30 s or, for an index that needs longer, that of all its time together. [[Who scored the stages, and by which rules.]]")
                + (bands
                        ? " LF was " + hz.apply(IndexSetting.LF_LOW) + " to " + hz.apply(IndexSetting.LF_HIGH)
                                + " Hz, and HF up to " + hz.apply(IndexSetting.HF_HIGH)
                                + " Hz. HF is taken as an index of parasympathetic activity."
                                + " Reading LF or LF/HF as sympathetic activity is disputed (Billman, \"The LF/HF ratio does not accurately measure cardiac sympatho-vagal balance\", 2013)."
                        : "");
    }
}
