package org.physiorun.runner.engine;

import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.physiorun.runner.time.Clock;

/** Inputs on their way to the engine, each stamped when it was sent. Any thread may send. */
final class InputQueue {
    record Stamped(double time, RunInput input) {}

    private final Queue<Stamped> queue = new ConcurrentLinkedQueue<>();
    private final Clock clock;
    private volatile @Nullable Thread reader;

    InputQueue(Clock clock) {
        this.clock = clock;
    }

    void send(RunInput input) {
        queue.add(new Stamped(clock.now(), input));
        LockSupport.unpark(reader);
    }

    Optional<Stamped> take() {
        reader = Thread.currentThread();
        return Optional.ofNullable(queue.poll());
    }
}
