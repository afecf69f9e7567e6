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
final class TimedAct {
    /** Something to do at a time from the scene's start. It is told when it was due. */
    private record Moment(double seconds, DoubleConsumer action) {}

    private final Floor floor;
    private final int place;
    private final RunPlan.Slot slot;
    private final Scene.Timed scene;
    private final List<Scene.Cued> sounds;
    private final Optional<Sums> sums;
    private @Nullable Event open;
    private int openNumber;
    private double start;
    private double from;
    private final int firstTurn;
    private int turn;
    private int partsBegun;

    /**
     * Readies a scene.
     *
     * @param following the sounds of the scene after it, which must be handed over before this one ends
     * @param take how often it has been played before; a repeat gets new problems
     */
    TimedAct(Floor floor, int place, RunPlan.Slot slot, List<Scene.Cued> following, int take) {
        this.floor = floor;
        this.place = place;
        this.firstTurn = floor.nextTurn();
        this.slot = slot;
        this.scene = (Scene.Timed) slot.scene();
        this.sounds = Stream.concat(
                        scene.sounds().stream(),
                        following.stream().map(cued -> new Scene.Cued(scene.seconds() + cued.seconds(), cued.sound())))
                .toList();
        this.sums = scene.activity() instanceof Arithmetic arithmetic
                ? Optional.of(new Sums(floor, arithmetic, scene.seed() + take * 0x9E3779B97F4A7C15L))
                : Optional.empty();
    }

    /** How much of the scene is behind. */
    double seconds() {
        return Math.min(scene.seconds(), Math.max(from, floor.now() - start));
    }

    Exit play(double due) {
        start = due;
        go();
        for (Moment moment : moments()) {
            Optional<Exit> exit = awaitMoment(moment.seconds);
            if (exit.isPresent()) {
                return cutShort(exit.get());
            }
            moment.action.accept(start + moment.seconds);
        }
        return new Exit(Exit.Way.ON_TIME, start + scene.seconds());
    }

    private List<Moment> moments() {
        List<Moment> moments = new ArrayList<>();
        if (scene.parts().isEmpty()) {
            moments.add(new Moment(0, due -> begin(floor.onset(due, scene.type().word(), scene.text(), 0))));
        }
        scene.parts()
                .forEach(part -> moments.add(new Moment(
                        part.offset().toNanos() / 1e9,
                        due -> beginBlock(part.block().id(), due))));
        sums.ifPresent(problems -> moments.add(new Moment(0, due -> problems.pose(floor.now(), 0))));
        scene.pacer()
                .map(Pacer::cues)
                .orElse(List.of())
                .forEach(cue -> moments.add(new Moment(cue.startSeconds(), due -> cue(cue, due))));
        moments.add(new Moment(scene.seconds(), due -> finish(floor.now(), Event.COMPLETE)));
        moments.sort(Comparator.comparingDouble(Moment::seconds));
        return moments;
    }

    private void beginBlock(String id, double due) {
        floor.enter(id);
        String what = scene.activity() instanceof Activity.Video video
                ? video.file()
                : scene.activity() instanceof Activity.Calm ? "calm" : "";
        Event block = floor.onset(due, Event.BLOCK, what, floor.markerOf(id));
        end(block.onset(), Event.COMPLETE);
        begin(block);
        partsBegun++;
    }

    private void cue(Pacer.Cue cue, double due) {
        int marker = switch (cue.phase()) {
            case INHALE -> Markers.INHALE;
            case HOLD -> Markers.HOLD;
            case EXHALE -> Markers.EXHALE;
        };
        floor.recorder()
                .log(floor.onset(due, Event.CUE, cue.phase().word(), marker)
                        .lasting(Math.min(cue.seconds(), scene.seconds() - cue.startSeconds())));
    }

    private void begin(Event event) {
        open = event;
        openNumber = floor.recorder().begin(event);
    }

    private void end(double time, String status) {
        if (open != null) {
            floor.recorder()
                    .end(
                            openNumber,
                            open.lasting(Math.max(0, time - open.onset())).withStatus(status));
            open = null;
        }
    }

    private void finish(double time, String status) {
        sums.ifPresent(problems -> problems.end(time));
        end(time, status);
        floor.enter("");
        floor.recorder().witness(time, time, Optional.empty());
    }

    /** A hold or an open end has no length that it owes, so ending one leaves it complete. */
    private Exit cutShort(Exit exit) {
        floor.speaker().silence();
        boolean whole = exit.way() == Exit.Way.ANSWERED;
        finish(exit.time(), whole ? Event.COMPLETE : Event.INCOMPLETE);
        return new Exit(exit.way(), floor.now(), exit.why());
    }

    /** Sets the scene going from its time {@code from}. */
    private void go() {
        floor.speaker()
                .schedule(sounds.stream()
                        .filter(cued -> cued.seconds() >= from)
                        .map(cued -> new Speaker.Due(start + cued.seconds(), cued.sound()))
                        .toList());
        floor.recorder().witness(start + from, start, Optional.of(scene));
        show(false);
    }

    private void show(boolean paused) {
        turn = floor.nextTurn();
        floor.stage()
                .show(new Showing(
                        turn,
                        firstTurn,
                        place,
                        slot,
                        start,
                        from,
                        paused,
                        sums.map(Sums::problem).orElse(""),
                        sums.filter(Sums::wasWrong).isPresent()));
    }

    private Optional<Exit> awaitMoment(double seconds) {
        Optional<Exit> exit = Optional.empty();
        while (exit.isEmpty()) {
            double until = Math.min(seconds, sums.map(Sums::attemptDue).orElse(seconds));
            Optional<Inbox.Stamped> stamped = floor.await(start + until);
            if (stamped.isPresent()) {
                exit = take(stamped.get(), seconds);
            } else if (until < seconds) {
                sums.orElseThrow().takeAttempt(floor.now());
                show(false);
            } else {
                break;
            }
        }
        return exit;
    }

    private Optional<Exit> take(Inbox.Stamped stamped, double nextMoment) {
        if (stamped.input() instanceof Input.Reply reply && reply.turn() == turn && open != null) {
            if (sums.isPresent() && !reply.text().isEmpty()) {
                sums.get().answer(reply.text(), stamped.time(), stamped.time() - start);
                show(false);
            } else if (scene.activity() instanceof Activity.Hold
                    || (scene.isOpenEnded() && partsBegun == scene.parts().size())) {
                floor.recorder()
                        .log(Event.at(
                                stamped.time(),
                                "end",
                                floor.block(),
                                scene.isOpenEnded() ? "open end" : "hold ended early"));
                return Optional.of(new Exit(Exit.Way.ANSWERED, stamped.time()));
            }
            return Optional.empty();
        }
        if (stamped.input() == Input.Control.PAUSE && !(scene.activity() instanceof Activity.Hold)) {
            return pause(Math.max(from, Math.min(nextMoment, stamped.time() - start)));
        }
        return floor.exitFor(stamped, slot, true);
    }

    private Optional<Exit> pause(double sceneSeconds) {
        from = sceneSeconds;
        Event pause = Event.at(start + from, Event.PAUSE, floor.block(), "");
        int number = floor.recorder().begin(pause);
        floor.speaker().silence();
        floor.recorder().witness(pause.onset(), pause.onset(), Optional.empty());
        start = Double.POSITIVE_INFINITY;
        show(true);
        Optional<Exit> exit = Optional.empty();
        for (boolean resumed = false; !resumed && exit.isEmpty(); ) {
            Inbox.Stamped stamped = floor.await(Double.POSITIVE_INFINITY).orElseThrow();
            resumed = stamped.input() == Input.Control.RESUME;
            exit = floor.exitFor(stamped, slot, true);
        }
        double end = Math.max(
                pause.onset(),
                floor.now()
                        + (exit.isPresent() || sounds.isEmpty()
                                ? 0
                                : floor.speaker().leadSeconds()));
        floor.recorder().end(number, pause.lasting(end - pause.onset()));
        start = end - from;
        if (exit.isEmpty()) {
            go();
        }
        return exit;
    }
}
