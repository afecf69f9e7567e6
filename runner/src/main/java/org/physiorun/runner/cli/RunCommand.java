package org.physiorun.runner.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.physiorun.analysis.formats.core.Decimals;
import org.physiorun.analysis.study.people.InterruptedRun;
import org.physiorun.analysis.study.people.People;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.model.people.Visit;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.runner.cli.base.Subcommand;
import org.physiorun.runner.cli.terminal.TerminalDisplay;
import org.physiorun.runner.engine.RunExecution;
import org.physiorun.runner.setup.InterruptHandler;
import org.physiorun.runner.setup.OpenDevices;
import org.physiorun.runner.setup.ReadinessCheck;
import org.physiorun.runner.setup.ReadinessChecks;
import org.physiorun.runner.setup.RunRequest;
import org.physiorun.runner.setup.UserSettings;
import org.physiorun.runner.ui.WindowLauncher;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "run",
        header = "Record one participant.",
        description =
                "Opens the window, unless --headless is given. Ctrl-C ends the run and keeps everything so far. An ID that is used again becomes a new run; nothing is written over.",
        footer = {
            "%nDevices:",
            "  DRIVER:PORT    a serial device, as in text:/dev/ttyUSB0,channels=ecg+respiration",
            "                 (`physiorun devices` lists the drivers and the ports)",
            "  lsl:NAME       a stream of Lab Streaming Layer (`physiorun devices --lsl` lists them)",
            "  godirect       a Vernier Go Direct EKG or respiration belt, over USB",
            "  sim[:SEED]     a simulated person, never pooled with real ones",
            "  replay:FILE    a recording, with any of ,as= ,channel= ,rate= ,time_unit= ,from= ,to=",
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

    @Option(
            names = "--session",
            paramLabel = "NAME",
            description = "Which visit it is, where the protocol has sessions. By default, the one that is due.")
    private String session = "";

    @Option(
            names = "--set",
            paramLabel = "COLUMN=VALUE",
            description = "Fills a cell of the person's row in participants.tsv, as in age=23.")
    private Map<String, String> details = new LinkedHashMap<>();

    @Option(
            names = "--device",
            paramLabel = "SPEC",
            description =
                    "Where the signals come from. Give it again for each further device. By default, the last real one used on this computer.")
    private List<String> devices = new ArrayList<>();

    @Option(
            names = "--markers",
            paramLabel = "PORT",
            description =
                    "Sends a byte at each block's start and each cue. Add ,box=triggerbox|biosemi|mmbts or ,baud=N ,reset=MS for a trigger box. With lsl in place of a port, the events are a stream for LabRecorder.")
    private String markers = "";

    @Option(
            names = "--resume",
            description =
                    "Goes on with the person's interrupted run, in its own order, from the first block that is not complete. The parts count as one run.")
    private boolean resume;

    @Option(
            names = "--start",
            description = "Begins as soon as the checks pass, and then waits for the participant as usual.")
    private boolean start;

    @Option(names = "--unattended", description = "Waits for nobody, and exits at the end.")
    private boolean unattended;

    @Option(names = "--headless", description = "Unattended, with no window and no sound.")
    private boolean headless;

    @Option(
            names = "--speed",
            paramLabel = "N|max",
            description =
                    "Runs N times as fast, or (unattended) as fast as can be, without sound. For simulated and replayed devices.")
    private String speed = "1";

    @Option(
            names = "--seed",
            paramLabel = "S",
            description = "Fixes all that is random in the run. By default a new one, which the run keeps.")
    private @Nullable Integer seed;

    @Option(
            names = "--enrolment",
            paramLabel = "N",
            description = "The row of a counterbalanced order, from 1. By default, the next.")
    private @Nullable Integer enrolment;

    @Override
    public void run() {
        RunRequest request = request();
        ParticipantId who = new ParticipantId(subject);
        Study study = open(root);
        People people = People.of(study);
        people.requireNotWithdrawn(who);
        if (resume) {
            InterruptedRun interrupted = InterruptedRun.require(
                    people,
                    who,
                    session.isBlank() ? "" : study.protocol().people().session(session));
            interrupted.requireResumable(interrupted.run().info().origin());
            request = request.resuming(interrupted.run());
            terminal()
                    .tell("Resuming " + interrupted.run().described() + " with "
                            + interrupted.next().orElseThrow() + ".");
        }
        if (!session.isBlank()) {
            study.protocol().people().session(session);
        }
        if (headless) {
            recordHeadless(people, who, request);
        } else {
            WindowLauncher.run(study, request, terminal()::warn, run -> report(study, run));
        }
    }

    private RunRequest request() {
        double factor = speed.equalsIgnoreCase("max") ? Double.POSITIVE_INFINITY : Decimals.parse(speed, false);
        boolean attended = !unattended && !headless;
        if (!(factor > 0) || (attended && Double.isInfinite(factor))) {
            throw misuse("--speed takes a number above 0, or max with --unattended or --headless");
        }
        if (enrolment != null && enrolment < 1) {
            throw misuse("--enrolment counts from 1");
        }
        List<String> specs = devices.isEmpty() ? UserSettings.load().devices() : devices;
        if (specs.isEmpty() && !attended) {
            throw misuse("Say where the signals come from, as in --device sim");
        }
        if (devices.isEmpty() && !specs.isEmpty()) {
            terminal().tell("Using this computer's last device: " + String.join(" and ", specs));
        }
        return new RunRequest(
                subject,
                specs,
                markers,
                factor,
                seed == null ? RunRequest.newSeed() : seed,
                enrolment == null ? OptionalInt.empty() : OptionalInt.of(enrolment),
                attended,
                false,
                session,
                details,
                resume,
                start);
    }

    private void recordHeadless(People people, ParticipantId who, RunRequest asked) {
        Study study = people.study();
        try (OpenDevices openDevices = OpenDevices.open(asked, study.protocol(), asked.newClock(), terminal()::tell)) {
            RunRequest request = asked.of(
                    subject,
                    asked.sessionIn(
                            study, people.runs(), who, openDevices.equipment().origin()),
                    details);
            ReadinessCheck disk =
                    ReadinessChecks.disk(study, openDevices.equipment().feeds());
            if (disk.level() == ReadinessCheck.Level.STOP) {
                throw new BadInput(disk.text());
            }
            Stream.of(
                            ReadinessChecks.channels(
                                    study.protocol(), openDevices.equipment().feeds()),
                            ReadinessChecks.subject(people.runs(), who, request.session())
                                    .filter(check -> !resume)
                                    .map(check -> InterruptedRun.of(people, who, request.session())
                                                    .flatMap(InterruptedRun::next)
                                                    .isEmpty()
                                            ? check
                                            : ReadinessCheck.warning(check.text()
                                                    + " To go on with the interrupted run instead, add --resume.")),
                            ReadinessChecks.earlierSession(
                                    study,
                                    people.runs(),
                                    who,
                                    request.session(),
                                    openDevices.equipment().origin()),
                            ReadinessChecks.steps(study, people.runs()),
                            ReadinessChecks.formerId(people, who),
                            ReadinessChecks.allocation(study, who))
                    .flatMap(Optional::stream)
                    .forEach(check -> terminal().warn(check.text()));
            ReadinessChecks.rules(study.protocol(), openDevices.equipment().feeds())
                    .forEach(check -> terminal().warn(check.text()));
            RunExecution execution = request.execution(study, who, openDevices.equipment());
            List<String> notes = openDevices.equipment().origin() == RunInfo.Origin.RECORDED
                    ? List.of("The run was headless: nothing was shown or said to the participant.")
                    : List.of();
            InterruptHandler.guarding(
                    execution, () -> report(study, execution.record(new TerminalDisplay(terminal()), notes)));
        }
    }

    private Run report(Study study, Run run) {
        study.unlistedWarning().ifPresent(terminal()::warn);
        run.info().notesOfLastPart().forEach(note -> terminal().tell("Noted with the run: " + note));
        terminal()
                .say((run.info().ending() == RunInfo.Ending.FINISHED ? "Recorded" : "Stopped early, and kept") + " run "
                        + run.number() + " of " + run.subject().id()
                        + (run.info().visit().equals(Visit.NONE)
                                ? ""
                                : " (" + run.info().visit().words() + ")") + " in " + run.folder() + ".");
        if (run.info().ending() != RunInfo.Ending.FINISHED
                && new InterruptedRun(study, run).next().isPresent()) {
            terminal().tell("To go on with it, give the same command with --resume.");
        }
        return run;
    }
}
