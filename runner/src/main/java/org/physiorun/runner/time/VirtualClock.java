package org.physiorun.runner.time;

/** A clock that leaps to whatever time is waited for, so that an hour takes a moment. One thread waits on it. */
public final class VirtualClock implements Clock {
    private volatile double now;

    @Override
    public double now() {
        return now;
    }

    @Override
    public void waitUntil(double time) {
        if (time > now) {
            now = time;
        }
    }

    @Override
    public double speed() {
        return Double.POSITIVE_INFINITY;
    }
}
