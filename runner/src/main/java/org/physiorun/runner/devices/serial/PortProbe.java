package org.physiorun.runner.devices.serial;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;
import org.physiorun.runner.devices.DeviceSpec;
import org.physiorun.runner.devices.drivers.Driver;
import org.physiorun.runner.devices.drivers.Drivers;
import org.physiorun.runner.devices.drivers.StreamLayout;
import org.physiorun.runner.devices.drivers.UnlabelledValues;
import org.physiorun.runner.time.Clock;

/** Listens to a port, and suggests the device's specification. */
public final class PortProbe {
    private static final List<Integer> BAUDS = List.of(115_200, 57_600, 9600, 230_400, 38_400, 19_200);
    private static final List<Integer> USUAL_RATES = List.of(10, 20, 25, 50, 100, 125, 200, 250, 500, 1000, 2000);

    /**
     * What was found.
     *
     * @param guessed the channels' order is a guess, which somebody must check
     */
    public record Finding(String spec, String description, boolean guessed) {}

    private final String path;
    private final Clock clock;
    private final List<Channel> likely;

    /**
     * Readies a survey.
     *
     * @param likely the channels to suggest, in order, for values without labels
     */
    public PortProbe(String path, Clock clock, List<Channel> likely) {
        this.path = path;
        this.clock = clock;
        this.likely = Stream.concat(Stream.of(Channel.ECG).filter(likely::contains), likely.stream())
                .distinct()
                .toList();
    }

    /** Only a port that stays silent is sent anything: the few bytes at which a BITalino or a Cyton says its name. */
    public Finding of(Port.Opener opener) {
        for (int baud : BAUDS) {
            try (Port port = opener.open(baud)) {
                PortCapture capture = new PortCapture(port, clock);
                capture.listen(Driver.BOOT_SECONDS);
                if (capture.isSilent()) {
                    return hail(port)
                            .orElseThrow(
                                    () -> new BadInput(
                                            "Port " + path
                                                    + " is open, but nothing comes from it. Check that the device is on and has its sketch."));
                }
                Optional<Finding> finding = Drivers.ALL.stream()
                        .flatMap(driver -> recognise(driver, capture, baud).stream())
                        .findFirst();
                if (finding.isPresent()) {
                    return finding.get();
                }
            }
        }
        throw new BadInput(
                "Port " + path
                        + " sends bytes that no driver knows, at any usual baud rate. Switch the device off and on, and try again.");
    }

    private Optional<Finding> hail(Port port) {
        for (Driver driver : Drivers.ALL) {
            PortCapture capture = new PortCapture(port, clock);
            capture.send(driver.hail());
            if (driver.answers(capture.text())) {
                OptionalInt input = driver.name().equals("bitalino") ? ecgInput(driver, port) : OptionalInt.empty();
                if (input.orElse(0) > 0) {
                    return Optional.of(new Finding(
                            driver.name() + ":" + path + ",channels=" + "skip+".repeat(input.getAsInt()) + "ecg",
                            "It is a " + driver.name() + ", with an ECG on A" + (input.getAsInt() + 1) + ".",
                            false));
                }
                return Optional.of(new Finding(
                        driver.name() + ":" + path + ",channels=" + guess(Math.max(1, likely.size())),
                        "It is a " + driver.name() + ".",
                        true));
            }
        }
        return Optional.empty();
    }

    /** A BITalino's first four inputs are alike, and on its all-in-one board the first is the EMG. */
    private OptionalInt ecgInput(Driver driver, Port port) {
        DeviceSpec all = DeviceSpec.parse(driver.name() + ":" + path + ",channels=ecg+ecg+ecg+ecg");
        List<Driver.Command> commands = new ArrayList<>(driver.start(all));
        commands.add(new Driver.Command(new byte[0], EcgFinder.LISTEN_SECONDS));
        PortCapture capture = new PortCapture(port, clock);
        capture.send(commands);
        new PortCapture(port, clock).send(driver.stop());
        return EcgFinder.among(
                driver.layout(all, capture.bytes()),
                capture.bytes(),
                driver.rateHz(all).orElseThrow());
    }

    private Optional<Finding> recognise(Driver driver, PortCapture capture, int baud) {
        String spec = driver.name() + ":" + path + (baud == driver.baud() ? "" : ",baud=" + baud);
        boolean guessed = false;
        StreamLayout layout;
        try {
            layout = driver.layout(DeviceSpec.parse(spec), capture.bytes(), capture.bytesPerSecond());
        } catch (UnlabelledValues e) {
            // No ECG is sampled this slowly, and pulse sensors are.
            boolean slow = capture.linesPerSecond() < 60 && e.values() == 1 && guess(1).equals(Channel.ECG.word());
            spec += ",channels=" + (slow ? Channel.PULSE.word() : guess(e.values()));
            layout = driver.layout(DeviceSpec.parse(spec), capture.bytes(), capture.bytesPerSecond());
            guessed = true;
        }
        PortCapture.Fit fit = capture.fit(layout);
        if (!fit.isGood()) {
            return Optional.empty();
        }
        double measured = fit.rateHz().orElseThrow();
        boolean usual =
                driver.rateHz(DeviceSpec.parse(spec)).stream().allMatch(rate -> Math.abs(measured / rate - 1) < 0.05);
        String channels = Words.list(
                layout.columns().stream().map(column -> column.channel().word()).toList());
        return Optional.of(new Finding(
                spec + (usual ? "" : ",rate=" + rounded(measured)),
                "It sends " + channels + " at about " + Math.round(measured) + " Hz, at " + baud + " baud.",
                guessed));
    }

    private String guess(int values) {
        return IntStream.range(0, values)
                .mapToObj(i -> i < likely.size() ? likely.get(i).word() : i == 0 ? "ecg" : "skip")
                .collect(Collectors.joining("+"));
    }

    static long rounded(double rateHz) {
        return USUAL_RATES.stream()
                .filter(rate -> Math.abs(rateHz / rate - 1) < 0.015)
                .mapToLong(rate -> rate)
                .findFirst()
                .orElse(Math.round(rateHz));
    }
}
