package org.physiorun.runner.devices.drivers;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.physiorun.analysis.study.storage.PhysioFile;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.runner.devices.DeviceSpec;

/** Which channel is on each of a device's inputs, in order. An input may be skipped. */
record ChannelWiring(List<Optional<Channel>> inputs) {
    static final String SKIP = "skip";

    static ChannelWiring of(DeviceSpec spec, String usual, int mostInputs) {
        return of(spec, List.of(spec.option("channels").orElse(usual).split("\\+", -1)), mostInputs);
    }

    static ChannelWiring of(DeviceSpec spec, List<String> words, int mostInputs) {
        ChannelWiring wiring = new ChannelWiring(words.stream()
                .map(String::strip)
                .map(word -> word.equalsIgnoreCase(SKIP) ? Optional.<Channel>empty() : Optional.of(spec.channel(word)))
                .toList());
        if (words.size() > mostInputs || wiring.used().length == 0) {
            throw spec.refuse("name 1 to " + mostInputs
                    + " channels, in the order of the inputs, as in channels=ecg+respiration.");
        }
        return wiring;
    }

    /** The places of the inputs that are recorded, from 0. */
    int[] used() {
        return IntStream.range(0, inputs.size())
                .filter(i -> inputs.get(i).isPresent())
                .toArray();
    }

    Channel channel(int input) {
        return inputs.get(input).orElseThrow();
    }

    List<PhysioFile.Column> columns(IntFunction<String> unitOfInput) {
        return Arrays.stream(used())
                .mapToObj(input -> new PhysioFile.Column(channel(input), unitOfInput.apply(input)))
                .toList();
    }

    static double[] missing(int width) {
        double[] values = new double[width];
        Arrays.fill(values, Double.NaN);
        return values;
    }
}
