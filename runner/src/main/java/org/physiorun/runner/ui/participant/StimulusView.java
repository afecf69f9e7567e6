package org.physiorun.runner.ui.participant;

import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.VBox;
import org.physiorun.runner.engine.DisplayState;
import org.physiorun.runner.ui.widgets.Controls;

/** What the participant sees of one scene. */
public interface StimulusView {
    Node node();

    /** The same scene, with news: a new problem, a pause, or going on. */
    default void update(DisplayState state) {}

    /** Once a frame, with the scene's own time. */
    default void frame(double seconds) {}

    /** A key was pressed or typed, in either window. True if it was used. */
    default boolean key(KeyEvent key) {
        return false;
    }

    default void leave() {}

    static boolean goesOn(KeyEvent key) {
        return key.getEventType() == KeyEvent.KEY_PRESSED
                && (key.getCode() == KeyCode.SPACE || key.getCode() == KeyCode.ENTER);
    }

    static VBox column(Node... nodes) {
        VBox column = Controls.styled(new VBox(nodes), "exhibit");
        column.getChildren()
                .removeIf(node -> node instanceof Label label && label.getText().isEmpty() && label.getId() == null);
        return column;
    }

    /** Text that changes. It keeps its room while it is empty. */
    static Label changing(String id, String style) {
        Label label = Controls.text("", style);
        label.setId(id);
        return label;
    }

    /** It never has the focus, so that a key means one thing only. */
    static Button button(String id, String text, Runnable action) {
        Button button = Controls.button(id, text, action, "choice");
        button.setFocusTraversable(false);
        return button;
    }
}
