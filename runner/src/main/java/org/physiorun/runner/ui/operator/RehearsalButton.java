package org.physiorun.runner.ui.operator;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.ChoiceBox;
import javafx.scene.layout.VBox;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.analysis.study.transactions.Disk;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.yaml.ProtocolFile;
import org.physiorun.runner.setup.RunRequest;
import org.physiorun.runner.setup.TemporaryStudy;
import org.physiorun.runner.ui.widgets.Controls;
import org.physiorun.runner.ui.widgets.MainWindow;
import org.physiorun.runner.ui.widgets.NoticeBar;
import org.physiorun.runner.ui.widgets.Page;

/** The control that takes a protocol through the real window with a simulated person. Only what a real sensor recorded is kept. */
public final class RehearsalButton {
    private static final List<Integer> SPEEDS = List.of(1, 5, 20);

    private RehearsalButton() {}

    public static Node control(
            MainWindow window, Supplier<Optional<ProtocolFile>> protocol, Page back, NoticeBar notice) {
        return control(window, "Rehearse", protocol, back, notice);
    }

    public static Node control(
            MainWindow window, String name, Supplier<Optional<ProtocolFile>> protocol, Page back, NoticeBar notice) {
        ChoiceBox<String> speed = new ChoiceBox<>();
        speed.setId("speed");
        speed.setAccessibleText("Speed of the rehearsal");
        SPEEDS.forEach(factor -> speed.getItems().add(factor == 1 ? "at real speed" : factor + " times as fast"));
        speed.getSelectionModel().selectFirst();
        return Controls.row(
                Controls.button(
                        "rehearse",
                        name,
                        () -> protocol.get()
                                .ifPresent(file -> start(
                                        window,
                                        file,
                                        SPEEDS.get(speed.getSelectionModel().getSelectedIndex()),
                                        back,
                                        notice))),
                speed);
    }

    private static void start(MainWindow window, ProtocolFile protocol, double speed, Page back, NoticeBar notice) {
        MainWindow.work(
                () -> new TemporaryStudy(protocol),
                temporary -> window.show(new SetupPage(window, temporary.study(), RunRequest.rehearsal(speed), run -> {
                    window.show(back);
                    if (run.filter(made -> made.info().origin() == RunInfo.Origin.RECORDED)
                            .isPresent()) {
                        offerToKeep(window, temporary, back, notice);
                    } else {
                        notice.good("That was a rehearsal. Nothing was kept.");
                        temporary.close();
                    }
                })),
                notice::bad);
    }

    /** It is kept before the question is asked, so that closing the window loses nothing. */
    private static void offerToKeep(MainWindow window, TemporaryStudy temporary, Page back, NoticeBar notice) {
        Path kept;
        try {
            kept = temporary.keepIn(MainWindow.typedPath("physiorun-rehearsals"));
        } catch (BadInput e) {
            notice.bad(e.getMessage() + " The recording is still in "
                    + temporary.study().root() + ".");
            return;
        }
        Button keep = Controls.button(
                "keep",
                "Keep it",
                () -> {
                    window.show(back);
                    notice.good("The rehearsal is kept as a study of its own, in " + kept + ".");
                },
                "accent");
        Button discard = Controls.button(
                "discard",
                "Delete it",
                () -> {
                    window.show(back);
                    try {
                        Disk.delete(kept);
                        notice.good("That was a rehearsal. Nothing was kept.");
                    } catch (IOException e) {
                        notice.bad(BadInput.of(kept, e).getMessage());
                    }
                },
                "danger",
                "button-outlined");
        Parent root = Controls.styled(
                new VBox(
                        12,
                        Controls.text("Keep this recording?", "title"),
                        Controls.text(
                                "That was a rehearsal, but a real sensor recorded it. It is not part of your study. It can stay as a study of its own, in "
                                        + kept + "."),
                        Controls.row(keep, discard)),
                "page");
        window.show(() -> root);
        keep.requestFocus();
    }
}
