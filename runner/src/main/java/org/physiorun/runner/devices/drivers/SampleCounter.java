package org.physiorun.runner.devices.drivers;

import org.jspecify.annotations.Nullable;
import org.physiorun.runner.devices.FeedDescription;

/**
 * Gives each sample its count since the start, from the device's own counter, so that lost samples leave a gap of their
 * length. A counter that leaps is believed only if the next one bears it out: it may itself be the spoilt byte.
 */
public final class SampleCounter implements Decoder.Sink {

    @FunctionalInterface
    public interface Counted {
        void take(long count, double[] values);
    }

    private record Held(long counter, double[] values) {}

    private final long wrap;
    private final Counted out;
    private long count;
    private long expected = Decoder.NO_COUNTER;
    private long highest;
    private @Nullable Held held;

    public SampleCounter(long wrap, Counted out) {
        this.wrap = wrap;
        this.out = out;
    }

    @Override
    public void take(long counter, double[] values) {
        if (counter == Decoder.NO_COUNTER) {
            // Whether a device's counter moves on through such a sample is not known.
            expected = Decoder.NO_COUNTER;
            held = null;
            out.take(count++, values);
            return;
        }
        if (held != null && missedBefore(held.counter) < missedBefore(counter)) {
            accept(held.counter, held.values);
        }
        held = null;
        if (missedBefore(counter) == 0) {
            accept(counter, values);
        } else {
            held = new Held(counter, values);
        }
    }

    private void accept(long counter, double[] values) {
        count += missedBefore(counter);
        expected = counter + 1;
        highest = Math.max(highest, counter);
        out.take(count++, values);
    }

    private long missedBefore(long counter) {
        if (expected == Decoder.NO_COUNTER) {
            return 0;
        }
        return counter >= expected ? counter - expected : Math.max(0, counter + wrap() - expected);
    }

    private long wrap() {
        long decimal = 10;
        while (decimal <= highest && decimal < Long.MAX_VALUE / 10) {
            decimal *= 10;
        }
        return wrap == FeedDescription.UNKNOWN_WRAP
                ? Math.min(decimal, Math.max(2, Long.highestOneBit(Math.min(highest, 1L << 61)) << 1))
                : wrap;
    }
}
