package org.physiorun.protocols.plan;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.physiorun.protocols.model.steps.Activity;
import org.physiorun.protocols.model.steps.AnswerFormat;
import org.physiorun.protocols.model.steps.Block;
import org.physiorun.protocols.model.steps.Sound;
import org.physiorun.protocols.model.steps.StartedBy;

/** One thing that is presented. */
public sealed interface Scene {
    /** What kind of scene it is: the trial_type of its event. */
    enum Type {
        INSTRUCT,
        CONSENT,
        START,
        POSTURE,
        QUESTION,
        REST,
        SETTLE,
        COUNTDOWN,
        BLOCK,
        TROUBLE;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A sound, and when it is due from the scene's start. */
    record TimedSound(double seconds, Sound sound) {}

    Type type();

    String text();

    /** Zero for a scene that lasts until somebody answers. */
    Duration duration();

    List<TimedSound> sounds();

    /**
     * A scene that waits.
     *
     * @param value what its event calls it: the question's id, the posture, the block about to start, or the text
     */
    record Prompt(Type type, String value, String text, boolean spoken, StartedBy who, AnswerFormat answers)
            implements Scene {
        @Override
        public Duration duration() {
            return Duration.ZERO;
        }

        @Override
        public List<TimedSound> sounds() {
            return spoken ? List.of(new TimedSound(0, new Sound.Speech(text))) : List.of();
        }
    }

    /** A block's place in its scene. */
    record Part(Block block, Duration offset, Duration duration) {}

    /**
     * A scene that runs against the clock.
     *
     * @param parts the blocks in it; none for a rest or the like
     * @param seed for what is drawn while it runs
     */
    record Timed(
            Type type,
            String text,
            boolean spoken,
            Duration duration,
            List<Part> parts,
            Activity activity,
            Optional<Pacer> pacer,
            long seed,
            PhysicalLoad load)
            implements Scene {
        /** It sounds at the start and end of a hold or a strain, and for standing up, for those whose eyes are shut. */
        public static final Sound HOLD_SIGNAL = new Sound.Tone(660, 0.3);

        public static final Sound WRONG_ANSWER = new Sound.Tone(330, 0.25);

        static Timed plain(Type type, String text, boolean spoken, Duration duration, PhysicalLoad load) {
            return new Timed(type, text, spoken, duration, List.of(), new Activity.Still(), Optional.empty(), 0, load);
        }

        public double seconds() {
            return duration.toNanos() / 1e9;
        }

        public boolean isOpenEnded() {
            return !parts.isEmpty()
                    && parts.get(parts.size() - 1).block().length().open();
        }

        @Override
        public List<TimedSound> sounds() {
            if (activity instanceof Activity.Hold) {
                return List.of(new TimedSound(0, HOLD_SIGNAL), new TimedSound(seconds(), HOLD_SIGNAL));
            }
            if (activity instanceof Activity.Manoeuvre) {
                return Stream.concat(
                                Stream.of(0.0),
                                activity instanceof Activity.Valsalva valsalva
                                        ? Stream.of(valsalva.strainSeconds())
                                        : Stream.empty())
                        .map(at -> new TimedSound(at, HOLD_SIGNAL))
                        .toList();
            }
            return pacer.map(paced -> paced.cues().stream()
                            .flatMap(cue -> Stream.ofNullable(
                                            paced.pace().sounds().get(cue.phase()))
                                    .map(sound -> new TimedSound(cue.startSeconds(), sound)))
                            .toList())
                    .orElse(spoken ? List.of(new TimedSound(0, new Sound.Speech(text))) : List.of());
        }
    }
}
