package org.physiorun.runner.ui;

import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Label;

/** A line of news on a page. It takes no room while there is none. */
final class Notice {
    private final Label label = Parts.text("");

    Notice() {
        label.setId("notice");
        label.setMaxWidth(Double.MAX_VALUE);
        clear();
    }

    Node node() {
        return label;
    }

    void good(String text) {
        say(text, "good");
    }

    void warning(String text) {
        say(text, "warn");
    }

    void bad(String text) {
        say(text, "bad");
    }

    void clear() {
        say("", "good");
    }

    private void say(String text, String style) {
        List<String> lines = text.lines().toList();
        label.setText(
                lines.size() > 6
                        ? String.join("\n", lines.subList(0, 5)) + "\n… and " + (lines.size() - 5) + " more."
                        : text);
        label.getStyleClass().setAll("label", "notice", style);
        Parts.visible(label, !text.isEmpty());
    }
}
