package org.physiorun.runner.ui.operator;

import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.physiorun.runner.ui.widgets.Controls;

/** Asks before a run is stopped. The run goes on meanwhile. */
final class StopConfirmation {
    private final StackPane root;
    private final Button stop;
    private final Label heading = Controls.text("", "heading");
    private Runnable onStop = () -> {};

    StopConfirmation() {
        stop = Controls.button(
                "really-stop",
                "Stop  (Enter)",
                () -> {
                    dismiss();
                    onStop.run();
                },
                "danger");
        Button keepGoing = Controls.button("keep-going", "Keep going  (Esc)", this::dismiss);
        VBox box = Controls.styled(
                new VBox(
                        10,
                        heading,
                        Controls.text(
                                "All that was recorded so far is kept, and the run can be resumed later. An unfinished block is then played again."),
                        Controls.row(keepGoing, Controls.growing(new Region()), stop)),
                "card-box");
        box.setMaxSize(420, Region.USE_PREF_SIZE);
        root = Controls.styled(new StackPane(box), "veil");
        root.setVisible(false);
    }

    Node node() {
        return root;
    }

    void ask(String question, Runnable action) {
        heading.setText(question);
        onStop = action;
        root.setVisible(true);
    }

    boolean isOpen() {
        return root.isVisible();
    }

    private void dismiss() {
        root.setVisible(false);
    }

    void key(KeyEvent key) {
        if (key.getEventType() == KeyEvent.KEY_PRESSED && key.getCode() == KeyCode.ENTER) {
            stop.fire();
        } else if (key.getEventType() == KeyEvent.KEY_PRESSED && key.getCode() == KeyCode.ESCAPE) {
            dismiss();
        }
    }
}
