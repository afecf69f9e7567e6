package org.physiorun.runner.time;

import java.util.concurrent.locks.LockSupport;

/** The machine's monotonic clock, from 0 when this is made, perhaps sped up. */
public final class RealClock implements Clock {
    private final long originNanos = System.nanoTime();
    private final double speed;

    public RealClock(double speed) {
        this.speed = speed;
    }

    @Override
    public double now() {
        return (System.nanoTime() - originNanos) * speed / 1e9;
    }

    @Override
    public void waitUntil(double time) {
        LockSupport.parkNanos((long) Math.ceil((time - now()) / speed * 1e9));
    }

    @Override
    public double speed() {
        return speed;
    }
}
