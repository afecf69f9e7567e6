package org.physiorun.runner.setup;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.physiorun.protocols.language.Language;
import org.physiorun.protocols.model.steps.Sound;
import org.physiorun.protocols.plan.Pacer;
import org.physiorun.protocols.plan.RunPlan;
import org.physiorun.protocols.plan.Scene;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;
import org.physiorun.runner.sound.SoundBank;

/** What can be told of a protocol's sounds and videos without playing them. */
public final class StimulusChecks {
    /** A word's last breath may run into the next one unnoticed. */
    private static final double TAIL_SECONDS = 0.05;

    private static final Pattern DECODER = Pattern.compile("libavcodec(?:-ffmpeg)?\\.so\\.(\\d{1,4})");

    /** That of ffmpeg 6, the last that JavaFX 21 can use. */
    private static final int NEWEST_DECODER = 60;

    private StimulusChecks() {}

    /** Only the pacer's sounds follow each other closely. */
    public static Set<Sound> cueSounds(RunPlan plan) {
        return pacers(plan)
                .flatMap(pacer -> pacer.pace().sounds().values().stream())
                .collect(Collectors.toSet());
    }

    private static Stream<Pacer> pacers(RunPlan plan) {
        return plan.scenes().stream()
                .flatMap(scene -> scene instanceof Scene.Timed timed ? timed.pacer().stream() : Stream.empty());
    }

    /** The cue that runs furthest past the end of its phase, if any does. */
    public static Optional<ReadinessCheck> cues(RunPlan plan, SoundBank bank) {
        record Fit(Pacer.Cue cue, double soundSeconds) {
            double over() {
                return soundSeconds - cue.seconds();
            }
        }
        return pacers(plan)
                .flatMap(pacer -> pacer.cues().stream()
                        .flatMap(cue -> Stream.ofNullable(pacer.pace().sounds().get(cue.phase()))
                                .map(sound -> new Fit(cue, bank.audibleSeconds(sound)))))
                .filter(fit -> fit.over() > TAIL_SECONDS)
                .max(Comparator.comparingDouble(Fit::over))
                .map(fit -> ReadinessCheck.warning("The sound for "
                        + Words.quote(fit.cue.phase().word()) + " lasts " + Words.number(fit.soundSeconds, 2)
                        + " s, and its phase only " + Words.number(fit.cue.seconds(), 2)
                        + " s, so it would run into the next cue. Use a shorter word or sound."));
    }

    /** Refuses a file that does not start as an MP4 video does. */
    public static void requireVideo(Path file) {
        if (!Files.isRegularFile(file)) {
            throw BadInput.in(file, "the video is missing. Copy it there.");
        }
        try (InputStream in = Files.newInputStream(file)) {
            if (!new String(in.readNBytes(8), StandardCharsets.ISO_8859_1)
                    .matches("(?s).{4}(ftyp|moov|mdat|free|wide|skip)")) {
                throw BadInput.in(file, "this is not an MP4 video, whatever its name says. Convert it to H.264 MP4.");
            }
        } catch (IOException e) {
            throw BadInput.of(file, e);
        }
    }

    /** A phone stores an upright video on its side, with a matrix that turns it. JavaFX may not apply that. */
    public static Optional<ReadinessCheck> rotation(Path video) {
        try (FileChannel file = FileChannel.open(video)) {
            return Optional.of(
                            ReadinessCheck.warning(
                                    "The video " + Words.quote(String.valueOf(video.getFileName()))
                                            + " is stored turned, as phones do it, and may play on its side or upside down. Convert it, for example with ffmpeg, which makes it upright."))
                    .filter(warning -> isTurned(file, 0, video.toFile().length()));
        } catch (IOException | UncheckedIOException unreadable) {
            return Optional.empty();
        }
    }

    /** Goes through the boxes of an MP4 file to each track's header, whose matrix lies 44 bytes before its end. */
    private static boolean isTurned(FileChannel file, long from, long to) {
        for (long at = from, size; at + 16 <= to; at += size) {
            ByteBuffer box = read(file, at);
            size = box.getInt(0) == 1 ? box.getLong(8) : Integer.toUnsignedLong(box.getInt(0));
            String type = StandardCharsets.ISO_8859_1.decode(box.slice(4, 4)).toString();
            if (size < 8 || size > to - at) {
                return false;
            }
            if (type.equals(from == 0 ? "moov" : "trak")
                    ? isTurned(file, at + 8, at + size)
                    : type.equals("tkhd")
                            && size >= 92
                            && read(file, at + size - 44).getInt(0) <= 0) {
                return true;
            }
        }
        return false;
    }

    private static ByteBuffer read(FileChannel file, long at) {
        ByteBuffer bytes = ByteBuffer.wrap(new byte[16]);
        try {
            file.read(bytes, at);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes;
    }

    /** On Linux, JavaFX borrows ffmpeg's decoder. Empty if that is not known to be the obstacle. */
    public static Optional<String> videoDecoderProblem() {
        return decoderProblem(Stream.of(
                        "/usr/lib",
                        "/usr/lib64",
                        "/usr/local/lib",
                        "/usr/lib/x86_64-linux-gnu",
                        "/usr/lib/aarch64-linux-gnu")
                .flatMap(folder -> Stream.ofNullable(new File(folder).list()).flatMap(Arrays::stream))
                .toList());
    }

    static Optional<String> decoderProblem(List<String> libraries) {
        return libraries.stream()
                .map(DECODER::matcher)
                .filter(Matcher::matches)
                .map(name -> Integer.parseInt(name.group(1)))
                .min(Comparator.naturalOrder())
                .filter(oldest -> oldest > NEWEST_DECODER)
                .map(
                        version ->
                                "videos cannot play on this computer: it has ffmpeg 7 or later, and JavaFX 21 works only with ffmpeg 6 or earlier. Install ffmpeg 6's libraries beside it, or use \"video: calm\".");
    }

    /** A scene that runs against the clock cannot be scrolled. It has room for about 400 Latin letters, and a CJK sign takes two. */
    public static Optional<ReadinessCheck> texts(RunPlan plan, Language language) {
        return plan.scenes().stream()
                .filter(Scene.Timed.class::isInstance)
                .map(scene -> language.of(scene.text()))
                .filter(text -> text.codePoints().map(c -> c >= 0x2E80 ? 2 : 1).sum() > 400)
                .findFirst()
                .map(
                        text -> ReadinessCheck.warning(
                                "The text " + Words.quote(text)
                                        + " may not fit the screen. Shorten it, or give it an instruction of its own with no duration."));
    }
}
