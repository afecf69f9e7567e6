package org.physiorun.runner.cli;

import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import org.physiorun.analysis.indices.Indices;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.protocols.yaml.ProtocolFile;
import org.physiorun.runner.cli.base.Subcommand;
import org.physiorun.runner.cli.terminal.TerminalDisplay;
import org.physiorun.runner.setup.OpenDevices;
import org.physiorun.runner.setup.RunRequest;
import org.physiorun.runner.setup.TemporaryStudy;
import org.physiorun.runner.ui.WindowLauncher;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "timing",
        header = "Measure this computer's timing.",
        description =
                "Runs a pacer through the real engine, with the window and the sound where there are any, and prints its errors. Software cannot see when light or sound really came out: add the delays of your display and loudspeaker.",
        footer = "%nExample: physiorun timing --seconds 60")
final class TimingCommand extends Subcommand {
    private record Figure(String key, String meaning, double limitMs) {}

    private static final List<Figure> FIGURES = List.of(
            new Figure("onset_median", "Events and markers, late by (median)", 2),
            new Figure("onset_worst", "Events and markers, late by (worst)", 20),
            new Figure("sound_median", "Sounds, off by (median)", 10),
            new Figure("sound_worst", "Sounds, off by (worst)", 20),
            new Figure("sound_dropout", "Longest break in the sound", 0),
            new Figure("frame_median", "From one frame of the bar to the next (median)", 18),
            new Figure("frame_worst", "From one frame of the bar to the next (worst)", 100));

    @Option(names = "--seconds", paramLabel = "S", description = "How long to measure. Default: ${DEFAULT-VALUE}.")
    private int seconds = 12;

    @Option(names = "--headless", description = "Measure only the engine, with no window and no sound.")
    private boolean headless;

    @Override
    public void run() {
        if (seconds < 1 || seconds > 3600) {
            throw misuse("--seconds takes a number from 1 to 3600");
        }
        String protocol = "format: 1\nname: timing\ntitle: Timing test\nsteps:\n  - {block: test, duration: " + seconds
                + " s, pace: {inhale: 1 s, exhale: 1 s}}\n";
        RunRequest request = new RunRequest("timing", List.of("sim"), "", 1, 1, OptionalInt.empty(), false);
        try (TemporaryStudy temporary =
                new TemporaryStudy(ProtocolFile.parse("timing", protocol, Indices.VOCABULARY))) {
            if (!headless && WindowLauncher.hasDisplay()) {
                WindowLauncher.run(temporary.study(), request, terminal()::warn, this::print);
            } else {
                try (OpenDevices devices =
                        OpenDevices.open(request, temporary.study().protocol(), request.newClock(), terminal()::tell)) {
                    print(request.execution(
                                    temporary.study(), new ParticipantId(request.subject()), devices.equipment())
                            .record(new TerminalDisplay(terminal()), List.of()));
                }
            }
        }
    }

    private Run print(Run run) {
        for (Figure figure : FIGURES) {
            Double ms = run.info().timing().get(figure.key);
            terminal()
                    .say(String.format(
                            Locale.ROOT,
                            "%-48s %s",
                            figure.meaning,
                            ms == null
                                    ? "not measured: no " + (figure.key.startsWith("sound") ? "sound" : "window")
                                    : String.format(
                                            Locale.ROOT,
                                            "%7.2f ms  %s",
                                            ms,
                                            ms <= figure.limitMs
                                                    ? "good"
                                                    : "poor: close other programs, and try again")));
        }
        terminal()
                .say(
                        "\nThese are the computer's own account. A display adds some 10 to 50 ms, and a Bluetooth loudspeaker 100 ms or more.");
        return run;
    }
}
