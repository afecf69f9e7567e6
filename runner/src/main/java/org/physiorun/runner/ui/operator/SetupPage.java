package org.physiorun.runner.ui.operator;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.physiorun.analysis.study.people.People;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.runner.engine.RunEquipment;
import org.physiorun.runner.setup.OpenDevices;
import org.physiorun.runner.setup.ReadinessCheck;
import org.physiorun.runner.setup.ReadinessChecks;
import org.physiorun.runner.setup.RunRequest;
import org.physiorun.runner.sound.SoundCardOutput;
import org.physiorun.runner.time.Clock;
import org.physiorun.runner.ui.participant.PreparedStimuli;
import org.physiorun.runner.ui.widgets.Controls;
import org.physiorun.runner.ui.widgets.MainWindow;
import org.physiorun.runner.ui.widgets.NoticeBar;
import org.physiorun.runner.ui.widgets.Page;
import org.physiorun.runner.ui.widgets.WindowWording;

/** Before a run: who, on what device, and whether everything that could fail later works now. */
public final class SetupPage implements Page, DevicePicker.Owner {
    private final MainWindow window;
    private final Study study;
    private final Consumer<Optional<Run>> after;
    private final Clock clock;
    private final NoticeBar notice = new NoticeBar();
    private final ParticipantForm form;
    private final DevicePicker picker;
    private final LiveTraces traces = new LiveTraces();
    private final VBox checkList = new VBox(6);
    private final Button soundTest = Controls.button("sound", "Play a test sound", this::playTest);
    private final Button start = Controls.button("start", "Start", this::start, "accent");
    private final Parent root;
    private RunRequest request;

    private Optional<ReadinessCheck> changedSteps = Optional.empty();
    private List<ReadinessCheck> deviceChecks = List.of();
    private @Nullable OpenDevices openDevices;
    private @Nullable PreparedStimuli stimuli;
    private boolean left;
    private boolean peopleRead;
    private boolean warnedOfSignal;

    /**
     * Makes the page.
     *
     * @param after is given the saved run, or nothing if the user went back
     */
    public SetupPage(MainWindow window, Study study, RunRequest request, Consumer<Optional<Run>> after) {
        this.window = window;
        this.study = study;
        this.request = request;
        this.after = after;
        this.clock = window.outside().clocks().apply(request);
        this.picker = new DevicePicker(request, study.protocol().channels(), this);
        this.form = new ParticipantForm(study, request, this::refresh, start::fire);
        ScrollPane scroll = Controls.growing(Controls.styled(new ScrollPane(checkList), "plain"));
        scroll.setFitToWidth(true);
        scroll.setPrefHeight(60);
        VBox who = Controls.card(
                "Participant",
                form.node(),
                Controls.text("Device", "heading"),
                picker.node(),
                Controls.row(Controls.text("Checks", "heading"), Controls.growing(new Region()), soundTest),
                scroll);
        root = Controls.styled(
                new VBox(
                        12,
                        Controls.row(
                                Controls.text("Get ready: " + study.protocol().title(), "title"),
                                Controls.growing(new Region()),
                                rehearsalBanner(request.rehearsal())),
                        notice.slot(),
                        Controls.columns(
                                who,
                                440,
                                Controls.card(
                                        "Signals",
                                        Controls.growing(new HBox(
                                                16,
                                                Controls.growing(traces.node()),
                                                SensorPlacement.of(
                                                        study.protocol().channels()))))),
                        Controls.row(
                                Controls.button("back", "Back", () -> after.accept(Optional.empty())),
                                Controls.growing(new Region()),
                                start)),
                "page");
    }

    @Override
    public Parent node() {
        return root;
    }

    @Override
    public void enter() {
        form.focus();
        refresh();
        prepareStimuli();
        MainWindow.work(
                () -> People.of(study),
                known -> {
                    changedSteps = ReadinessChecks.steps(study, known.runs());
                    peopleRead = true;
                    form.know(known);
                    settle();
                },
                this::fail);
        if (!request.devices().isEmpty()) {
            connect(request.devices(), request.markers(), List.of());
        }
    }

    private void prepareStimuli() {
        MainWindow.work(
                () -> PreparedStimuli.prepare(study.protocolFile(), clock),
                ready -> {
                    stimuli = ready;
                    settle();
                },
                this::fail);
    }

    @Override
    public void leave() {
        left = true;
        disconnect();
        if (stimuli != null) {
            stimuli.close();
            stimuli = null;
        }
    }

    @Override
    public void disconnect() {
        traces.watch(List.of());
        if (openDevices != null) {
            openDevices.close();
            openDevices = null;
        }
        deviceChecks = List.of();
        refresh();
    }

    @Override
    public void connect(List<String> devices, String markers, List<String> advice) {
        disconnect();
        notice.clear();
        picker.busy(true);
        RunRequest asked = request.with(devices, markers);
        List<ReadinessCheck> checks = new CopyOnWriteArrayList<>(
                advice.stream().map(ReadinessCheck::warning).toList());
        MainWindow.work(
                () -> {
                    OpenDevices opened = OpenDevices.open(
                            asked, study.protocol(), clock, line -> checks.add(ReadinessCheck.warning(line)));
                    ReadinessChecks.channels(
                                    study.protocol(), opened.equipment().feeds())
                            .ifPresent(checks::add);
                    // These come first, since somebody's safety may be thought to rest on them.
                    checks.addAll(
                            0,
                            ReadinessChecks.rules(
                                    study.protocol(), opened.equipment().feeds()));
                    checks.add(ReadinessChecks.disk(study, opened.equipment().feeds()));
                    opened.preview();
                    return opened;
                },
                opened -> {
                    picker.busy(false);
                    request = asked;
                    openDevices = opened;
                    deviceChecks = checks;
                    traces.watch(opened.devices());
                    settle();
                },
                failure -> {
                    picker.busy(false);
                    fail(failure);
                });
    }

    /** Slow work has come back, perhaps after the user has left. */
    private void settle() {
        if (left) {
            leave();
            return;
        }
        refresh();
        if ((!request.attended() || (request.startAtOnce() && form.isAsAsked()))
                && peopleRead
                && openDevices != null
                && stimuli != null) {
            Optional<ReadinessCheck> obstacle = checks().stream()
                    .filter(check -> check.level() == ReadinessCheck.Level.STOP)
                    .findFirst();
            obstacle.ifPresentOrElse(this::notStarted, () -> {
                checks().stream()
                        .filter(check -> check.level() == ReadinessCheck.Level.WARNING)
                        .forEach(check -> window.outside().warn().accept(check.text()));
                warnedOfSignal = true;
                start();
            });
        }
    }

    /** An operator sees the obstacle among the checks, and can put it right. */
    private void notStarted(ReadinessCheck obstacle) {
        if (request.attended()) {
            window.outside().warn().accept("The run has not begun. " + obstacle.text());
        } else {
            fail(obstacle.text());
        }
    }

    @Override
    public void fail(String text) {
        if (request.attended()) {
            notice.bad(text);
        } else {
            window.close(Optional.of(text));
        }
    }

    private List<ReadinessCheck> checks() {
        List<ReadinessCheck> checks = new ArrayList<>(form.checks(Optional.ofNullable(openDevices)
                .map(devices -> devices.equipment().origin())));
        changedSteps.ifPresent(checks::add);
        if (openDevices == null) {
            checks.add(ReadinessCheck.stop("Choose a device, and connect it."));
        } else if (openDevices.equipment().origin() != RunInfo.Origin.RECORDED) {
            checks.add(ReadinessCheck.warning("These signals are "
                    + openDevices.equipment().origin().name().toLowerCase(Locale.ROOT)
                    + ". They are not the participant's."));
        }
        checks.addAll(deviceChecks);
        checks.addAll(
                stimuli == null ? List.of(ReadinessCheck.warning("Preparing sounds and videos…")) : stimuli.checks());
        return checks;
    }

    private void refresh() {
        List<ReadinessCheck> checks = checks();
        checkList
                .getChildren()
                .setAll(checks.stream()
                        .sorted(Comparator.comparing(ReadinessCheck::level).reversed())
                        .map(SetupPage::line)
                        .toList());
        start.setDisable(!peopleRead
                || stimuli == null
                || checks.stream().anyMatch(check -> check.level() == ReadinessCheck.Level.STOP));
        start.setText(stimuli != null && stimuli.soundMissing() ? "Start without sound" : "Start");
        soundTest.setDisable(stimuli == null || (stimuli.speaker().isEmpty() && !stimuli.soundMissing()));
        soundTest.setText(stimuli != null && stimuli.soundMissing() ? "Look for sound again" : "Play a test sound");
    }

    static Label rehearsalBanner(boolean shown) {
        Label banner =
                Controls.styled(new Label("Rehearsal: this is not added to the study"), "notice", "warn", "heading");
        banner.setMinWidth(Region.USE_PREF_SIZE);
        Controls.visible(banner, shown);
        return banner;
    }

    private static Node line(ReadinessCheck check) {
        Label sign = switch (check.level()) {
            case GOOD -> Controls.text("✓", "sign", "good");
            case WARNING -> Controls.text("!", "sign", "warn");
            case STOP -> Controls.text("✕", "sign", "bad");
        };
        return new HBox(8, sign, Controls.text(WindowWording.of(check.text())));
    }

    private void playTest() {
        if (stimuli != null && stimuli.soundMissing()) {
            stimuli.close();
            stimuli = null;
            refresh();
            prepareStimuli();
        } else if (stimuli != null) {
            stimuli.speaker().ifPresent(speaker -> speaker.play(SoundCardOutput.TEST));
        }
    }

    private void start() {
        if (openDevices == null || stimuli == null) {
            return;
        }
        if (request.attended() && traces.anyBad() && !warnedOfSignal) {
            warnedOfSignal = true;
            notice.warning("A signal is not good yet. Fix it, or press Start again to record it as it is.");
            return;
        }
        try {
            RunEquipment equipment =
                    stimuli.speaker().map(openDevices.equipment()::with).orElse(openDevices.equipment());
            RunRequest filled = form.filled(request);
            RunPage run = new RunPage(
                    window,
                    filled.execution(study, new ParticipantId(filled.subject()), equipment),
                    openDevices,
                    stimuli,
                    request.rehearsal(),
                    after);
            openDevices = null;
            stimuli = null;
            window.show(run);
        } catch (BadInput e) {
            fail(e.getMessage());
        }
    }
}
