package org.physiorun.analysis.detection;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.physiorun.analysis.data.Signal;
import org.physiorun.protocols.model.signals.Channel;

class UnusableStretchTest {
    @Test
    void aStayAtTheLimitIsFoundAlthoughMostOfTheSignalIsMissing() {
        double[] x = IntStream.range(0, 10_000)
                .mapToDouble(i -> i < 3000 ? Math.sin(i / 10.0) : Double.NaN)
                .toArray();
        Arrays.fill(x, 1000, 1050, 5);
        assertThat(UnusableStretch.in(Channel.ECG, new Signal("", 100, 0, x), 1.5, 0.15))
                .extracting(UnusableStretch::cause)
                .containsExactly(UnusableStretch.Cause.MISSING, UnusableStretch.Cause.CLIPPED);
    }
}
