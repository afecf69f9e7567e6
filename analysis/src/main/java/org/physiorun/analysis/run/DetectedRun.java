package org.physiorun.analysis.run;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.Hypnogram;
import org.physiorun.analysis.data.Recording;
import org.physiorun.analysis.data.ReviewEdit;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.SourceNotes;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.detection.BreathDetector;
import org.physiorun.analysis.detection.DetectedSignals;
import org.physiorun.analysis.detection.RepairedSignal;
import org.physiorun.analysis.formats.core.Decimals;
import org.physiorun.analysis.indices.breathing.PaceCompliance;
import org.physiorun.analysis.indices.core.Observation;
import org.physiorun.analysis.indices.core.RunContext;
import org.physiorun.analysis.study.storage.Event;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.protocols.model.Protocol;
import org.physiorun.protocols.model.analysis.AnalysisPlan;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.model.signals.RespirationSensor;
import org.physiorun.protocols.model.steps.Activity;
import org.physiorun.protocols.model.steps.AnswerFormat;
import org.physiorun.protocols.model.steps.Block;
import org.physiorun.protocols.model.steps.Step;
import org.physiorun.protocols.plan.RunPlan;

/** Gives each block of a run what was found in the files that cover it. The detectors run once, however often the edits change. */
public final class DetectedRun {
    private final Run run;
    private final Protocol protocol;
    private final List<RunContext.Cue> cues;
    private final Hypnogram hypnogram;
    private final Map<String, Activity> activities;
    private final Map<String, DetectedSignals> detected = new LinkedHashMap<>();

    /** Finds the beats and breaths in a run's recordings. */
    public DetectedRun(Run run, List<Recording> recordings, Protocol protocol) {
        this.run = run;
        this.protocol = protocol;
        this.cues = run.events().stream().flatMap(event -> event.cue().stream()).toList();
        this.hypnogram = run.hypnogram();
        this.activities = RunPlan.of(protocol, run.info().visit()).activitiesByBlock();

        Map<List<Integer>, DetectedSignals> byFiles = new HashMap<>();
        for (Block block : protocol.blocksOf(run.session())) {
            run.take(block.id())
                    .ifPresent(take -> detected.put(
                            block.id(),
                            byFiles.computeIfAbsent(
                                    IntStream.range(0, recordings.size())
                                            .filter(i -> recordings
                                                            .get(i)
                                                            .span()
                                                            .intersect(take.span())
                                                            .seconds()
                                                    > 0)
                                            .boxed()
                                            .toList(),
                                    covering -> find(covering.stream()
                                            .map(recordings::get)
                                            .toList()))));
        }
    }

    private DetectedSignals find(List<Recording> covering) {
        Map<Channel, Signal> signals = new EnumMap<>(Channel.class);
        covering.forEach(recording -> recording.signals().forEach(signals::putIfAbsent));
        Recording recording = new Recording(
                signals,
                covering.stream().flatMap(each -> each.beats().stream()).findFirst(),
                covering.stream().map(Recording::notes).reduce(SourceNotes.NONE, SourceNotes::and));
        RespirationSensor stated = protocol.analysis().sensor();
        RespirationSensor sensor = recording
                .signal(Channel.RESPIRATION)
                .filter(signal -> stated.inhale().isEmpty() && !cues.isEmpty())
                .flatMap(signal -> PaceCompliance.direction(
                        BreathDetector.volume(
                                RepairedSignal.of(Channel.RESPIRATION, signal).signal(),
                                stated.going(RespirationSensor.Direction.UP)),
                        cues))
                .map(stated::going)
                .orElse(stated);
        return DetectedSignals.of(recording, sensor);
    }

    public Run run() {
        return run;
    }

    Protocol protocol() {
        return protocol;
    }

    private List<RunContext.ArithmeticAnswer> sums() {
        return run.events().stream()
                .filter(event -> event.is("problem") && event.responseTime().isPresent())
                .map(event -> new RunContext.ArithmeticAnswer(
                        event.onset(),
                        event.status().equals("correct"),
                        event.responseTime().getAsDouble()))
                .toList();
    }

    private List<RunContext.Entry> entries() {
        List<Step.Question> questions = protocol.questions();
        List<RunContext.Entry> entries = new ArrayList<>();
        TimeSpan block = new TimeSpan(0, 0);
        for (Event event : run.events()) {
            block = event.is(Event.BLOCK) ? event.span() : block;
            AnswerFormat answers = questions.stream()
                    .filter(question -> event.isAnswer() && question.id().equals(event.value()))
                    .map(Step.Question::answers)
                    .findFirst()
                    .orElseGet(AnswerFormat.None::new);
            if (answers instanceof AnswerFormat.Scale) {
                entries.add(new RunContext.Entry(block, "", Decimals.parse(event.response(), false)));
            } else if (answers instanceof AnswerFormat.Quantity quantity) {
                entries.add(new RunContext.Entry(
                        block,
                        event.value(),
                        protocol.people().isMissingCode(event.response())
                                ? Double.NaN
                                : quantity.value(event.response()).orElse(Double.NaN)));
            }
        }
        return entries;
    }

    /** Each block that was recorded, after these edits. */
    public Map<String, Observation> observe(List<ReviewEdit> edits) {
        return observe(edits, protocol.analysis());
    }

    Map<String, Observation> observe(List<ReviewEdit> edits, AnalysisPlan plan) {
        RunContext context = new RunContext(plan, cues, sums(), entries(), hypnogram);
        List<TimeSpan> pauses = run.pauses();
        IdentityHashMap<DetectedSignals, Observation> wholes = new IdentityHashMap<>();
        Map<String, Observation> blocks = new LinkedHashMap<>();
        detected.forEach((block, found) -> {
            Event take = run.take(block).orElseThrow();
            Observation observation = wholes.computeIfAbsent(
                            found, whole -> context.observeRun(whole.edited(edits), pauses))
                    .within(take.span());
            blocks.put(block, observation);
            if (take.status().equals(Event.COMPLETE) && edits.stream().noneMatch(edit -> edit.excludes(block))) {
                context.declare(block, observation);
            } else {
                context.leaveOut(take.span());
            }
            context.assign(take.span(), activities.getOrDefault(block, new Activity.Still()));
        });
        return blocks;
    }
}
