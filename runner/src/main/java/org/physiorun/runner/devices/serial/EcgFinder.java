package org.physiorun.runner.devices.serial;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.Recording;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.detection.DetectedSignals;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.model.signals.RespirationSensor;
import org.physiorun.runner.devices.drivers.StreamLayout;

/** Tells which of a board's inputs carries an ECG, from some seconds of all of them. */
final class EcgFinder {
    static final double LISTEN_SECONDS = 7;

    private EcgFinder() {}

    /** The first input, from 0, whose signal has the shape of an ECG and steady beats. */
    static OptionalInt among(StreamLayout layout, byte[] heard, double rateHz) {
        List<double[]> samples = new ArrayList<>();
        layout.decoders().get().decode(heard, heard.length, (counter, values) -> samples.add(values));
        return IntStream.range(0, layout.columns().size())
                .filter(input -> isEcg(new Signal(
                        "",
                        rateHz,
                        0,
                        samples.stream().mapToDouble(sample -> sample[input]).toArray())))
                .findFirst();
    }

    private static boolean isEcg(Signal signal) {
        DetectedSignals detected = DetectedSignals.of(Recording.of(Channel.ECG, signal), RespirationSensor.UNSTATED);
        double[] ms = detected.beats().getOrDefault(Channel.ECG, Beats.NONE).intervalsMs();
        return detected.mistaken().isEmpty() && ms.length >= 3 && Numbers.range(ms) < 0.5 * Numbers.median(ms);
    }
}
