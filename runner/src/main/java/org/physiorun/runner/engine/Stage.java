package org.physiorun.runner.engine;

import org.physiorun.protocols.plan.Scene;

/** Where a run is seen. Its methods are called on the engine's thread, and must not wait. */
public interface Stage {
    /** This scene is on from {@code start}. */
    void present(Scene scene, double start);

    /** How much of the plan is behind, from 0 to 1. */
    void progress(double share);

    /** Something that the operator must know at once. */
    void alarm(String text);
}
