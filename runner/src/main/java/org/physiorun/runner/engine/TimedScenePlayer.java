package org.physiorun.runner.engine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.physiorun.analysis.study.storage.Event;
import org.physiorun.protocols.model.steps.Activity;
import org.physiorun.protocols.model.steps.Arithmetic;
import org.physiorun.protocols.plan.Pacer;
import org.physiorun.protocols.plan.RunPlan;
import org.physiorun.protocols.plan.Scene;

/** Plays a scene against the clock. Each onset is due at the scene's start plus its offset; only a pause moves that start. */
final class TimedScenePlayer {
    /** Something to do at a time from the scene's start. It is told when it was due. */
    private record Moment(double seconds, DoubleConsumer action) {}

    /** A cue that is later than this is not given. */
    private static final double MOST_LATE_SECONDS = 0.25;

    private final SceneRuntime runtime;
    private final int place;
    private final RunPlan.Slot slot;
    private final Scene.Timed scene;
    private final List<Scene.TimedSound> sounds;
    private final Optional<ArithmeticTask> arithmeticTask;
    private @Nullable Event open;
    private int openNumber;
    private double start;
    private double from;
    private final int firstTurn;
    private int turn;
    private int partsBegun;
    private boolean missedSomething;
    private double presentingSince;

    /**
     * Readies a scene.
     *
     * @param following the sounds of the scene after it, which must be handed over before this one ends
     * @param take how often it has been played before; a repeat gets new problems
     */
    TimedScenePlayer(SceneRuntime runtime, int place, RunPlan.Slot slot, List<Scene.TimedSound> following, int take) {
        this.runtime = runtime;
        this.place = place;
        this.firstTurn = runtime.nextTurn();
        this.slot = slot;
        this.scene = (Scene.Timed) slot.scene();
        this.sounds = Stream.concat(
                        scene.sounds().stream(),
                        following.stream()
                                .map(cued -> new Scene.TimedSound(scene.seconds() + cued.seconds(), cued.sound())))
                .toList();
        this.arithmeticTask = scene.activity() instanceof Arithmetic arithmetic
                ? Optional.of(new ArithmeticTask(runtime, arithmetic, scene.seed() + take * 0x9E3779B97F4A7C15L))
                : Optional.empty();
    }

    /** How much of the scene is behind. */
    double seconds() {
        return Math.min(scene.seconds(), Math.max(from, runtime.now() - start));
    }

    SceneEnd play(double due) {
        start = due;
        go();
        for (Moment moment : moments()) {
            Optional<SceneEnd> exit = awaitMoment(moment.seconds);
            if (exit.isPresent()) {
                return cutShort(exit.get());
            }
            moment.action.accept(start + moment.seconds);
        }
        return new SceneEnd(SceneEnd.Way.ON_TIME, start + scene.seconds());
    }

    private List<Moment> moments() {
        List<Moment> moments = new ArrayList<>();
        if (scene.parts().isEmpty()) {
            moments.add(
                    new Moment(0, due -> begin(runtime.onset(due, scene.type().word(), scene.text(), 0))));
        }
        scene.parts()
                .forEach(part -> moments.add(new Moment(
                        part.offset().toNanos() / 1e9,
                        due -> beginBlock(part.block().id(), due))));
        arithmeticTask.ifPresent(problems -> moments.add(new Moment(0, due -> problems.pose(runtime.now(), 0))));
        scene.pacer()
                .map(Pacer::cues)
                .orElse(List.of())
                .forEach(cue -> moments.add(new Moment(cue.startSeconds(), due -> cue(cue, due))));
        moments.add(new Moment(scene.seconds(), due -> finish(wasMissed(due) ? due : runtime.now(), Event.COMPLETE)));
        moments.sort(Comparator.comparingDouble(Moment::seconds));
        return moments;
    }

    private void beginBlock(String id, double due) {
        runtime.enter(id);
        String what = scene.activity() instanceof Activity.Video video
                ? video.file()
                : scene.activity() instanceof Activity.Calm
                        ? "calm"
                        : scene.activity() instanceof Activity.Valsalva
                                ? "valsalva"
                                : scene.activity() instanceof Activity.StandUp ? "stand_up" : "";
        Event block = runtime.onset(due, Event.BLOCK, what, runtime.markerOf(id));
        end(wasMissed(due) ? due : block.onset(), Event.COMPLETE);
        begin(block);
        missedSomething = wasMissed(due);
        presentingSince = block.onset();
        partsBegun++;
    }

    /** Somebody who only had to keep still has missed nothing, and nor has anybody during a pause. */
    private boolean stalledWhilePresenting() {
        return !(scene.activity() instanceof Activity.Still)
                && runtime.lastStall().to() > presentingSince;
    }

    private boolean wasMissed(double due) {
        return due < runtime.lastStall().to() - MOST_LATE_SECONDS;
    }

    private void cue(Pacer.Cue cue, double due) {
        if (wasMissed(due)) {
            return;
        }
        int marker = switch (cue.phase()) {
            case INHALE -> MarkerSender.INHALE;
            case HOLD -> MarkerSender.HOLD;
            case EXHALE -> MarkerSender.EXHALE;
        };
        runtime.recorder()
                .log(runtime.onset(due, Event.CUE, cue.phase().word(), marker)
                        .lasting(Math.min(cue.seconds(), scene.seconds() - cue.startSeconds())));
    }

    private void begin(Event event) {
        open = event;
        openNumber = runtime.recorder().begin(event);
    }

    private void end(double time, String status) {
        if (open != null) {
            boolean missed = missedSomething || stalledWhilePresenting();
            runtime.recorder()
                    .end(
                            openNumber,
                            open.lasting(Math.max(0, time - open.onset()))
                                    .withStatus(missed ? Event.INCOMPLETE : status));
            open = null;
        }
    }

    private void finish(double time, String status) {
        arithmeticTask.ifPresent(problems -> problems.end(time));
        end(time, status);
        runtime.enter("");
        runtime.recorder().witness(time, time, Optional.empty());
    }

    /** A hold or an open end has no length that it owes, so ending one leaves it complete. */
    private SceneEnd cutShort(SceneEnd exit) {
        runtime.speaker().silence();
        boolean whole = exit.way() == SceneEnd.Way.ANSWERED;
        finish(exit.time(), whole ? Event.COMPLETE : Event.INCOMPLETE);
        return new SceneEnd(exit.way(), runtime.now(), exit.why());
    }

    /** Sets the scene going from its time {@code from}. */
    private void go() {
        runtime.speaker()
                .schedule(sounds.stream()
                        .filter(cued -> cued.seconds() >= from)
                        .map(cued -> new SoundOutput.Due(start + cued.seconds(), cued.sound()))
                        .toList());
        runtime.recorder().witness(start + from, start, Optional.of(scene));
        show(false);
    }

    private void show(boolean paused) {
        turn = runtime.nextTurn();
        runtime.display()
                .show(new DisplayState(
                        turn,
                        firstTurn,
                        place,
                        slot,
                        start,
                        from,
                        paused,
                        arithmeticTask.map(ArithmeticTask::problem).orElse(""),
                        arithmeticTask.filter(ArithmeticTask::wasWrong).isPresent()));
    }

    private Optional<SceneEnd> awaitMoment(double seconds) {
        Optional<SceneEnd> exit = Optional.empty();
        while (exit.isEmpty()) {
            double until = Math.min(
                    seconds, arithmeticTask.map(ArithmeticTask::attemptDue).orElse(seconds));
            Optional<InputQueue.Stamped> stamped = runtime.await(start + until);
            if (stamped.isPresent()) {
                exit = take(stamped.get(), seconds);
            } else if (until < seconds) {
                arithmeticTask.orElseThrow().takeAttempt(runtime.now());
                show(false);
            } else {
                break;
            }
        }
        return exit;
    }

    private Optional<SceneEnd> take(InputQueue.Stamped stamped, double nextMoment) {
        if (stamped.input() instanceof RunInput.Reply reply && reply.turn() == turn && open != null) {
            if (arithmeticTask.isPresent() && !reply.text().isEmpty()) {
                arithmeticTask.get().answer(reply.text(), stamped.time(), stamped.time() - start);
                show(false);
            } else if (scene.activity() instanceof Activity.Hold
                    || (scene.isOpenEnded() && partsBegun == scene.parts().size())) {
                runtime.recorder()
                        .log(Event.at(
                                stamped.time(),
                                "end",
                                runtime.block(),
                                scene.isOpenEnded() ? "open end" : "hold ended early"));
                return Optional.of(new SceneEnd(SceneEnd.Way.ANSWERED, stamped.time()));
            }
            return Optional.empty();
        }
        if (stamped.input() == RunInput.Control.PAUSE && !(scene.activity() instanceof Activity.Hold)) {
            return pause(Math.max(from, Math.min(nextMoment, stamped.time() - start)));
        }
        return runtime.exitFor(stamped, slot, true);
    }

    private Optional<SceneEnd> pause(double sceneSeconds) {
        from = sceneSeconds;
        missedSomething |= open != null && stalledWhilePresenting();
        Event pause = Event.at(start + from, Event.PAUSE, runtime.block(), "");
        int number = runtime.recorder().begin(pause);
        runtime.speaker().silence();
        runtime.recorder().witness(pause.onset(), pause.onset(), Optional.empty());
        start = Double.POSITIVE_INFINITY;
        show(true);
        Optional<SceneEnd> exit = Optional.empty();
        for (boolean resumed = false; !resumed && exit.isEmpty(); ) {
            InputQueue.Stamped stamped = runtime.await(Double.POSITIVE_INFINITY).orElseThrow();
            resumed = stamped.input() == RunInput.Control.RESUME;
            exit = runtime.exitFor(stamped, slot, true);
        }
        double end = Math.max(
                pause.onset(),
                runtime.now()
                        + (exit.isPresent() || sounds.isEmpty()
                                ? 0
                                : runtime.speaker().leadSeconds()));
        runtime.recorder().end(number, pause.lasting(end - pause.onset()));
        start = end - from;
        presentingSince = end;
        if (exit.isEmpty()) {
            go();
        }
        return exit;
    }
}
