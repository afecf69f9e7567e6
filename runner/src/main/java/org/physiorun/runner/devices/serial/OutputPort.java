package org.physiorun.runner.devices.serial;

import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.runner.time.Clock;
import org.physiorun.runner.time.DaemonThreads;

/** A port that is only written to. A thread of its own notices when it goes, and opens it again. */
public final class OutputPort implements AutoCloseable {
    private static final double RETRY_SECONDS = 0.3;

    private volatile @Nullable Port port;
    private volatile boolean closed;
    private final Thread keeper;

    public OutputPort(Port.Opener opener, int baud, Clock clock) {
        port = opener.open(baud);
        keeper = DaemonThreads.named("markers").newThread(() -> keep(opener, baud, clock));
        keeper.start();
    }

    private void keep(Port.Opener opener, int baud, Clock clock) {
        byte[] ignored = new byte[1024];
        while (!closed || port != null) {
            Port open = port;
            try {
                if (open == null) {
                    port = opener.open(baud);
                } else if (open.read(ignored) < 0 || closed) {
                    port = null;
                    open.close();
                }
            } catch (BadInput stillAway) {
                clock.waitUntil(clock.now() + RETRY_SECONDS);
            }
        }
    }

    public boolean write(byte[] bytes) {
        Port open = port;
        return open != null && open.write(bytes);
    }

    @Override
    public void close() {
        closed = true;
        try {
            keeper.join(TimeUnit.SECONDS.toMillis(2));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
