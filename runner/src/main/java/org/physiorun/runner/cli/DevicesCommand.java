package org.physiorun.runner.cli;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.runner.cli.base.Subcommand;
import org.physiorun.runner.devices.DeviceSpec;
import org.physiorun.runner.devices.drivers.Drivers;
import org.physiorun.runner.devices.godirect.GoDirect;
import org.physiorun.runner.devices.godirect.UsbSensors;
import org.physiorun.runner.devices.lsl.LslClient;
import org.physiorun.runner.devices.lsl.RemoteStream;
import org.physiorun.runner.devices.lsl.Scope;
import org.physiorun.runner.devices.lsl.SystemNetwork;
import org.physiorun.runner.devices.serial.PortProbe;
import org.physiorun.runner.devices.serial.SystemPort;
import org.physiorun.runner.setup.UserSettings;
import org.physiorun.runner.time.RealClock;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "devices",
        header = "List the serial ports and the drivers, or find out what is on a port.",
        description =
                "Given a port, it listens at each usual baud rate, and suggests what to give --device. Opening a port restarts an Arduino, and a port that stays silent is sent a few bytes, so do not try one that has a trigger box on it.",
        footer = "%nExample: physiorun devices /dev/ttyUSB0")
final class DevicesCommand extends Subcommand {
    @Parameters(arity = "0..1", paramLabel = "PORT", description = "The port to listen to.")
    private @Nullable String port;

    @Option(
            names = "--lsl",
            arity = "0..1",
            fallbackValue = "computer",
            paramLabel = "SCOPE",
            description =
                    "Lists the streams of Lab Streaming Layer on this computer or, with \"network\", on the local network.")
    private @Nullable String lsl;

    @Override
    public void run() {
        if (lsl != null) {
            listStreams(Scope.of(DeviceSpec.parse("lsl,scope=" + lsl)));
            return;
        }
        if (port != null) {
            if (terminal().interactive()) {
                terminal().tell("Listening to " + port + "…");
            }
            PortProbe.Finding finding = new PortProbe(port, new RealClock(1), List.of(Channel.ECG, Channel.RESPIRATION))
                    .of(SystemPort.at(port));
            terminal()
                    .say(finding.description()
                            + (finding.guessed()
                                    ? " The channels are a guess: name them in the order of your inputs."
                                    : ""));
            terminal().say("--device " + finding.spec());
            return;
        }
        List<SystemPort.Listed> ports = SystemPort.list();
        terminal()
                .say(
                        ports.isEmpty()
                                ? "Ports: none. Plug the device in, or pair it."
                                : "Ports (`physiorun devices PORT` says what one is sending):");
        ports.forEach(listed -> line(listed.path(), listed.description()));
        UsbSensors.list().forEach(sensor -> line(GoDirect.NAME + ":" + sensor.serial(), sensor.product()));
        terminal().say("\nDrivers, as DRIVER:PORT[,channels=ecg+respiration][,rate=HZ][,baud=N]:");
        Drivers.ALL.forEach(driver -> line(driver.name(), driver.help()));
        terminal().say("\nWithout a port:");
        line("lsl:NAME", "a stream of Lab Streaming Layer; `physiorun devices --lsl` lists them");
        line(GoDirect.NAME, GoDirect.HELP);
        line("sim[:SEED]", "a simulated person");
        line("replay:FILE", "a recording");
        line("none", "events alone");
        List<String> last = UserSettings.load().devices();
        if (!last.isEmpty()) {
            terminal().say("\nLast used here: " + String.join(" and ", last));
        }
    }

    private void line(String name, String text) {
        terminal().say(String.format(Locale.ROOT, "  %-14s %s", name, text));
    }

    private void listStreams(Scope scope) {
        List<RemoteStream> streams = new LslClient(new SystemNetwork(), scope, new RealClock(1)).streams();
        terminal()
                .say("Streams " + scope.words()
                        + (streams.isEmpty() ? ": none. Start the program that sends one." : ":"));
        streams.forEach(
                stream -> line(stream.spec() + (scope == Scope.NETWORK ? ",scope=network" : ""), stream.describe()));
    }
}
