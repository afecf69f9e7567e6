package org.physiorun.runner.engine;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.physiorun.analysis.study.Event;
import org.physiorun.analysis.study.RunInfo;
import org.physiorun.protocols.plan.Pacer;
import org.physiorun.protocols.plan.Plan;
import org.physiorun.protocols.plan.Scene;
import org.physiorun.runner.time.Clock;

/** Plays a plan against the clock. Each onset is due at its block's start plus its offset, so no lateness adds up. */
final class Engine {
    private static final double TICK_SECONDS = 0.05;

    private final Clock clock;
    private final Stage stage;
    private final Recorder recorder;
    private final BooleanSupplier stopped;
    private double origin;
    private double total;

    Engine(Clock clock, Stage stage, Recorder recorder, BooleanSupplier stopped) {
        this.clock = clock;
        this.stage = stage;
        this.recorder = recorder;
        this.stopped = stopped;
    }

    RunInfo.Ending play(Plan plan, double start) {
        origin = start;
        total = seconds(plan.duration());
        double due = start;
        recorder.pump(start);
        for (Scene scene : plan.scenes()) {
            stage.present(scene, due);
            recorder.witness(due, Optional.of(scene));
            if (scene instanceof Scene.Prompt prompt) {
                recorder.log(
                        Event.at(clock.now(), "instruct", "", prompt.text()).plannedFor(due));
            } else if (!play((Scene.Timed) scene, due)) {
                return RunInfo.Ending.STOPPED;
            }
            due += seconds(scene.duration());
        }
        return RunInfo.Ending.FINISHED;
    }

    private boolean play(Scene.Timed scene, double start) {
        String id = scene.block().id();
        Event block = Event.at(clock.now(), Event.BLOCK, id, "").plannedFor(start);
        int number = recorder.begin(block);
        for (Pacer.Cue cue : scene.pacer().map(Pacer::cues).orElse(List.of())) {
            double due = start + seconds(cue.offset());
            if (await(due)) {
                recorder.log(Event.at(clock.now(), Event.CUE, id, cue.phase().word())
                        .lasting(seconds(cue.length()))
                        .plannedFor(due));
            }
        }
        boolean whole = await(start + seconds(scene.duration()));
        recorder.end(
                number,
                block.lasting(clock.now() - block.onset()).withStatus(whole ? Event.COMPLETE : Event.INCOMPLETE));
        return whole;
    }

    /** False if the run is stopped first. */
    private boolean await(double time) {
        while (clock.now() < time && !stopped.getAsBoolean()) {
            clock.waitUntil(Math.min(time, clock.now() + TICK_SECONDS));
            recorder.pump(clock.now());
            stage.progress((clock.now() - origin) / total);
        }
        return !stopped.getAsBoolean();
    }

    private static double seconds(Duration duration) {
        return duration.toNanos() / 1e9;
    }
}
