package org.physiorun.reports.sentences;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.physiorun.analysis.group.StudyResults;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.indices.core.IndexSetting;
import org.physiorun.analysis.indices.core.Observation;
import org.physiorun.analysis.run.BlockTraces;
import org.physiorun.analysis.run.BlockValue;
import org.physiorun.analysis.run.RunResults;
import org.physiorun.analysis.stats.Summary;
import org.physiorun.analysis.study.people.PermutedBlocks;
import org.physiorun.analysis.study.storage.Event;
import org.physiorun.analysis.study.storage.ProgramVersion;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.protocols.model.Protocol;
import org.physiorun.protocols.model.analysis.AnalysisPlan;
import org.physiorun.protocols.model.people.Visit;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.model.steps.Activity;
import org.physiorun.protocols.model.steps.Arithmetic;
import org.physiorun.protocols.model.steps.Block;
import org.physiorun.protocols.model.steps.Pace;
import org.physiorun.protocols.model.steps.Step;
import org.physiorun.protocols.plan.RunPlan;
import org.physiorun.protocols.plan.Scene;
import org.physiorun.protocols.support.TypeSwitch;
import org.physiorun.protocols.support.Words;

/**
 * The Methods section, written from what the runs say of themselves, in the order of the GRAPH checklist. What only
 * the author knows is a blank in double square brackets.
 */
public record MethodsText(StudyResults results) {
    public static final String GRAPH =
            "Quintana, Alvares and Heathers, \"Guidelines for Reporting Articles on Psychiatry and Heart rate variability (GRAPH): recommendations to advance research communication\" (2016)";
    private static final int MOST_ORDERS = 6;
    private static final int MOST_REASONS = 4;

    /** Paragraphs by their headings. */
    public Map<String, String> paragraphs() {
        Map<String, String> paragraphs = new LinkedHashMap<>();
        paragraphs.put("Participants", participants());
        paragraphs.put("Procedure", procedure());
        paragraphs.put("Recording", recording());
        paragraphs.put("Detection and cleaning", cleaning());
        paragraphs.put("Indices", indices());
        if (!results.outcomes().isEmpty()) {
            paragraphs.put("Statistics", new StatisticsText(results).paragraph());
        }
        return paragraphs;
    }

    private AnalysisPlan plan() {
        return results.protocol().analysis();
    }

    private Stream<Run> runs() {
        return results.runs().stream().map(RunResults::run);
    }

    private Stream<BlockTraces.Quality> quality() {
        return results.runs().stream().flatMap(run -> run.traces().stream()).flatMap(block -> block.quality().stream());
    }

    private static String counted(Stream<String> kinds, String noun) {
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
        long stopped = runs().filter(run -> !run.isCompleted()).count();
        return "The study holds " + Words.count(results.runs().size(), "run") + " of "
                + Words.count(results.people(), "person") + (results.simulated() ? ", all simulated." : ".")
                + (stopped == 0 ? "" : " Of the runs, " + stopped + " stopped early.") + groups + details()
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
                                && !column.getValue().isEmpty())
                        .map(column -> {
                            double[] numbers = column.getValue().keySet().stream()
                                    .mapToDouble(person -> results.cohort().covariate(column.getKey(), person))
                                    .filter(Double::isFinite)
                                    .toArray();
                            return numbers.length < 2
                                    ? " By " + column.getKey() + ": "
                                            + counted(column.getValue().values().stream(), "person") + "."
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
        long others = results.log().changes().size() - withdrawn;
        return (withdrawn == 0
                        ? ""
                        : " A further " + Words.count(withdrawn, "person") + " withdrew, and their data were deleted.")
                + (others == 0
                        ? ""
                        : " The records had " + Words.count(others, "other change")
                                + ", listed with the reasons under \"Changes to the records\".");
    }

    private String procedure() {
        Protocol protocol = results.protocol();
        List<String> orders = runs().filter(run -> run.info().origin() != RunInfo.Origin.IMPORTED && run.isCompleted())
                .map(run -> run.events().stream()
                        .filter(event -> event.is(Event.BLOCK))
                        .map(Event::block)
                        .distinct()
                        .collect(Collectors.joining(" → ")))
                .toList();
        long different = orders.stream().distinct().count();
        String order = Step.blocksOf(protocol.steps()).size() < 2
                ? ""
                : orders.isEmpty()
                        ? " [[The order of the blocks.]]"
                        : different == 1
                                ? " Everyone who finished had them in the order " + orders.get(0)
                                        + ", so an effect of order cannot be told from one of condition."
                                : different <= MOST_ORDERS
                                        ? " Their orders were " + counted(orders.stream(), "run") + "."
                                        : " They came in " + different
                                                + " different orders, which each run's events file holds.";
        List<String> sessions = protocol.people().sessions();
        Map<String, List<Visit>> courses = protocol.people().visits().stream()
                .collect(Collectors.groupingBy(this::blocks, LinkedHashMap::new, Collectors.toList()));
        return (sessions.isEmpty()
                        ? ""
                        : "Each person was to come to " + sessions.size() + " sessions: " + Words.list(sessions)
                                + ". [[The time between them.]] ")
                + courses.entrySet().stream()
                        .map(course -> (courses.size() == 1
                                        ? "There "
                                        : "For "
                                                + Words.list(course.getValue().stream()
                                                        .map(visit -> Words.quote(visit.words()))
                                                        .toList())
                                                + " there ")
                                + course.getKey() + ".")
                        .collect(Collectors.joining(" "))
                + pauses()
                + (protocol.language().equals("en")
                        ? ""
                        : " The language of the instructions was set to " + protocol.language() + ".")
                + order
                + " [[Time of day, the room, time to settle, and what was asked beforehand about food, caffeine and exercise.]]";
    }

    /** The time that was not analysed, as the runs' events have it. */
    private String pauses() {
        Function<Scene.Type, DoubleSummaryStatistics> seconds = type -> runs().flatMap(run -> run.events().stream())
                .filter(event -> event.is(type.word()))
                .mapToDouble(Event::duration)
                .summaryStatistics();
        DoubleSummaryStatistics rests = seconds.apply(Scene.Type.REST);
        DoubleSummaryStatistics settling = seconds.apply(Scene.Type.SETTLE);
        return (rests.getCount() == 0 ? "" : " Rests, which were not analysed, lasted " + range(rests, 0) + " s.")
                + (settling.getCount() == 0
                        ? ""
                        : " Settling after a change of posture lasted " + range(settling, 0) + " s.");
    }

    private String blocks(Visit visit) {
        boolean presented = runs().anyMatch(run -> run.info().origin() != RunInfo.Origin.IMPORTED);
        Map<String, String> doing = new HashMap<>();
        RunPlan.of(results.protocol(), visit).scenes().forEach(scene -> {
            if (presented && scene instanceof Scene.Timed timed) {
                timed.parts().forEach(part -> doing.put(part.block().id(), activity(timed)));
            }
        });
        List<Block> blocks = Step.blocksOf(results.protocol().stepsOf(visit));
        return (blocks.size() == 1 ? "was " : "were ") + Words.count(blocks.size(), "block") + ": "
                + Words.list(blocks.stream()
                        .map(block ->
                                block.id() + " (" + block.length().words() + doing.getOrDefault(block.id(), "") + ")")
                        .toList());
    }

    private static String activity(Scene.Timed scene) {
        Activity activity = scene.activity();
        String what = new TypeSwitch<Activity, String>(Activity.class, activity)
                .when(Activity.Still.class, still -> "")
                .when(
                        Pace.class,
                        pace -> ", paced at " + Words.number(pace.perMinute(), 1) + " breaths/min"
                                + (pace.rampTo().isPresent() ? " at first" : "") + " by "
                                + (pace.sounds().isEmpty() ? "a bar" : pace.bar() ? "a bar and sound" : "sound"))
                .when(Activity.Hold.class, hold -> ", a breath-hold")
                .when(
                        Activity.Valsalva.class,
                        valsalva -> ", starting with a Valsalva strain of " + Words.duration(valsalva.strain()) + " at "
                                + Words.exact(valsalva.mmHg()) + " mmHg")
                .when(Activity.StandUp.class, standing -> ", starting with standing up on a signal")
                .when(Arithmetic.class, arithmetic -> ", mental arithmetic")
                .when(Activity.Video.class, video -> ", the video " + video.file())
                .when(Activity.Calm.class, calm -> ", a calm generated scene in place of a video")
                .result();
        return (scene.load().posture().isEmpty() ? "" : ", " + scene.load().posture()) + what;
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
                .collect(Collectors.groupingBy(
                        BlockTraces.Quality::channel,
                        TreeMap::new,
                        Collectors.flatMapping(
                                own -> own.rateHz().stream().boxed(), Collectors.summarizingDouble(hz -> hz))))
                .entrySet()
                .stream()
                .map(channel -> channel.getValue().getCount() == 0
                        ? "the beats came as ready-made times or intervals"
                        : name(channel.getKey()) + " was sampled at " + range(channel.getValue(), 2) + " Hz")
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

    private static String name(Channel channel) {
        return channel.word().length() == 3 ? channel.name() : channel.word();
    }

    private static String range(DoubleSummaryStatistics values, int decimals) {
        return Stream.of(values.getMin(), values.getMax())
                .map(value -> Words.number(value, decimals))
                .distinct()
                .collect(Collectors.joining(" to "));
    }

    private String cleaning() {
        Set<Channel> detected = quality()
                .filter(own -> own.rateHz().isPresent())
                .map(BlockTraces.Quality::channel)
                .collect(Collectors.toSet());
        DoubleSummaryStatistics corrected = quality()
                .filter(own -> own.channel() == Channel.ECG || own.channel() == Channel.PULSE)
                .mapToDouble(own -> 100 * own.corrected())
                .summaryStatistics();

        return (detected.contains(Channel.ECG)
                        ? "R peaks were found on the envelope of a zero-phase band-pass with locally adaptive thresholds, and timed finer than a sample. "
                        : "")
                + (detected.contains(Channel.PULSE)
                        ? "In the pulse wave, beats were the a-waves of its second derivative. "
                        : "")
                + (detected.contains(Channel.RESPIRATION)
                        ? "Breaths were found from the troughs and peaks of the respiration. "
                        : "")
                + (corrected.getCount() == 0
                        ? ""
                        : plan().correction()
                                ? "Missed, extra, ectopic and misplaced beats were corrected after Lipponen and Tarvainen, \"A robust algorithm for heart rate variability time series artefact correction using novel beat classification\" (2019), with these departures: the threshold was held between 5 and 40 % of the RR interval; missed and extra beats were judged against their two neighbours, and not the median; "
                                        + (detected.contains(Channel.ECG)
                                                ? "a beat of another shape counted as ectopic when only a little early; "
                                                : "")
                                        + "and distance from the median alone corrected nothing. Intervals that could not be corrected counted only for the mean heart rate. "
                                        + (corrected.getMax() == 0
                                                ? "No interval needed correction"
                                                : "Correction concerned " + Words.number(corrected.getAverage(), 2)
                                                        + " % of a block's intervals on average, and at most "
                                                        + Words.number(corrected.getMax(), 1) + " %")
                                        + "; a block with over "
                                        + Words.number(100 * plan().mostCorrected(), 1)
                                        + " % corrected was to be left out of the tests of the heart. "
                                : "No beat was corrected. ")
                + (detected.isEmpty()
                        ? "Nothing"
                        : "Stray samples were removed, and dropouts too short to hide anything (25 ms of a heart signal, 0.5 s of respiration) were bridged. Flat, clipped, missing and noisy stretches were left out, and nothing")
                + " was computed across a gap or a pause; on average "
                + Words.number(
                        100
                                * quality()
                                        .mapToDouble(BlockTraces.Quality::usable)
                                        .average()
                                        .orElse(0),
                        1) + " % of a block was usable. "
                + "The blocks hold "
                + Words.count(quality().mapToLong(BlockTraces.Quality::edits).sum(), "edit")
                + " made in review. [[Who looked through the signals, and whether they knew the conditions.]] "
                + "A value was left out if its block was incomplete, or under "
                + Math.round(100 * Observation.LEAST_USABLE)
                + " % usable. " + repeats() + missing();
    }

    private String repeats() {
        return runs().noneMatch(run -> run.number() > 1)
                ? ""
                : plan().combineRuns()
                        ? "Where a person had several runs, each block came from the last that has it. "
                        : "Where a person had several runs of one visit, the last of the most complete counted, unless another was chosen. ";
    }

    /** A value that another run replaces is no loss, and is not counted as one. */
    private String missing() {
        List<BlockValue> values = results.cohort().participants().stream()
                .filter(person ->
                        results.simulated() || !person.runs().get(0).run().isSimulated())
                .flatMap(person -> results.protocol().blocksAndStages().stream()
                        .flatMap(block -> results.indices().stream().map(index -> person.value(block, index.name()))))
                .toList();
        Map<String, List<String>> reasons = values.stream()
                .filter(value -> !value.included())
                .map(BlockValue::lack)
                .collect(Collectors.groupingBy(
                        reason -> reason.replaceAll("[\\d.]+|[;(].*", ""), LinkedHashMap::new, Collectors.toList()));
        int lacking = reasons.values().stream().mapToInt(List::size).sum();
        return "Of the " + values.size() + " values planned (people × blocks × indices), "
                + (lacking == 0
                        ? "all were used."
                        : lacking + " could not be used: "
                                + reasons.values().stream()
                                        .sorted(Comparator.comparingInt(alike -> -alike.size()))
                                        .limit(MOST_REASONS)
                                        .map(alike -> alike.size() + " ("
                                                + (new HashSet<>(alike).size() > 1 ? "for example, " : "")
                                                + alike.get(0) + ")")
                                        .collect(Collectors.joining(", "))
                                + (reasons.size() > MOST_REASONS ? ", and the rest for other reasons." : "."));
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
                        : " These settings were not the defaults:  "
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
