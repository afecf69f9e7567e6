package org.physiorun.runner.sound;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.physiorun.analysis.data.DoubleList;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.protocols.model.steps.Sound;
import org.physiorun.runner.engine.SoundOutput;

/** Lays sounds into a stream of frames, each at its exact place. Its lock is only ever held briefly. */
final class Mixer {
    /** Two ways of adding up the same time differ by less than this. */
    private static final double SAME_SECONDS = 1e-6;

    /** After a stall, the cues of that time would all sound at once. */
    private static final double MOST_LATE_SECONDS = 0.5;

    private record Playing(short[] samples, long first) {}

    private final SoundBank bank;
    private final SoundCardClock lineClock = new SoundCardClock();
    private final Deque<SoundOutput.Due> due = new ArrayDeque<>();
    private final Deque<SoundOutput.Due> begun = new ArrayDeque<>();
    private final List<Playing> playing = new ArrayList<>();
    private final DoubleList errorsMs = new DoubleList();
    private long frame;

    Mixer(SoundBank bank) {
        this.bank = bank;
    }

    synchronized void observe(double time, long framesPlayed) {
        lineClock.observe(time, framesPlayed, isIdle());
    }

    synchronized boolean isIdle() {
        return due.isEmpty() && playing.isEmpty();
    }

    synchronized boolean isSettled() {
        return lineClock.isSettled();
    }

    synchronized void schedule(List<SoundOutput.Due> sounds) {
        due.clear();
        sounds.stream()
                .filter(sound -> begun.stream()
                        .noneMatch(old -> Math.abs(old.time() - sound.time()) < SAME_SECONDS
                                && old.sound().equals(sound.sound())))
                .forEach(due::add);
    }

    synchronized void play(Sound sound) {
        playing.add(new Playing(bank.get(sound), frame));
    }

    synchronized void silence() {
        due.clear();
        playing.clear();
    }

    /** The next frames. A sound that comes a little late starts at once, whole, and its lateness is kept. */
    synchronized short[] next(int frames) {
        while (!due.isEmpty() && lineClock.frameAt(due.element().time()) < frame + frames) {
            SoundOutput.Due sound = due.remove();
            long first = Math.max(frame, lineClock.frameAt(sound.time()));
            if (lineClock.timeOf(first) - sound.time() < MOST_LATE_SECONDS) {
                playing.add(new Playing(bank.get(sound.sound()), first));
            }
            errorsMs.add(1000 * Math.abs(lineClock.timeOf(first) - sound.time()));
            begun.add(sound);
            begun.removeIf(old -> old.time() < sound.time() - 2);
        }
        short[] mixed = new short[frames];
        for (Playing sound : playing) {
            for (int i = (int) Math.max(0, sound.first - frame);
                    i < frames && frame + i - sound.first < sound.samples.length;
                    i++) {
                mixed[i] = (short) Math.max(
                        Short.MIN_VALUE,
                        Math.min(Short.MAX_VALUE, mixed[i] + sound.samples[(int) (frame + i - sound.first)]));
            }
        }
        frame += frames;
        playing.removeIf(sound -> sound.first + sound.samples.length <= frame);
        return mixed;
    }

    /** How far from its due time each sound was put, by the card's own account of its position. */
    synchronized Map<String, Double> timing() {
        double[] errors = errorsMs.take();
        return errors.length == 0
                ? Map.of()
                : Map.of("sound_median", Numbers.median(errors), "sound_worst", Numbers.quantile(errors, 1));
    }
}
