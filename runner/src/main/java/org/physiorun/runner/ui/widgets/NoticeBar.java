package org.physiorun.runner.ui.widgets;

import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Label;

/** A line of news on a page. It takes no room while there is none. */
public final class NoticeBar {
    private final Label label = Controls.text("");

    public NoticeBar() {
        label.setId("notice");
        label.setMaxWidth(Double.MAX_VALUE);
        clear();
    }

    public Node node() {
        return label;
    }

    public void good(String text) {
        say(text, "good");
    }

    public void warning(String text) {
        say(text, "warn");
    }

    public void bad(String text) {
        say(text, "bad");
    }

    public void clear() {
        say("", "good");
    }

    private void say(String text, String style) {
        List<String> lines = text.lines().toList();
        label.setText(
                lines.size() > 6
                        ? String.join("\n", lines.subList(0, 5)) + "\n… and " + (lines.size() - 5) + " more."
                        : text);
        label.getStyleClass().setAll("label", "notice", style);
        Controls.visible(label, !text.isEmpty());
    }
}
