package org.physiorun.runner.ui.widgets;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class WindowWordingTest {
    @Test
    void adviceForTheCommandLineIsPutInTheWindowsWords() {
        assertThat(WindowWording.of("Give it with --rate HZ, or in a manifest's rate column."))
                .isEqualTo("Give it with Rate.");
        assertThat(WindowWording.of("The file my--rate.csv is empty.")).isEqualTo("The file my--rate.csv is empty.");
    }
}
