package org.physiorun.runner.ui.widgets;

import javafx.scene.Parent;

/** What the window shows at one time. */
public interface Page {
    Parent node();

    /** It is now in the window. */
    default void enter() {}

    /** It lets go of whatever it has opened. */
    default void leave() {}

    /** The user has asked to close the window. */
    default void close(MainWindow window) {
        window.close();
    }
}
