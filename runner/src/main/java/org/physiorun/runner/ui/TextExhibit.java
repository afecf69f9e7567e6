package org.physiorun.runner.ui;

import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.VBox;
import org.physiorun.protocols.model.steps.Activity;
import org.physiorun.protocols.plan.Scene;
import org.physiorun.protocols.support.Words;

/** A timed scene that is only text: a quiet block, a rest, a countdown or a breath-hold. */
final class TextExhibit implements Exhibit {
    private final Scene.Timed scene;
    private final Runnable end;
    private final Label clock;
    private final VBox root;

    TextExhibit(Scene.Timed scene, Runnable end) {
        this.scene = scene;
        this.end = end;
        clock = Exhibit.changing("clock", scene.type() == Scene.Type.COUNTDOWN ? "huge" : "hint");
        if (isHold()) {
            // The length is not shown: it may be random so that it cannot be anticipated.
            root = Exhibit.column(
                    Parts.text(scene.text().isEmpty() ? "Hold your breath" : scene.text(), "big"),
                    Exhibit.button("breathe", "I need to breathe", end),
                    Parts.text("or press the space bar, at any time", "hint"));
        } else if (scene.type() == Scene.Type.COUNTDOWN) {
            root = Exhibit.column(
                    Parts.text(scene.text().isEmpty() ? "Get ready to hold your breath" : scene.text(), "said"), clock);
        } else if (scene.type() == Scene.Type.BLOCK) {
            root = Exhibit.column(Parts.text("+", "cross"), Parts.text(scene.text(), "long"));
        } else {
            root = Exhibit.column(Parts.text(scene.text(), "said"), clock);
        }
    }

    private boolean isHold() {
        return scene.activity() instanceof Activity.Hold;
    }

    @Override
    public Node node() {
        return root;
    }

    @Override
    public void frame(double seconds) {
        double left = Math.max(1, Math.ceil(scene.seconds() - seconds));
        clock.setText(
                scene.type() == Scene.Type.COUNTDOWN
                        ? Words.exact(left)
                        : scene.type() == Scene.Type.INSTRUCT ? "" : Words.clock(left));
    }

    @Override
    public boolean key(KeyEvent key) {
        if (isHold() && Exhibit.goesOn(key)) {
            end.run();
        }
        return true;
    }
}
