package org.physiorun.runner.ui.participant;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.physiorun.protocols.language.Language;
import org.physiorun.protocols.model.steps.Sound;
import org.physiorun.protocols.plan.RunPlan;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.FileNames;
import org.physiorun.protocols.support.Words;
import org.physiorun.protocols.yaml.ProtocolFile;
import org.physiorun.runner.setup.ReadinessCheck;
import org.physiorun.runner.setup.ReadinessChecks;
import org.physiorun.runner.setup.StimulusChecks;
import org.physiorun.runner.sound.SoundBank;
import org.physiorun.runner.sound.SoundCardOutput;
import org.physiorun.runner.time.Clock;

/** A protocol's sounds and videos, made ready and tried before the run. */
public record PreparedStimuli(
        Optional<SoundCardOutput> speaker,
        boolean soundMissing,
        Map<String, VideoFile> videos,
        List<ReadinessCheck> checks,
        Language language)
        implements AutoCloseable {
    /** Takes seconds, so it is not for the JavaFX thread. */
    public static PreparedStimuli prepare(ProtocolFile protocol, Clock clock) {
        RunPlan plan = RunPlan.ofEveryBranch(protocol.protocol());
        Language language = protocol.language();
        List<ReadinessCheck> checks = new ArrayList<>();
        Map<String, VideoFile> videos = new HashMap<>();
        for (String file : plan.videos()) {
            try {
                videos.put(
                        file, VideoFile.open(FileNames.onDisk(protocol.folder().resolve(file))));
                checks.add(StimulusChecks.rotation(
                                FileNames.onDisk(protocol.folder().resolve(file)))
                        .orElse(ReadinessCheck.good("The video " + file + " plays.")));
            } catch (BadInput e) {
                checks.add(ReadinessCheck.stop(e.getMessage()));
            }
        }
        ReadinessChecks.fonts(protocol).ifPresent(checks::add);
        StimulusChecks.texts(plan, language).ifPresent(checks::add);
        Set<Sound> sounds = new HashSet<>(plan.sounds());
        // A video plays on without a word when its sound is lost. The line of our own notices that.
        boolean silent = sounds.isEmpty() && videos.values().stream().noneMatch(VideoFile::hasSound);
        if (silent || clock.speed() != 1) {
            checks.add(ReadinessCheck.good(
                    silent ? "This protocol needs no sound." : "A run that is sped up has no sound."));
            return new PreparedStimuli(Optional.empty(), false, videos, checks, language);
        }
        sounds.add(SoundCardOutput.TEST);
        Optional<SoundCardOutput> speaker = Optional.empty();
        try {
            SoundBank bank = SoundBank.of(sounds, protocol.folder(), language);
            bank.unspoken().stream()
                    .findFirst()
                    .ifPresent(
                            text -> checks.add(
                                    ReadinessCheck.warning(
                                            "No voice on this computer can say " + Words.quote(text)
                                                    + ", so a tone is played: high for a breath in, and low for a breath out. Install espeak-ng or a Windows voice, or give recordings under \"sounds\".")));
            StimulusChecks.cues(plan, bank).ifPresent(checks::add);
            speaker = SoundCardOutput.open(bank, clock);
            checks.add(
                    speaker.isPresent()
                            ? ReadinessCheck.good("The sounds are ready. Play the test to set the volume.")
                            : ReadinessCheck.warning(
                                    "There is no sound device, or it was slow to start. Look for it again, or go ahead with the bar and the text alone."));
        } catch (BadInput e) {
            checks.add(ReadinessCheck.stop(e.getMessage()));
        }
        return new PreparedStimuli(speaker, speaker.isEmpty(), videos, checks, language);
    }

    /** Whether a cue can be heard just now. */
    boolean isAudible() {
        return speaker.filter(line -> line.failure().isEmpty()).isPresent();
    }

    @Override
    public void close() {
        speaker.ifPresent(SoundCardOutput::close);
        videos.values().forEach(VideoFile::close);
    }
}
