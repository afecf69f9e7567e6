package org.physiorun.runner.ui.widgets;

import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;

/** A line of news on a page. */
public final class NoticeBar {
    private static final double SLOT_HEIGHT = 54;

    private final Label label = Controls.text("");

    public NoticeBar() {
        label.setId("notice");
        label.setMaxWidth(Double.MAX_VALUE);
        clear();
    }

    /** It takes no room while there is no news, so it belongs below the controls. */
    public Node node() {
        return label;
    }

    /** It always takes the same room, so that nothing moves under the pointer. A long message scrolls. */
    public Node slot() {
        ScrollPane slot = Controls.styled(new ScrollPane(label), "plain", "slot");
        slot.setFitToWidth(true);
        slot.setFocusTraversable(false);
        slot.setMinHeight(SLOT_HEIGHT);
        slot.setPrefHeight(SLOT_HEIGHT);
        slot.setMaxHeight(SLOT_HEIGHT);
        return slot;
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

    private void say(String message, String style) {
        String text = WindowWording.of(message);
        List<String> lines = text.lines().toList();
        label.setText(
                lines.size() > 6
                        ? String.join("\n", lines.subList(0, 5)) + "\n… and " + (lines.size() - 5) + " more."
                        : text);
        label.getStyleClass().setAll("label", "notice", style);
        Controls.visible(label, !text.isEmpty());
    }
}
