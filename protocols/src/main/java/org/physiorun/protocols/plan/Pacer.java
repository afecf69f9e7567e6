package org.physiorun.protocols.plan;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.physiorun.protocols.model.Pace;

/** The turns of paced breathing through one block. Each is placed from the block's start, so no error adds up. */
public record Pacer(List<Cue> cues) {

    public enum Phase {
        INHALE,
        EXHALE;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** One turn: its phase starts at {@code offset} from the block's start. */
    public record Cue(Duration offset, Duration length, Phase phase) {}

    static Pacer of(Pace pace, Duration duration) {
        List<Cue> cues = new ArrayList<>();
        Duration period = pace.inhale().plus(pace.exhale());
        for (long breath = 0; period.multipliedBy(breath).compareTo(duration) < 0; breath++) {
            Duration start = period.multipliedBy(breath);
            cues.add(new Cue(start, pace.inhale(), Phase.INHALE));
            cues.add(new Cue(start.plus(pace.inhale()), pace.exhale(), Phase.EXHALE));
        }
        cues.removeIf(cue -> cue.offset().compareTo(duration) >= 0);
        return new Pacer(List.copyOf(cues));
    }
}
