package org.physiorun.runner.time;

/** A monotonic clock, in seconds. */
public interface Clock {
    double now();

    /** Waits until this time. It may return earlier, and does when the waiting thread is unparked. */
    void waitUntil(double time);

    /** How many of this clock's seconds pass in a real one. */
    double speed();
}
