package org.physiorun.runner.engine;

import java.util.List;
import java.util.Map;
import org.physiorun.runner.monitoring.MonitorReading;

/** Where a run is seen. Its methods are called on the engine's thread, and must not wait. */
public interface RunDisplay {
    void show(DisplayState state);

    /** The last scene is over, and the run is being saved. */
    default void ended() {}

    /** How much of the plan is behind, from 0 to 1. */
    default void progress(double share) {}

    /** What the operator must know just now. An empty list ends the alarms. */
    default void alarms(List<String> texts) {}

    /** The live monitors, once a second. This one is called on another thread. */
    default void readings(List<MonitorReading> readings) {}

    default boolean showsReadings() {
        return true;
    }

    /** The errors that the stage measured, in ms, by name. */
    default Map<String, Double> timing() {
        return Map.of();
    }
}
