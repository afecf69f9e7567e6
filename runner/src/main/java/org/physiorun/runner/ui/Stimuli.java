package org.physiorun.runner.ui;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.physiorun.protocols.model.steps.Sound;
import org.physiorun.protocols.plan.RunPlan;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.yaml.ProtocolFile;
import org.physiorun.runner.setup.ReadinessCheck;
import org.physiorun.runner.setup.ReadinessChecks;
import org.physiorun.runner.sound.SoundBank;
import org.physiorun.runner.sound.SoundCardOutput;
import org.physiorun.runner.time.Clock;

/** A protocol's sounds and films, made ready and tried before the run. */
record Stimuli(Optional<SoundCardOutput> speaker, boolean soundMissing, Map<String, Film> films, List<ReadinessCheck> checks)
        implements AutoCloseable {
    /** Takes seconds, so it is not for the JavaFX thread. */
    static Stimuli prepare(ProtocolFile protocol, Clock clock) {
        RunPlan plan = RunPlan.of(protocol.protocol());
        List<ReadinessCheck> checks = new ArrayList<>();
        Map<String, Film> films = new HashMap<>();
        for (String file : plan.videos()) {
            try {
                films.put(file, Film.open(protocol.folder().resolve(file)));
                checks.add(ReadinessCheck.good("The film " + file + " plays."));
            } catch (BadInput e) {
                checks.add(ReadinessCheck.stop(e.getMessage()));
            }
        }
        ReadinessChecks.fonts(protocol).ifPresent(checks::add);
        Set<Sound> sounds = new HashSet<>(plan.sounds());
        // A film plays on without a word when its sound is lost. The line of our own notices that.
        boolean silent = sounds.isEmpty() && films.values().stream().noneMatch(Film::hasSound);
        if (silent || clock.speed() != 1) {
            checks.add(ReadinessCheck.good(silent ? "This protocol needs no sound." : "A run that is sped up has no sound."));
            return new Stimuli(Optional.empty(), false, films, checks);
        }
        sounds.add(SoundCardOutput.TEST);
        Optional<SoundCardOutput> speaker = Optional.empty();
        try {
            speaker = SoundCardOutput.open(SoundBank.of(sounds, protocol.folder()), clock);
            checks.add(
                    speaker.isPresent()
                            ? ReadinessCheck.good("The sounds are ready. Play the test to set the volume.")
                            : ReadinessCheck.warning(
                                    "There is no sound device. The run can go ahead with the bar and the text alone."));
        } catch (BadInput e) {
            checks.add(ReadinessCheck.stop(e.getMessage()));
        }
        return new Stimuli(speaker, speaker.isEmpty(), films, checks);
    }

    /** Whether a cue can be heard just now. */
    boolean isAudible() {
        return speaker.filter(line -> line.failure().isEmpty()).isPresent();
    }

    @Override
    public void close() {
        speaker.ifPresent(SoundCardOutput::close);
        films.values().forEach(Film::close);
    }
}
