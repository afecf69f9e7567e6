package org.physiorun.runner.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.physiorun.analysis.indices.Indices;
import org.physiorun.analysis.study.storage.PhysioFile;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.protocols.library.Library;
import org.physiorun.protocols.model.Protocol;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.plan.RunPlan;
import org.physiorun.runner.devices.FeedDescription;
import org.physiorun.runner.engine.ScriptedRun;
import org.physiorun.runner.sound.SoundBank;

class StimulusChecksTest {
    @TempDir
    Path folder;

    @Test
    void onlyAnFfmpegThatIsTooNewIsBlamed() {
        assertThat(StimulusChecks.decoderProblem(List.of("libavcodec.so.61", "libavcodec.so.61.19.101")))
                .get()
                .asString()
                .contains("ffmpeg 7");
        assertThat(StimulusChecks.decoderProblem(List.of("libavcodec.so.61", "libavcodec.so.60")))
                .isEmpty();
        assertThat(StimulusChecks.decoderProblem(List.of("libc.so.6"))).isEmpty();
    }

    @Test
    void aTextFileIsNoVideo() throws IOException {
        Path file = Files.writeString(folder.resolve("a.mp4"), "<html>Not found</html>");
        assertThatThrownBy(() -> StimulusChecks.requireVideo(file)).hasMessageContaining("not an MP4");
    }

    @Test
    void aCueThatOutlastsItsPhaseIsNamed() {
        RunPlan plan =
                RunPlan.of(ScriptedRun.study(folder, "- {block: a, duration: 20 s, pace: {inhale: 1 s, exhale: 2 s}}")
                        .protocol());
        Function<Integer, SoundBank> lasting = ms -> {
            short[] samples = new short[48 * ms];
            Arrays.fill(samples, (short) 1000);
            return new SoundBank(StimulusChecks.cueSounds(plan).stream()
                    .collect(Collectors.toMap(sound -> sound, sound -> samples)));
        };
        assertThat(StimulusChecks.cues(plan, lasting.apply(1500)).orElseThrow().text())
                .contains("inhale", "1.5 s");
        assertThat(StimulusChecks.cues(plan, lasting.apply(900))).isEmpty();
    }

    @Test
    void everyCueOfTheLibraryFitsItsPhase() {
        for (String name : Library.NAMES) {
            RunPlan plan = RunPlan.of(Library.named(name, Indices.VOCABULARY).protocol());
            assertThat(StimulusChecks.cues(plan, SoundBank.of(StimulusChecks.cueSounds(plan), folder)))
                    .as(name)
                    .isEmpty();
        }
    }

    @Test
    void aStopRuleWhoseChannelIsMissingIsNamed() {
        Protocol protocol = Library.named("g-load", Indices.VOCABULARY).protocol();
        Function<List<Channel>, List<ReadinessCheck>> checks = channels -> ReadinessChecks.rules(
                protocol,
                List.of(FeedDescription.ideal(
                        "d",
                        RunInfo.Origin.RECORDED,
                        250,
                        channels.stream()
                                .map(channel -> new PhysioFile.Column(channel, ""))
                                .toList())));
        assertThat(checks.apply(List.of(Channel.ECG)))
                .anyMatch(check -> check.text().contains("systolic fell by 15"));
        assertThat(checks.apply(protocol.channels())).isEmpty();
    }
}
