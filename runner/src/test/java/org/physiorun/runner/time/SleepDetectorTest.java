package org.physiorun.runner.time;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SleepDetectorTest {
    private double monotonic = 100;
    private double wall = 1.7e9;
    private double uptime = 500;
    private final SleepDetector detector = new SleepDetector(() -> monotonic, () -> wall, () -> uptime);

    @Test
    void aSleepIsCountedOnce() {
        monotonic += 5;
        wall += 65;
        uptime += 65;
        assertThat(new double[] {detector.secondsSlept(), detector.secondsSlept()})
                .containsExactly(60, 60);
    }

    @Test
    void settingTheClockIsNoSleep() {
        wall += 3600;
        assertThat(detector.secondsSlept()).isZero();
    }
}
