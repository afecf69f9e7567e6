package org.physiorun.runner.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.physiorun.analysis.formats.Decimals;
import org.physiorun.analysis.study.Run;
import org.physiorun.analysis.study.RunInfo;
import org.physiorun.analysis.study.Study;
import org.physiorun.analysis.study.Subject;
import org.physiorun.runner.bench.DeviceSpec;
import org.physiorun.runner.bench.Devices;
import org.physiorun.runner.device.Device;
import org.physiorun.runner.engine.Sitting;
import org.physiorun.runner.time.RealClock;
import org.physiorun.runner.time.VirtualClock;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "run",
        header = "Record one participant.",
        description =
                "Ctrl-C ends the run and keeps everything so far. An ID that is used again becomes a new run; nothing is written over.",
        footer = {
            "%nDevices:",
            "  sim[:SEED]     a simulated person, never pooled with real ones",
            "  replay:FILE    a recording, with any of ,as= ,channel= ,rate= ,from= ,to=",
            "  none           events alone",
            "%nExample: physiorun run my-study --subject P01 --device sim --headless --speed max"
        })
final class RunCommand extends Subcommand {
    @Parameters(paramLabel = "STUDY", description = "The study folder.")
    private Path root;

    @Option(
            names = "--subject",
            required = true,
            paramLabel = "ID",
            description = "The participant's ID. Any text; use a code, not a name.")
    private String subject;

    @Option(names = "--device", required = true, paramLabel = "SPEC", description = "Where the signals come from.")
    private String device;

    @Option(names = "--headless", description = "No window and no sound; waits for nobody, and exits at the end.")
    private boolean headless;

    @Option(
            names = "--speed",
            paramLabel = "N|max",
            description = "Runs N times as fast, or as fast as can be. For simulated and replayed devices.")
    private String speed = "1";

    @Option(
            names = "--seed",
            paramLabel = "S",
            description = "Fixes all that is random in the run. By default a new one, which the run keeps.")
    private int seed = new SplittableRandom().nextInt(1_000_000_000);

    @Override
    public void run() {
        double factor = speed.equalsIgnoreCase("max") ? Double.POSITIVE_INFINITY : Decimals.parse(speed, false);
        if (!(factor > 0)) {
            throw misuse("--speed takes a number above 0, or max");
        }
        if (!headless) {
            throw misuse("This version has no window. Add --headless");
        }
        Study study = open(root);
        Subject who = new Subject(subject);
        List<Device> devices = Devices.open(DeviceSpec.parse(device), study.protocol(), seed, terminal()::tell).stream()
                .toList();
        Sitting sitting = new Sitting(
                study, who, seed, devices, Double.isInfinite(factor) ? new VirtualClock() : new RealClock(factor));
        sitting.warnings().forEach(terminal()::warn);
        try (CtrlC guard = new CtrlC(sitting::stop)) {
            guard.arm();
            Run run = sitting.record(new TerminalStage(terminal()));
            terminal()
                    .say((run.info().ending() == RunInfo.Ending.FINISHED ? "Recorded" : "Stopped early, and kept")
                            + " run " + run.number() + " of " + run.subject().id() + " in " + run.folder() + ".");
        } finally {
            devices.forEach(Device::close);
        }
    }
}
