package org.physiorun.protocols.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextFileTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "UTF-8,false,title: 呼吸 é",
        "UTF-8,true,title: 呼吸 é",
        "UTF-16LE,true,title: 呼吸",
        "UTF-16BE,true,title: 呼吸",
        "UTF-16LE,false,title: plain",
        "windows-31j,false,title: 吸って、吐いて",
        "windows-1252,false,title: Fréquence légère µV"
    })
    void theSameTextComesOutOfEveryEncoding(String charset, boolean mark, String text) throws IOException {
        Path file = Files.write(folder.resolve("a"), ((mark ? "\uFEFF" : "") + text + "\r\nb\rc").getBytes(charset));

        assertThat(TextFile.read(file)).isEqualTo(text + "\nb\nc");
    }

    @Test
    void missingEmptyAndBinaryFilesAndFoldersAreEachNamedForWhatTheyAre() throws IOException {
        byte[] noise = new byte[4000];
        new Random(1).nextBytes(noise);
        Path binary = Files.write(folder.resolve("binary"), noise);
        Path empty = Files.createFile(folder.resolve("empty"));

        assertThatThrownBy(() -> TextFile.read(folder.resolve("absent"))).hasMessageContaining("no such file");
        assertThatThrownBy(() -> TextFile.read(empty)).hasMessageContaining("is empty");
        assertThatThrownBy(() -> TextFile.read(binary)).hasMessageContaining("not a text file");
        assertThatThrownBy(() -> TextFile.read(folder)).hasMessageContaining("is a folder");
    }
}
