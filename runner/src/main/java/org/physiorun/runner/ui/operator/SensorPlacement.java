package org.physiorun.runner.ui.operator;

import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.Pane;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.scene.shape.Circle;
import javafx.scene.shape.SVGPath;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.runner.ui.widgets.Controls;

/** Pictures of where the electrodes, the belt and the finger clip go. The person is seen from the front. */
final class SensorPlacement {
    private static final double WIDTH = 190;
    private static final String TORSO =
            "M80 2 C80 16 76 22 62 26 L30 36 C18 40 14 50 12 64 L6 124 L28 126 L38 74 C44 104 50 122 46 160 L144 160 C140 122 146 104 152 74 L162 126 L184 124 L178 64 C176 50 172 40 160 36 L128 26 C114 22 110 16 110 2";
    private static final String COLLARBONES = "M54 38 Q72 40 88 44 M136 38 Q118 40 102 44";
    private static final String BELT = "M47 122 Q95 132 143 122 L143 135 Q95 145 47 135 Z";
    private static final String FINGER = "M10 16 L128 16 C150 16 150 42 128 42 L10 42 M52 20 L52 38 M88 20 L88 38";
    private static final String CLIP =
            "M102 6 L156 6 Q164 6 164 14 L164 44 Q164 52 156 52 L102 52 L102 42 L148 42 L148 16 L102 16 Z M164 27 L186 27 L186 31 L164 31 Z";

    private SensorPlacement() {}

    static Node of(List<Channel> channels) {
        VBox box = new VBox(6);
        Pane torso = new Pane(shape(TORSO, "skin"), shape(COLLARBONES, "skin"));
        if (channels.contains(Channel.ECG) || channels.contains(Channel.RESPIRATION)) {
            box.getChildren().add(torso);
        }
        if (channels.contains(Channel.ECG)) {
            torso.getChildren().addAll(electrode("RA", 60, 58), electrode("LA", 130, 58), electrode("RL", 66, 104));
            box.getChildren()
                    .add(Controls.text(
                            "Put RA under their right collarbone, LA under their left, and RL on their lower right ribs.",
                            "quiet",
                            "fine"));
        }
        if (channels.contains(Channel.RESPIRATION)) {
            torso.getChildren().add(shape(BELT, "sensor"));
            box.getChildren()
                    .add(Controls.text(
                            "The belt goes just above the navel, snug when they have breathed out.", "quiet", "fine"));
        }
        if (channels.contains(Channel.PULSE)) {
            box.getChildren()
                    .addAll(
                            new Pane(shape(FINGER, "skin"), shape(CLIP, "sensor")),
                            Controls.text("The clip goes on a warm fingertip. Rest that hand.", "quiet", "fine"));
        }
        box.setMinWidth(WIDTH);
        box.setMaxWidth(WIDTH);
        Controls.visible(box, !box.getChildren().isEmpty());
        return box;
    }

    private static Node shape(String outline, String style) {
        SVGPath path = Controls.styled(new SVGPath(), style);
        path.setContent(outline);
        return path;
    }

    private static Node electrode(String name, double x, double y) {
        StackPane electrode =
                new StackPane(Controls.styled(new Circle(13), "sensor"), Controls.styled(new Label(name), "electrode"));
        electrode.relocate(x - 13, y - 13);
        return electrode;
    }
}
