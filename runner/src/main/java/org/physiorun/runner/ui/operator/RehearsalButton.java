package org.physiorun.runner.ui.operator;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.control.ChoiceBox;
import org.physiorun.protocols.yaml.ProtocolFile;
import org.physiorun.runner.setup.RunRequest;
import org.physiorun.runner.setup.TemporaryStudy;
import org.physiorun.runner.ui.widgets.Controls;
import org.physiorun.runner.ui.widgets.MainWindow;
import org.physiorun.runner.ui.widgets.NoticeBar;
import org.physiorun.runner.ui.widgets.Page;

/** The control that takes a protocol through the real window with a simulated person, and keeps nothing. */
public final class RehearsalButton {
    private static final List<Integer> SPEEDS = List.of(1, 5, 20);

    private RehearsalButton() {}

    public static Node control(
            MainWindow window, Supplier<Optional<ProtocolFile>> protocol, Page back, NoticeBar notice) {
        ChoiceBox<String> speed = new ChoiceBox<>();
        speed.setId("speed");
        speed.setAccessibleText("Speed of the rehearsal");
        SPEEDS.forEach(factor -> speed.getItems().add(factor == 1 ? "at real speed" : factor + " times as fast"));
        speed.getSelectionModel().selectFirst();
        return Controls.row(
                Controls.button(
                        "rehearse",
                        "Rehearse",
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
                    notice.good("That was a rehearsal. Nothing was kept.");
                    temporary.close();
                })),
                notice::bad);
    }
}
