package org.physiorun.runner.engine;

import org.physiorun.protocols.model.steps.Activity;
import org.physiorun.protocols.plan.RunPlan;
import org.physiorun.protocols.plan.Scene;

/**
 * What is on stage.
 *
 * @param turn rises with each thing that can be answered
 * @param take the same for as long as one playing of a scene lasts
 * @param place the slot's place in the plan
 * @param start the clock's time at the scene's own time 0, which a pause moves later
 * @param from the scene's time at which it was last set going, or at which it is paused
 * @param problem the problem to be answered, if any
 * @param wrong whether the problem before was answered wrongly
 */
public record DisplayState(
        int turn,
        int take,
        int place,
        RunPlan.Slot slot,
        double start,
        double from,
        boolean paused,
        String problem,
        boolean wrong) {
    public Scene scene() {
        return slot.scene();
    }

    /** The scene's own time. */
    public double seconds(double now) {
        return paused ? from : Math.max(from, now - start);
    }

    public boolean needsKey() {
        return slot.guard().filter(RunPlan.Guard::heldKey).isPresent();
    }

    /** A participant who is holding their breath, straining or standing up is never made to wait. */
    public boolean canPause() {
        return scene() instanceof Scene.Timed timed && !(timed.activity() instanceof Activity.Manoeuvre);
    }
}
