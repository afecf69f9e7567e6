package org.physiorun.runner.sound;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Speech in other languages than English, by a program that the computer already has: espeak-ng, or Windows' own voices. */
final class SystemVoice {
    private static final int PATIENCE_SECONDS = 20;
    /** The text and the names come by the environment, so that none of them is ever read as a command. */
    private static final String WINDOWS =
            "Add-Type -AssemblyName System.Speech; $s = New-Object System.Speech.Synthesis.SpeechSynthesizer;"
                    + " $v = @($s.GetInstalledVoices() | Where-Object { $_.VoiceInfo.Culture.Name.StartsWith($env:VOICE_LANGUAGE) }); if (!$v) { exit 1 };"
                    + " $s.SelectVoice($v[0].VoiceInfo.Name); $s.SetOutputToWaveFile($env:VOICE_FILE); $s.Speak($env:VOICE_TEXT); $s.Dispose()";

    private SystemVoice() {}

    /** False if no voice could write the WAV file. */
    static boolean say(String text, String language, Path wav) {
        if (!language.matches("[A-Za-z]{2,3}(-[A-Za-z]+)?")) {
            return false;
        }
        ProcessBuilder windows = new ProcessBuilder("powershell", "-NoProfile", "-NonInteractive", "-Command", WINDOWS);
        windows.environment()
                .putAll(Map.of(
                        "VOICE_LANGUAGE",
                        language,
                        "VOICE_FILE",
                        wav.toString(),
                        "VOICE_TEXT",
                        text.replace('\0', ' ')));
        // espeak-ng would read each kanji out as "Chinese letter".
        boolean kanji = language.equals("ja") && text.codePoints().anyMatch(Character::isIdeographic);
        return (File.separatorChar == '\\' && succeeds(windows, ""))
                || (!kanji
                        && succeeds(
                                new ProcessBuilder(
                                        "espeak-ng", "-v", language, "-b", "1", "-w", wav.toString(), "--stdin"),
                                text));
    }

    private static boolean succeeds(ProcessBuilder command, String input) {
        try {
            Process process = command.redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            try {
                try (OutputStream in = process.getOutputStream()) {
                    in.write(input.getBytes(UTF_8));
                }
                return process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS) && process.exitValue() == 0;
            } finally {
                process.destroy();
            }
        } catch (IOException absent) {
            return false;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
