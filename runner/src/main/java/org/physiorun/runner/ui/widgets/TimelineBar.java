package org.physiorun.runner.ui.widgets;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.layout.Pane;
import javafx.scene.paint.Color;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.protocols.plan.RunPlan;
import org.physiorun.protocols.plan.Scene;
import org.physiorun.protocols.support.Words;

/** A run's course as one bar. Blocks are tall and named; other time is a low grey strip. */
public final class TimelineBar extends Pane {
    private static final double HEIGHT = 52;

    private final Canvas canvas = new Canvas();
    private final List<Piece> pieces = new ArrayList<>();
    private double total = 1;
    private String marked = "";

    private record Piece(double from, double seconds, String block) {}

    /** The listener is told the id of a block that is clicked. */
    public TimelineBar(Consumer<String> clicked) {
        canvas.setManaged(false);
        getChildren().add(canvas);
        setMinHeight(HEIGHT);
        setPrefSize(1, HEIGHT);
        layoutBoundsProperty().addListener((property, old, bounds) -> paint());
        setOnMouseClicked(click -> pieces.stream()
                .filter(piece -> piece.from <= click.getX() / getWidth() * total)
                .reduce((earlier, later) -> later)
                .map(Piece::block)
                .filter(block -> !block.isEmpty())
                .ifPresent(clicked));
    }

    public void show(RunPlan plan) {
        pieces.clear();
        total = 0;
        for (Scene scene : plan.scenes()) {
            if (scene instanceof Scene.Timed timed) {
                timed.parts()
                        .forEach(part -> pieces.add(new Piece(
                                total + part.offset().toMillis() / 1e3,
                                part.duration().toMillis() / 1e3,
                                part.block().id())));
                if (timed.parts().isEmpty()) {
                    pieces.add(new Piece(total, timed.seconds(), ""));
                }
                total += timed.seconds();
            }
        }
        setAccessibleText("Timeline of " + Words.duration(plan.duration()) + ": "
                + pieces.stream()
                        .map(Piece::block)
                        .filter(block -> !block.isEmpty())
                        .collect(Collectors.joining(", ")));
        paint();
    }

    public void outline(String block) {
        marked = block;
        paint();
    }

    private void paint() {
        canvas.setWidth(getWidth());
        canvas.setHeight(HEIGHT);
        GraphicsContext pen = canvas.getGraphicsContext2D();
        pen.clearRect(0, 0, getWidth(), HEIGHT);
        for (Piece piece : pieces) {
            double x = getWidth() * piece.from / total;
            double width = Math.max(1, getWidth() * piece.seconds / total - 2);
            boolean block = !piece.block.isEmpty();
            pen.setFill(Color.web(block ? "#CFE5F3" : "#CBD2D9"));
            pen.fillRect(x, block ? 2 : 24, width, block ? 30 : 8);
            pen.setFill(Color.web("#1F2933"));
            pen.fillText(
                    piece.block.substring(0, (int) Math.max(0, Math.min(piece.block.length(), (width - 8) / 7))),
                    x + 5,
                    22);
            if (block && piece.block.equals(marked)) {
                pen.setLineWidth(2);
                pen.strokeRect(x + 1, 2, width - 2, 30);
            }
        }
        if (total > 0 && getWidth() > 0) {
            TracePainter.timeAxis(canvas, new TimeSpan(0, total < 300 ? total : total / 60), total < 300 ? "s" : "min");
        }
    }
}
