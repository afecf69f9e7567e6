package org.physiorun.runner.devices.serial;

import java.io.ByteArrayOutputStream;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.runner.devices.drivers.DeviceEmulator;
import org.physiorun.runner.time.VirtualClock;

/** An emulator behind a port, on the virtual clock. Sample n is taken at n / rate, and delivered in a burst. */
final class VirtualLine implements Port, Port.Opener {
    final VirtualClock clock = new VirtualClock();
    double burstSeconds = 0.016;
    /** In these times the port is gone, what is sampled is lost, or delivery is held up. */
    TimeSpan unplugged = new TimeSpan(0, 0);

    TimeSpan lost = new TimeSpan(0, 0);
    TimeSpan stalled = new TimeSpan(0, 0);
    DoubleUnaryOperator deviceTime = time -> time;
    int baud;

    private final DeviceEmulator emulator;
    private final Random random = new Random(1);
    private final ByteArrayOutputStream waiting = new ByteArrayOutputStream();
    private long next;
    private boolean garbled;

    VirtualLine(DeviceEmulator emulator) {
        this.emulator = emulator;
    }

    private long due() {
        return (long) (deviceTime.applyAsDouble(clock.now()) * emulator.rateHz()) + 1;
    }

    @Override
    public Port open(int asked) {
        if (unplugged.contains(clock.now())) {
            throw new BadInput("absent");
        }
        garbled = baud != 0 && asked != baud;
        next = due();
        waiting.reset();
        return this;
    }

    @Override
    public int read(byte[] buffer) {
        if (waiting.size() == 0) {
            double burst = (Math.floor(clock.now() / burstSeconds + 1e-6) + 1) * burstSeconds;
            boolean comes = burst <= clock.now() + 0.1;
            clock.waitUntil(comes ? burst : clock.now() + 0.1);
            if (comes && !stalled.contains(clock.now())) {
                sample();
                clock.waitUntil(clock.now() + 0.0002 + (random.nextInt(20) == 0 ? 0.01 : 0.001) * random.nextDouble());
            }
        }
        byte[] bytes = waiting.toByteArray();
        int count = Math.min(buffer.length, bytes.length);
        for (int i = 0; i < count; i++) {
            buffer[i] = garbled ? (byte) random.nextInt() : bytes[i];
        }
        waiting.reset();
        waiting.write(bytes, count, bytes.length - count);
        return unplugged.contains(clock.now()) ? -1 : count;
    }

    private void sample() {
        for (long end = due(); next < end; next++) {
            if (emulator.isStreaming() && !lost.contains(next / emulator.rateHz())) {
                waiting.writeBytes(emulator.frame(next));
            }
        }
    }

    @Override
    public boolean write(byte[] bytes) {
        double rate = emulator.rateHz();
        for (byte value : bytes) {
            waiting.writeBytes(emulator.hear(value & 0xFF));
        }
        next = rate == emulator.rateHz() ? next : due();
        return true;
    }

    @Override
    public void close() {}
}
