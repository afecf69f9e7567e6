package org.physiorun.runner.ui.widgets;

import java.awt.geom.PathIterator;
import java.util.Optional;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.layout.Pane;
import javafx.scene.paint.Color;
import javafx.scene.shape.StrokeLineCap;
import javafx.scene.shape.StrokeLineJoin;
import javafx.scene.text.Font;
import javafx.scene.text.TextAlignment;
import org.physiorun.reports.figures.Drawing;

/** A report's figure in the window, as large as its room allows. */
public final class FigureView extends Pane {
    private final Canvas canvas = new Canvas();
    private Optional<Drawing> shown = Optional.empty();

    public FigureView() {
        canvas.setManaged(false);
        getChildren().add(canvas);
        setPrefSize(1, 1);
        layoutBoundsProperty().addListener((property, old, bounds) -> paint());
    }

    public void show(Optional<Drawing> drawing) {
        shown = drawing;
        setAccessibleText(drawing.map(Drawing::description).orElse(""));
        paint();
    }

    private void paint() {
        canvas.setWidth(getWidth());
        canvas.setHeight(getHeight());
        GraphicsContext pen = canvas.getGraphicsContext2D();
        pen.setTransform(1, 0, 0, 1, 0, 0);
        pen.clearRect(0, 0, getWidth(), getHeight());
        shown.ifPresent(drawing -> {
            double scale = Math.min(getWidth() / drawing.width(), getHeight() / drawing.height());
            pen.setTransform(scale, 0, 0, scale, (getWidth() - scale * drawing.width()) / 2, 0);
            pen.setLineCap(StrokeLineCap.ROUND);
            pen.setLineJoin(StrokeLineJoin.ROUND);
            drawing.outlines().forEach(outline -> paint(pen, outline));
            pen.setFill(Color.web("#1F2933"));
            for (Drawing.Label label : drawing.labels()) {
                pen.setFont(Font.font(label.size() - 1.0));
                pen.setTextAlign(label.centred() ? TextAlignment.CENTER : TextAlignment.LEFT);
                pen.fillText(label.text(), label.x(), label.y());
            }
        });
    }

    private static void paint(GraphicsContext pen, Drawing.Outline outline) {
        int argb = outline.argb();
        Color colour = Color.rgb(argb >> 16 & 255, argb >> 8 & 255, argb & 255, (argb >>> 24) / 255.0);
        pen.beginPath();
        float[] point = new float[6];
        for (PathIterator path = outline.path().getPathIterator(null); !path.isDone(); path.next()) {
            switch (path.currentSegment(point)) {
                case PathIterator.SEG_MOVETO -> pen.moveTo(point[0], point[1]);
                case PathIterator.SEG_CLOSE -> pen.closePath();
                default -> pen.lineTo(point[0], point[1]);
            }
        }
        if (outline.stroke() == 0) {
            pen.setFill(colour);
            pen.fill();
        } else {
            pen.setStroke(colour);
            pen.setLineWidth(outline.stroke());
            pen.stroke();
        }
    }
}
