package org.physiorun.runner.ui.participant;

import java.util.List;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.layout.Pane;
import javafx.scene.paint.Color;
import javafx.scene.paint.CycleMethod;
import javafx.scene.paint.LinearGradient;
import javafx.scene.paint.Stop;

/** Hills at dusk, with clouds that drift. Nothing in it repeats at a pace that breathing could follow. */
final class CalmSceneView implements StimulusView {
    private static final double FRAME_SECONDS = 0.08;
    private static final int CLOUDS = 7;
    private static final int POINTS = 80;
    private static final List<Color> HILLS = Stream.of("#7C93A8", "#587889", "#3B5F68", "#24464B")
            .map(Color::web)
            .toList();
    private static final LinearGradient SKY = new LinearGradient(
            0,
            0,
            0,
            1,
            true,
            CycleMethod.NO_CYCLE,
            new Stop(0, Color.web("#4D74A3")),
            new Stop(0.4, Color.web("#A9BBD0")),
            new Stop(0.65, Color.web("#F3D3B0")));

    private final Canvas canvas = new Canvas();
    private final Pane root = new Pane(canvas);
    private double drawn = -1;

    CalmSceneView() {
        root.setId("calm");
        canvas.setManaged(false);
        canvas.widthProperty().bind(root.widthProperty());
        canvas.heightProperty().bind(root.heightProperty());
    }

    @Override
    public Node node() {
        return root;
    }

    @Override
    public void frame(double seconds) {
        double width = canvas.getWidth();
        double height = canvas.getHeight();
        if (seconds - drawn < FRAME_SECONDS || width == 0) {
            return;
        }
        drawn = seconds;
        GraphicsContext pen = canvas.getGraphicsContext2D();
        pen.setFill(SKY);
        pen.fillRect(0, 0, width, height);
        pen.setFill(Color.web("#FFF1D6", 0.9));
        pen.fillOval(0.66 * width, 0.43 * height, 0.13 * height, 0.13 * height);
        pen.setFill(Color.web("#FFFFFF", 0.16));
        for (int cloud = 0; cloud < CLOUDS; cloud++) {
            double x = width * ((0.37 * cloud + seconds / (260 + 47 * cloud)) % 1.5 - 0.35);
            double y = height * (0.06 + 0.32 * (0.618 * cloud % 1));
            pen.fillOval(x, y, 0.26 * width, 0.045 * height);
            pen.fillOval(x + 0.06 * width, y - 0.02 * height, 0.15 * width, 0.05 * height);
        }
        for (int hill = 0; hill < HILLS.size(); hill++) {
            pen.setFill(HILLS.get(hill));
            pen.beginPath();
            pen.moveTo(0, height);
            for (int i = 0; i <= POINTS; i++) {
                double along = (double) i / POINTS + seconds * (1 + hill) / 1500;
                pen.lineTo(
                        width * i / POINTS,
                        height
                                * (0.58
                                        + 0.1 * hill
                                        + 0.04 * Math.sin(5.1 * along + 2 * hill)
                                        + 0.018 * Math.sin(13.7 * along + 5 * hill)));
            }
            pen.lineTo(width, height);
            pen.fill();
        }
    }
}
