package org.physiorun.runner.time;

import java.util.concurrent.locks.LockSupport;

/** The machine's monotonic clock, from 0 when this is made, perhaps sped up. It goes on while the computer sleeps. */
public final class RealClock implements Clock {
    private final long originNanos = System.nanoTime();
    private final SleepDetector sleep = SleepDetector.ofSystem();
    private final double speed;

    public RealClock(double speed) {
        this.speed = speed;
    }

    @Override
    public double now() {
        return (sleep.secondsSlept() + (System.nanoTime() - originNanos) / 1e9) * speed;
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
