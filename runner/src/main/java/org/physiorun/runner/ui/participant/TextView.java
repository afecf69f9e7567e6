package org.physiorun.runner.ui.participant;

import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.VBox;
import org.physiorun.protocols.model.steps.Activity;
import org.physiorun.protocols.plan.Scene;
import org.physiorun.protocols.support.Words;
import org.physiorun.runner.ui.widgets.Controls;

/** A timed scene that is only text: a quiet block, a rest, a countdown or a breath-hold. */
final class TextView implements StimulusView {
    private final Scene.Timed scene;
    private final Runnable end;
    private final Label clock;
    private final VBox root;

    TextView(Scene.Timed scene, Runnable end) {
        this.scene = scene;
        this.end = end;
        clock = StimulusView.changing("clock", scene.type() == Scene.Type.COUNTDOWN ? "huge" : "hint");
        if (isHold()) {
            // The length is not shown: it may be random so that it cannot be anticipated.
            root = StimulusView.column(
                    Controls.text(scene.text().isEmpty() ? "Hold your breath" : scene.text(), "big"),
                    StimulusView.button("breathe", "I need to breathe", end),
                    Controls.text("or press the space bar, at any time", "hint"));
        } else if (scene.type() == Scene.Type.COUNTDOWN) {
            root = StimulusView.column(Controls.text(scene.text(), "said"), clock);
        } else if (scene.type() == Scene.Type.BLOCK) {
            root = StimulusView.column(Controls.text("+", "cross"), Controls.text(scene.text(), "long"));
        } else {
            root = StimulusView.column(Controls.text(scene.text(), "said"), clock);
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
        if (isHold() && StimulusView.goesOn(key)) {
            end.run();
        }
        return true;
    }
}
