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
    private static final double BUFFER_SECONDS = 0.2;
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
            line.open(SoundBank.FORMAT, (int) (2 * BUFFER_SECONDS * SoundBank.RATE_HZ));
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

    private void feed() {
        ByteBuffer bytes = ByteBuffer.allocate(2 * STEP_FRAMES).order(ByteOrder.LITTLE_ENDIAN);
        try (line) {
            line.start();
            for (long written = 0; !closed; written += STEP_FRAMES) {
                bytes.asShortBuffer().put(mixer.next(STEP_FRAMES));
                if (line.write(bytes.array(), 0, bytes.capacity()) < bytes.capacity()) {
                    lastWrite = Double.NEGATIVE_INFINITY;
                    return;
                }
                // Until the buffer has been filled and played once, the position says nothing.
                if (written > line.getBufferSize()) {
                    long played = line.getLongFramePosition();
                    mixer.observe(clock.now(), played);
                    longestGap = mixer.isIdle() ? longestGap : Math.max(longestGap, clock.now() - lastWrite);
                }
                lastWrite = clock.now();
                if (mixer.isSettled()) {
                    settled.countDown();
                }
            }
        }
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
                ? Optional.of("The sound device stopped playing. The rest of the run is silent.")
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
