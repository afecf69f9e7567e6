package org.physiorun.runner.sound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.physiorun.protocols.model.steps.Sound;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.runner.engine.SoundOutput;

class SoundTest {
    private static final Sound CLICK = new Sound.Clip("click");

    @TempDir
    Path folder;

    /** Ten minutes on a card that runs off by some ppm, and reports its position in steps of 20 ms. Gives when each click was heard. */
    private static double[] heard(double ppm) {
        double rate = SoundBank.RATE_HZ * (1 + ppm / 1e6);
        Mixer mixer = new Mixer(new SoundBank(Map.of(CLICK, new short[] {1000})));
        Random random = new Random(1);
        DoubleStream.Builder heard = DoubleStream.builder();
        for (long frame = 0; frame < 606 * rate; frame += 480) {
            double now = (frame - 9600) / rate + 0.01 * random.nextDouble();
            mixer.observe(now, 960 * Math.round(now * rate / 960));
            if (frame == 4 * SoundBank.RATE_HZ) {
                mixer.schedule(IntStream.range(0, 300)
                        .mapToObj(k -> new SoundOutput.Due(5 + 2 * k, CLICK))
                        .toList());
            }
            short[] samples = mixer.next(480);
            for (int i = 0; i < samples.length; i++) {
                if (samples[i] != 0) {
                    heard.add((frame + i) / rate);
                }
            }
        }
        return heard.build().toArray();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 60, -200})
    void cuesKeepTheirPeriodAndNothingAddsUpEvenOnACardThatDrifts(double ppm) {
        double[] heard = heard(ppm);
        assertThat(heard)
                .containsExactly(
                        IntStream.range(0, 300).mapToDouble(k -> 5 + 2 * k).toArray(), within(0.012));
        assertThat(IntStream.range(1, 300)
                        .mapToDouble(k -> Math.abs(heard[k] - heard[k - 1] - 2))
                        .max()
                        .orElseThrow())
                .isLessThan(0.001);
    }

    @Test
    void aWordStartsWithItsFirstSound() {
        short[] word = SoundBank.of(List.of(new Sound.Speech("inhale")), folder).get(new Sound.Speech("inhale"));
        // Untrimmed, the voice gives 845 ms, of which the first 201 are silent.
        assertThat(word.length / 48.0).isCloseTo(845 - 201, within(10.0));
    }

    @ParameterizedTest
    @CsvSource({"8000, 8, 1", "22050, 16, 1", "44100, 24, 2", "96000, 16, 2"})
    void aWavFileOfAnyRateKeepsItsPitchAndLosesItsLeadingSilence(int rate, int bits, int channels) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (int i = 0; i < rate * channels; i++) {
            int frame = i / channels;
            int value = frame < rate / 2 ? 0 : (int) (Math.sin(2 * Math.PI * 500 * frame / rate) * (1 << (bits - 2)));
            IntStream.range(0, bits / 8).forEach(part -> bytes.write(value >> (8 * part)));
        }
        AudioSystem.write(
                new AudioInputStream(
                        new ByteArrayInputStream(bytes.toByteArray()),
                        new AudioFormat(rate, bits, channels, true, false),
                        rate),
                javax.sound.sampled.AudioFileFormat.Type.WAVE,
                folder.resolve("click").toFile());
        short[] samples = SoundBank.of(List.of(CLICK), folder).get(CLICK);
        assertThat(samples.length / 48.0).isCloseTo(500, within(5.0));
        assertThat(IntStream.range(4801, 14_401)
                        .filter(i -> samples[i - 1] < 0 && samples[i] >= 0)
                        .count())
                .isCloseTo(100, within(1L));
    }

    @Test
    void aFileThatIsNoSoundIsNamed() throws IOException {
        Files.writeString(folder.resolve("click"), "not a sound");
        assertThatThrownBy(() -> SoundBank.of(List.of(CLICK), folder))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining("not a WAV file");
    }
}
