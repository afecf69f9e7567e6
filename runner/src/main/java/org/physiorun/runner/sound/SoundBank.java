package org.physiorun.runner.sound;

import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;
import org.physiorun.protocols.language.Language;
import org.physiorun.protocols.model.steps.Sound;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.FileNames;
import org.physiorun.protocols.support.Words;

/** Sounds as samples at the line's rate, each starting with its first audible sample.
 *
 * @param unspoken the texts that no voice could say, which have a tone instead
 */
public record SoundBank(Map<Sound, short[]> samples, List<String> unspoken) {
    public SoundBank(Map<Sound, short[]> samples) {
        this(samples, List.of());
    }

    static final int RATE_HZ = 48_000;
    static final AudioFormat FORMAT = new AudioFormat(RATE_HZ, 16, 1, true, false);

    /** Of the peak. The voice puts 200 ms of near silence before each word, which would make every cue late. */
    private static final double AUDIBLE = 0.01;

    private static final int LONGEST_SECONDS = 300;
    private static final double FADE_SECONDS = 0.004;

    /** Renders speech and tones, and reads the files from the protocol's folder. */
    public static SoundBank of(Collection<Sound> sounds, Path folder) {
        return of(sounds, folder, Language.ENGLISH);
    }

    public static SoundBank of(Collection<Sound> sounds, Path folder, Language language) {
        Map<Sound, short[]> samples = new HashMap<>();
        List<String> unspoken = new ArrayList<>();
        try (SpeechSynthesizer voice = new SpeechSynthesizer()) {
            for (Sound sound : sounds) {
                if (sound instanceof Sound.Speech speech
                        && !language.isEnglish()
                        && !sound.equals(SoundCardOutput.TEST)) {
                    samples.put(
                            sound, foreign(language.of(speech.text()), language).orElseGet(() -> {
                                unspoken.add(language.of(speech.text()));
                                return tone(new Sound.Tone(
                                        speech.text().equals("inhale")
                                                ? 880
                                                : speech.text().equals("exhale") ? 440 : 660,
                                        0.15));
                            }));
                } else if (sound instanceof Sound.Speech speech) {
                    samples.put(
                            sound,
                            trimmed(convert(voice.say(speech.text())))
                                    .orElseThrow(() -> new BadInput("The voice cannot say " + Words.quote(speech.text())
                                            + ". Use English words, or a WAV file.")));
                } else {
                    samples.put(
                            sound,
                            sound instanceof Sound.Clip clip
                                    ? read(FileNames.onDisk(folder.resolve(clip.file())))
                                    : tone((Sound.Tone) sound));
                }
            }
        } catch (IOException e) {
            throw BadInput.of(folder, e);
        }
        return new SoundBank(samples, unspoken);
    }

    private static Optional<short[]> foreign(String text, Language language) throws IOException {
        Path wav = Files.createTempFile("physiorun-speech-", ".wav");
        try {
            return SystemVoice.say(text, language.code(), wav) ? Optional.of(read(wav)) : Optional.empty();
        } catch (BadInput silent) {
            return Optional.empty();
        } finally {
            Files.delete(wav);
        }
    }

    /** Until its last audible sample. */
    public double audibleSeconds(Sound sound) {
        short[] own = get(sound);
        double threshold = threshold(own);
        return (double) IntStream.range(0, own.length)
                        .filter(i -> Math.abs(own[i]) > threshold)
                        .max()
                        .orElse(0)
                / RATE_HZ;
    }

    private static double threshold(short[] samples) {
        return Math.max(
                4,
                AUDIBLE
                        * IntStream.range(0, samples.length)
                                .map(i -> Math.abs(samples[i]))
                                .max()
                                .orElse(0));
    }

    short[] get(Sound sound) {
        return requireNonNull(samples.get(sound), "Every sound is rendered before the run");
    }

    private static short[] read(Path file) {
        try (InputStream bytes = new BufferedInputStream(Files.newInputStream(file));
                AudioInputStream in = AudioSystem.getAudioInputStream(bytes)) {
            if (in.getFrameLength() > LONGEST_SECONDS * in.getFormat().getFrameRate()) {
                throw BadInput.in(file, "over " + LONGEST_SECONDS + " s is too long for a cue. Cut it.");
            }
            return trimmed(convert(in)).orElseThrow(() -> BadInput.in(file, "this sound is silent. Record it again."));
        } catch (UnsupportedAudioFileException | IllegalArgumentException | EOFException e) {
            throw BadInput.in(file, "this is not a WAV file that can be played. Save it as uncompressed (PCM) WAV.");
        } catch (IOException e) {
            throw BadInput.of(file, e);
        }
    }

    private static short[] convert(AudioInputStream in) throws IOException {
        AudioFormat own = in.getFormat();
        AudioInputStream linear = AudioSystem.getAudioInputStream(
                new AudioFormat(own.getSampleRate(), 16, own.getChannels(), true, false), in);
        AudioFormat target = new AudioFormat(
                FORMAT.getEncoding(), RATE_HZ, 16, 1, 2, RATE_HZ, false, Map.of("interpolation", "sinc"));
        ByteBuffer bytes = ByteBuffer.wrap(
                        AudioSystem.getAudioInputStream(target, linear).readAllBytes())
                .order(ByteOrder.LITTLE_ENDIAN);
        short[] samples = new short[bytes.remaining() / 2];
        bytes.asShortBuffer().get(samples);
        return samples;
    }

    private static Optional<short[]> trimmed(short[] samples) {
        double threshold = threshold(samples);
        return IntStream.range(0, samples.length)
                .filter(i -> Math.abs(samples[i]) > threshold)
                .mapToObj(first -> Arrays.copyOfRange(samples, first, samples.length))
                .findFirst();
    }

    private static short[] tone(Sound.Tone tone) {
        short[] samples = new short[(int) (tone.seconds() * RATE_HZ)];
        for (int i = 0; i < samples.length; i++) {
            double fade = Math.min(1, Math.min(i, samples.length - i) / (FADE_SECONDS * RATE_HZ));
            samples[i] = (short) (0.3 * Short.MAX_VALUE * fade * Math.sin(2 * Math.PI * tone.hz() * i / RATE_HZ));
        }
        return samples;
    }
}
