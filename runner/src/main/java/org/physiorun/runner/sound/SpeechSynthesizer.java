package org.physiorun.runner.sound;

import com.sun.speech.freetts.audio.AudioPlayer;
import com.sun.speech.freetts.en.us.cmu_us_kal.KevinVoiceDirectory;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;

/** FreeTTS, speaking into memory. It needs no sound device. */
final class SpeechSynthesizer implements AutoCloseable {
    private final com.sun.speech.freetts.Voice kevin = Arrays.stream(new KevinVoiceDirectory().getVoices())
            .filter(voice -> voice.getName().equals("kevin16"))
            .findFirst()
            .orElseThrow();

    AudioInputStream say(String text) {
        if (!kevin.isLoaded()) {
            kevin.allocate();
        }
        MemoryPlayer tape = new MemoryPlayer();
        kevin.setAudioPlayer(tape);
        kevin.speak(text.replaceAll("[‘’]", "'").replaceAll("[–—…]", ", ").replaceAll("[“”\u00A0]", " "));
        return new AudioInputStream(
                new ByteArrayInputStream(tape.bytes.toByteArray()),
                tape.format,
                tape.bytes.size() / tape.format.getFrameSize());
    }

    @Override
    public void close() {
        if (kevin.isLoaded()) {
            kevin.deallocate();
        }
    }

    private static final class MemoryPlayer implements AudioPlayer {
        private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        private AudioFormat format = new AudioFormat(16_000, 16, 1, true, true);

        @Override
        public void setAudioFormat(AudioFormat given) {
            format = given;
        }

        @Override
        public AudioFormat getAudioFormat() {
            return format;
        }

        @Override
        public boolean write(byte[] data) {
            return write(data, 0, data.length);
        }

        @Override
        public boolean write(byte[] data, int offset, int size) {
            bytes.write(data, offset, size);
            return true;
        }

        @Override
        public boolean end() {
            return true;
        }

        @Override
        public boolean drain() {
            return true;
        }

        @Override
        public float getVolume() {
            return 1;
        }

        @Override
        public long getTime() {
            return 0;
        }

        @Override
        public void begin(int size) {}

        @Override
        public void pause() {}

        @Override
        public void resume() {}

        @Override
        public void reset() {}

        @Override
        public void cancel() {}

        @Override
        public void close() {}

        @Override
        public void setVolume(float volume) {}

        @Override
        public void resetTime() {}

        @Override
        public void startFirstSampleTimer() {}

        @Override
        public void showMetrics() {}
    }
}
