package org.physiorun.runner.sound;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.SourceDataLine;
import org.physiorun.protocols.model.steps.Sound;
import org.physiorun.runner.engine.SoundOutput;
import org.physiorun.runner.time.Clock;

/** One unbroken line to the sound card, fed by a thread of its own. Separate clips would each start some ms off. */
public final class SoundCardOutput implements SoundOutput, AutoCloseable {
    public static final Sound TEST = new Sound.Speech("This is a sound test.");

    private static final int STEP_FRAMES = SoundBank.RATE_HZ / 100;
    private static final double BUFFER_SECONDS = 0.35;

    /** A write that takes longer than this was held up, and the card's position lags until the buffer is full again. */
    private static final double HELD_UP_SECONDS = 0.06;

    private static final int BUFFER_BYTES = 2 * (int) (BUFFER_SECONDS * SoundBank.RATE_HZ);
    private static final double STALL_SECONDS = 1.5;
    private static final int SETTLE_SECONDS = 8;

    private final SourceDataLine line;
    private final Mixer mixer;
    private final Clock clock;
    private final CountDownLatch settled = new CountDownLatch(1);
    private volatile double lastWrite;
    private volatile double longestGap;
    private volatile boolean closed;

    private SoundCardOutput(SourceDataLine line, SoundBank bank, Clock clock) {
        this.line = line;
        this.mixer = new Mixer(bank);
        this.clock = clock;
        this.lastWrite = clock.now();
    }

    /** Empty where there is no sound device that plays. Takes a second or two. */
    public static Optional<SoundCardOutput> open(SoundBank bank, Clock clock) {
        try {
            SourceDataLine line = AudioSystem.getSourceDataLine(SoundBank.FORMAT);
            line.open(SoundBank.FORMAT, BUFFER_BYTES);
            SoundCardOutput speaker = new SoundCardOutput(line, bank, clock);
            Thread feeder = new Thread(speaker::feed, "sound");
            feeder.setDaemon(true);
            feeder.start();
            if (speaker.settled.await(SETTLE_SECONDS, TimeUnit.SECONDS)) {
                return Optional.of(speaker);
            }
            speaker.close();
        } catch (LineUnavailableException | IllegalArgumentException e) {
            // The second is what Java Sound throws where there is no device at all.
            return Optional.empty();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return Optional.empty();
    }

    /** A line that fails is opened again once a second, so that a headset can be plugged back in. */
    private void feed() {
        try (line) {
            for (long frames = 0; !closed; ) {
                frames = feedFrom(frames);
                line.close();
                for (boolean open = false; !closed && !open; ) {
                    clock.waitUntil(clock.now() + 1);
                    open = reopen();
                }
            }
        }
    }

    private boolean reopen() {
        try {
            line.open(SoundBank.FORMAT, BUFFER_BYTES);
            return true;
        } catch (LineUnavailableException | IllegalArgumentException stillAway) {
            return false;
        }
    }

    /** Gives the mixer's count of frames when the line has failed or is closed. */
    private long feedFrom(long first) {
        ByteBuffer bytes = ByteBuffer.allocate(2 * STEP_FRAMES).order(ByteOrder.LITTLE_ENDIAN);
        line.start();
        long zero = first - line.getLongFramePosition();
        long written = 0;
        for (double trustedFrom = 0; !closed; written += STEP_FRAMES) {
            bytes.asShortBuffer().put(mixer.next(STEP_FRAMES));
            if (line.write(bytes.array(), 0, bytes.capacity()) < bytes.capacity()) {
                lastWrite = Double.NEGATIVE_INFINITY;
                return first + written + STEP_FRAMES;
            }
            // Until the buffer has been filled and played once, the position says nothing.
            if (written > line.getBufferSize()) {
                long played = zero + line.getLongFramePosition();
                double now = clock.now();
                trustedFrom = now - lastWrite > HELD_UP_SECONDS + longestUsualGap() ? now + 0.15 : trustedFrom;
                if (now >= trustedFrom || !mixer.isSettled()) {
                    mixer.observe(now, played);
                }
                longestGap = mixer.isIdle() || Double.isInfinite(lastWrite)
                        ? longestGap
                        : Math.max(longestGap, now - lastWrite);
            }
            if (written > line.getBufferSize() || first == 0) {
                lastWrite = clock.now();
            }
            if (mixer.isSettled()) {
                settled.countDown();
            }
        }
        return first + written;
    }

    /** Java Sound sleeps for an eighth of the buffer while that is full. */
    private double longestUsualGap() {
        return line.getBufferSize() / 2.0 / SoundBank.RATE_HZ / 8;
    }

    @Override
    public double leadSeconds() {
        return line.getBufferSize() / 2.0 / SoundBank.RATE_HZ + 0.2;
    }

    @Override
    public void schedule(List<Due> sounds) {
        mixer.schedule(sounds);
    }

    @Override
    public void play(Sound sound) {
        mixer.play(sound);
    }

    @Override
    public void silence() {
        mixer.silence();
    }

    @Override
    public Optional<String> failure() {
        return clock.now() - lastWrite > STALL_SECONDS
                ? Optional.of(
                        "The sound device stopped playing. Check it: the next step has sound if it is back, and is silent if not.")
                : Optional.empty();
    }

    /** A wait longer than the buffer means that the sound broke off. */
    @Override
    public Map<String, Double> timing() {
        Map<String, Double> timing = new HashMap<>(mixer.timing());
        timing.put("sound_dropout", 1000 * Math.max(0, longestGap - line.getBufferSize() / 2.0 / SoundBank.RATE_HZ));
        return timing;
    }

    @Override
    public void close() {
        closed = true;
    }
}
