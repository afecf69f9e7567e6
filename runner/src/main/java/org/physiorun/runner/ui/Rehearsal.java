package org.physiorun.runner.ui;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.control.ChoiceBox;
import org.physiorun.protocols.yaml.ProtocolFile;
import org.physiorun.runner.setup.RunRequest;
import org.physiorun.runner.setup.TemporaryStudy;

/** The control that takes a protocol through the real window with a simulated person, and keeps nothing. */
final class Rehearsal {
    private static final List<Integer> SPEEDS = List.of(1, 5, 20);

    private Rehearsal() {}

    static Node control(Desk desk, Supplier<Optional<ProtocolFile>> protocol, Page back, Notice notice) {
        ChoiceBox<String> speed = new ChoiceBox<>();
        speed.setId("speed");
        speed.setAccessibleText("Speed of the rehearsal");
        SPEEDS.forEach(factor -> speed.getItems().add(factor == 1 ? "at real speed" : factor + " times as fast"));
        speed.getSelectionModel().selectFirst();
        return Parts.row(
                Parts.button(
                        "rehearse",
                        "Rehearse",
                        () -> protocol.get()
                                .ifPresent(file -> start(
                                        desk,
                                        file,
                                        SPEEDS.get(speed.getSelectionModel().getSelectedIndex()),
                                        back,
                                        notice))),
                speed);
    }

    private static void start(Desk desk, ProtocolFile protocol, double speed, Page back, Notice notice) {
        Desk.work(
                () -> new TemporaryStudy(protocol),
                temporary -> desk.show(new SetupPage(desk, temporary.study(), RunRequest.rehearsal(speed), run -> {
                    desk.show(back);
                    notice.good("That was a rehearsal. Nothing was kept.");
                    temporary.close();
                })),
                notice::bad);
    }
}
