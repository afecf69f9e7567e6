package org.physiorun.runner.time;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.DoubleSupplier;

/**
 * Finds the time for which the computer slept. On Linux and macOS the monotonic clock stands still meanwhile, and
 * samples from both sides of the sleep would be joined as if nothing lay between them.
 */
final class SleepDetector {
    private static final double LEAST_SECONDS = 1;
    private static final double AGREED_SECONDS = 0.05;
    private static final Path UPTIME = Path.of("/proc/uptime");

    private final DoubleSupplier monotonic;
    private final DoubleSupplier wall;
    private final DoubleSupplier witness;
    private volatile double wallAhead;
    private volatile double slept;
    private double witnessAhead;

    /**
     * Takes three clocks, in seconds.
     *
     * @param witness goes on through a sleep; it is asked only when the wall clock leaps, which setting it also does
     */
    SleepDetector(DoubleSupplier monotonic, DoubleSupplier wall, DoubleSupplier witness) {
        this.monotonic = monotonic;
        this.wall = wall;
        this.witness = witness;
        this.witnessAhead = ahead(witness);
        this.wallAhead = ahead(wall);
    }

    /** Windows counts a sleep by itself. macOS has only its wall clock as a witness. */
    static SleepDetector ofSystem() {
        DoubleSupplier monotonic = () -> System.nanoTime() / 1e9;
        DoubleSupplier wall = () -> System.currentTimeMillis() / 1e3;
        return new SleepDetector(
                monotonic,
                wall,
                Files.isReadable(UPTIME)
                        ? SleepDetector::uptime
                        : System.getProperty("os.name").startsWith("Mac") ? wall : monotonic);
    }

    private static double uptime() {
        try {
            return Double.parseDouble(Files.readString(UPTIME).replaceFirst("(?s) .*", ""));
        } catch (IOException | NumberFormatException unreadable) {
            return Double.NaN;
        }
    }

    double secondsSlept() {
        if (Math.abs(wall.getAsDouble() - monotonic.getAsDouble() - wallAhead) > LEAST_SECONDS) {
            settle();
        }
        return slept;
    }

    private synchronized void settle() {
        double latest = ahead(witness);
        slept += latest - witnessAhead > LEAST_SECONDS ? latest - witnessAhead : 0;
        witnessAhead = latest;
        wallAhead = ahead(wall);
    }

    /** A thread may be held up between its two readings, so they are taken again until it was not. */
    private double ahead(DoubleSupplier clock) {
        while (true) {
            double before = monotonic.getAsDouble();
            double other = clock.getAsDouble();
            if (monotonic.getAsDouble() - before < AGREED_SECONDS) {
                return other - before;
            }
        }
    }
}
