package org.physiorun.analysis.indices.core;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.physiorun.analysis.data.Hypnogram;
import org.physiorun.analysis.data.RrIntervals;
import org.physiorun.analysis.data.TimeSeries;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.detection.DetectedSignals;
import org.physiorun.protocols.model.analysis.AnalysisPlan;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.model.steps.Activity;
import org.physiorun.protocols.model.steps.BreathPhase;

/**
 * What the blocks of one run share: the protocol's choices, the run's cues, and its beats as a whole. The series that
 * are run-wide are computed once, here.
 */
public final class RunContext {
    /** One turn of a pacer. */
    public record Cue(TimeSpan span, BreathPhase phase) {}

    /** A rating, which has no id here, or a reading, with the span of the block that it followed. */
    public record Entry(TimeSpan block, String id, double value) {}

    /** One answered problem. */
    public record ArithmeticAnswer(double posed, boolean correct, double seconds) {}

    private final AnalysisPlan plan;
    private final List<ArithmeticAnswer> problems;
    private final List<Entry> entries;
    private final Hypnogram hypnogram;
    private final List<Cue> cues;
    private final Map<String, Observation> blocks = new LinkedHashMap<>();
    private final Map<Channel, List<RrIntervals>> wholes = new EnumMap<>(Channel.class);
    private final Map<String, TimeSeries> runWide = new HashMap<>();
    private final Map<TimeSpan, Activity> activities = new LinkedHashMap<>();
    private final List<TimeSpan> leftOut = new ArrayList<>();
    private int beatsBefore;
    private Optional<TimeSpan> baseline = Optional.empty();

    public RunContext(AnalysisPlan plan, List<Cue> cues) {
        this(plan, cues, List.of(), List.of(), Hypnogram.NONE);
    }

    public RunContext(
            AnalysisPlan plan,
            List<Cue> cues,
            List<ArithmeticAnswer> problems,
            List<Entry> entries,
            Hypnogram hypnogram) {
        this.problems = problems;
        this.entries = entries;
        this.hypnogram = hypnogram;
        this.plan = plan;
        this.cues = cues;
    }

    /** Takes in one recording of the run, without its pauses, and corrects its beats. */
    public Observation observe(DetectedSignals detected, List<TimeSpan> pauses) {
        return observe(detected, intervals(detected, pauses), pauses);
    }

    /** As {@link #observe(DetectedSignals, List)}, over all time: a block that the recording covers only in part has the rest as a gap. */
    public Observation observeRun(DetectedSignals detected, List<TimeSpan> pauses) {
        return observe(detected, intervals(detected, pauses), TimeSpan.ALL, pauses);
    }

    private Map<Channel, RrIntervals> intervals(DetectedSignals detected, List<TimeSpan> pauses) {
        Map<Channel, RrIntervals> intervals = new EnumMap<>(Channel.class);
        detected.beats()
                .forEach((channel, beats) -> intervals.put(
                        channel,
                        plan.correction()
                                ? detected.corrected(channel, pauses)
                                : RrIntervals.of(beats.without(pauses))));
        return intervals;
    }

    public Observation observe(DetectedSignals detected, Map<Channel, RrIntervals> intervals, List<TimeSpan> pauses) {
        TimeSpan held = detected.recording().span();
        return observe(detected, intervals, new TimeSpan(held.from(), held.to() + 1e-6), pauses);
    }

    private Observation observe(
            DetectedSignals detected, Map<Channel, RrIntervals> intervals, TimeSpan span, List<TimeSpan> pauses) {
        intervals.forEach((channel, whole) ->
                wholes.computeIfAbsent(channel, key -> new ArrayList<>()).add(whole.trusted()));
        return new Observation(
                this,
                detected,
                intervals,
                span.without(pauses),
                intervals.containsKey(Channel.ECG) ? Channel.ECG : Channel.PULSE);
    }

    /** Names a complete block, for the indices that look beyond their own. */
    public void declare(String block, Observation observation) {
        blocks.put(block, observation);
    }

    /** Says that a block does not count, so that no other is measured against it. */
    public void leaveOut(TimeSpan block) {
        leftOut.add(block);
    }

    public void assign(TimeSpan block, Activity activity) {
        activities.put(block, activity);
    }

    public boolean hasActivity(Class<? extends Activity> kind) {
        return activities.values().stream().anyMatch(kind::isInstance);
    }

    Activity activityDuring(TimeSpan span) {
        return activities.entrySet().stream()
                .filter(block -> block.getKey().intersect(span).seconds() > span.seconds() / 2)
                .map(Map.Entry::getValue)
                .findFirst()
                .orElseGet(Activity.Still::new);
    }

    /** For a file or a live run, which have no baseline block to name. */
    public void baselineAt(TimeSpan span) {
        baseline = Optional.of(span);
    }

    /** For a live run, of which only the latest beats are observed. */
    public void countedBefore(int beats) {
        beatsBefore = beats;
    }

    public int beatsBefore() {
        return beatsBefore;
    }

    public AnalysisPlan plan() {
        return plan;
    }

    public List<Cue> cues() {
        return cues;
    }

    public List<ArithmeticAnswer> problems() {
        return problems;
    }

    public List<Entry> entries() {
        return entries;
    }

    public Hypnogram hypnogram() {
        return hypnogram;
    }

    public Collection<Observation> blocks() {
        return blocks.values();
    }

    /** The baseline, which must itself count for these channels. */
    public Observation baseline(Observation asking, List<Channel> channels) {
        String id = plan.baseline().orElse("");
        Optional<Observation> block = Optional.ofNullable(blocks.get(id)).map(own -> own.withBeatsFrom(asking.heart()));
        block.flatMap(own -> own.usability().whyLeftOut(channels)).ifPresent(reason -> {
            throw new NoValue("the baseline block " + id + " is left out: " + reason);
        });
        return block.or(() -> baseline.map(asking::elsewhere))
                .orElseThrow(() -> new NoValue(
                        "needs the baseline block" + (id.isEmpty() ? "" : " " + id) + ", complete and not excluded"));
    }

    /** The time over which the heart's run-wide z-scores are taken, without the blocks that do not count. */
    public List<TimeSpan> zOver(Channel source) {
        List<TimeSpan> cuts = Stream.concat(
                        leftOut.stream(),
                        blocks.values().stream()
                                .filter(block -> block.withBeatsFrom(source)
                                        .usability()
                                        .whyLeftOut(List.of(Channel.ECG))
                                        .isPresent())
                                .map(Observation::span))
                .toList();
        return (plan.zOver().isEmpty()
                        ? Stream.of(TimeSpan.ALL)
                        : plan.zOver().stream()
                                .flatMap(id -> Stream.ofNullable(blocks.get(id)))
                                .map(Observation::span))
                .flatMap(span -> span.without(cuts).stream())
                .toList();
    }

    /** A series over all the run's intervals from one source. */
    public TimeSeries runWide(String name, Channel source, Function<RrIntervals, TimeSeries> formula) {
        String key = name + " " + source;
        TimeSeries known = runWide.get(key);
        if (known == null) {
            known = formula.apply(new RrIntervals(wholes.getOrDefault(source, List.of()).stream()
                    .flatMap(whole -> whole.stretches().stream())
                    .toList()));
            runWide.put(key, known);
        }
        return known;
    }
}
