package org.physiorun.reports.sentences;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.physiorun.analysis.study.storage.Event;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.protocols.model.Protocol;
import org.physiorun.protocols.model.people.Visit;
import org.physiorun.protocols.model.steps.Activity;
import org.physiorun.protocols.model.steps.Arithmetic;
import org.physiorun.protocols.model.steps.Block;
import org.physiorun.protocols.model.steps.Pace;
import org.physiorun.protocols.model.steps.Step;
import org.physiorun.protocols.plan.RunPlan;
import org.physiorun.protocols.plan.Scene;
import org.physiorun.protocols.support.TypeSwitch;
import org.physiorun.protocols.support.Words;

/** The paragraph of the Methods on what was done, and in which order. */
record ProcedureText(MethodsText methods) {
    private static final int MOST_ORDERS = 6;

    String paragraph() {
        Protocol protocol = methods.results().protocol();
        List<String> orders = methods.runs()
                .filter(run -> run.info().origin() != RunInfo.Origin.IMPORTED && run.isCompleted())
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
                                        ? " Their orders were " + MethodsText.counted(orders.stream(), "run") + "."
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
                + importedLengths() + pauses()
                + (protocol.language().equals("en")
                        ? ""
                        : " The language of the instructions was set to " + protocol.language() + ".")
                + order
                + " [[Time of day, the room, time to settle, and what was asked beforehand about food, caffeine and exercise.]]";
    }

    /** A file need not be as long as the protocol's block. */
    private String importedLengths() {
        return Step.blocksOf(methods.results().protocol().steps()).stream()
                .map(block -> {
                    DoubleSummaryStatistics seconds = methods.runs()
                            .filter(run -> run.info().origin() == RunInfo.Origin.IMPORTED)
                            .flatMap(run -> run.take(block.id()).stream())
                            .mapToDouble(take -> take.duration())
                            .summaryStatistics();
                    return seconds.getCount() == 0
                                    || (block.length().isAbout(seconds.getMin())
                                            && block.length().isAbout(seconds.getMax()))
                            ? ""
                            : " As imported, " + block.id() + " lasted " + MethodsText.range(seconds, 0) + " s.";
                })
                .distinct()
                .collect(Collectors.joining());
    }

    /** The time that was not analysed, as the runs' events have it. */
    private String pauses() {
        Function<Scene.Type, DoubleSummaryStatistics> seconds = type -> methods.runs()
                .flatMap(run -> run.events().stream())
                .filter(event -> event.is(type.word()))
                .mapToDouble(Event::duration)
                .summaryStatistics();
        DoubleSummaryStatistics rests = seconds.apply(Scene.Type.REST);
        DoubleSummaryStatistics settling = seconds.apply(Scene.Type.SETTLE);
        return (rests.getCount() == 0
                        ? ""
                        : " Rests, which were not analysed, lasted " + MethodsText.range(rests, 0) + " s.")
                + (settling.getCount() == 0
                        ? ""
                        : " Settling after a change of posture lasted " + MethodsText.range(settling, 0) + " s.");
    }

    private String blocks(Visit visit) {
        boolean presented = methods.runs().anyMatch(run -> run.info().origin() != RunInfo.Origin.IMPORTED);
        Map<String, String> doing = new HashMap<>();
        RunPlan.of(methods.results().protocol(), visit).scenes().forEach(scene -> {
            if (presented && scene instanceof Scene.Timed timed) {
                timed.parts().forEach(part -> doing.put(part.block().id(), activity(timed)));
            }
        });
        List<Block> blocks = Step.blocksOf(methods.results().protocol().stepsOf(visit));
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
}
