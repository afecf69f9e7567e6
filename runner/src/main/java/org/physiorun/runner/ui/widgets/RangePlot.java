package org.physiorun.runner.ui.widgets;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.control.TextField;
import javafx.scene.layout.Pane;
import javafx.scene.paint.Color;
import org.physiorun.analysis.data.Recording;
import org.physiorun.analysis.data.TimeSeries;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;

/** A whole recording, on which a range is picked by dragging. The range is that of two text fields, so it can be typed as well. */
public final class RangePlot extends Pane {
    private static final double AXIS = 18;

    private final Canvas canvas = new Canvas();
    private final TextField from;
    private final TextField to;
    private TimeSpan whole = new TimeSpan(0, 1);
    private Consumer<Canvas> content = blank -> {};
    private double anchor = Double.NaN;
    private double dragged;

    public RangePlot(TextField from, TextField to) {
        this.from = from;
        this.to = to;
        setId("range");
        setAccessibleText("The whole recording. Drag to pick a range, or type it under From and To.");
        canvas.setManaged(false);
        getChildren().add(canvas);
        getStyleClass().add("trace");
        setPrefSize(1, 130);
        layoutBoundsProperty().addListener((property, old, bounds) -> paint());
        List.of(from, to).forEach(field -> field.textProperty().addListener((property, old, text) -> paint()));
        setOnMousePressed(mouse -> anchor = dragged = timeAt(mouse.getX()));
        setOnMouseDragged(mouse -> {
            dragged = timeAt(mouse.getX());
            paint();
        });
        setOnMouseReleased(mouse -> pick());
    }

    /** Beats are shown as their intervals, and else the first signal. */
    public void show(Recording recording, Optional<TimeSeries> intervals) {
        whole = recording.span().seconds() > 0 ? recording.span() : new TimeSpan(0, 1);
        Optional<ZoomableSignal> signal = recording.signals().values().stream()
                .findFirst()
                .filter(first -> intervals.isEmpty())
                .map(ZoomableSignal::of);
        content = on -> {
            intervals.ifPresent(ms -> TracePainter.series(on, ms, ms, whole, "ms"));
            signal.ifPresent(own -> TracePainter.signal(on, own.at(whole.seconds() / on.getWidth()), whole));
        };
        paint();
    }

    /** What the two fields say. One that is empty means that end of the recording. */
    public TimeSpan range() {
        return new TimeSpan(
                Controls.number(from).orElse(TimeSpan.ALL.from()),
                Controls.number(to).orElse(TimeSpan.ALL.to()));
    }

    private double timeAt(double x) {
        return whole.from() + whole.seconds() * Math.max(0, Math.min(1, x / getWidth()));
    }

    /** A click without a drag picks everything again. */
    private void pick() {
        boolean all = Math.abs(dragged - anchor) < whole.seconds() / 200;
        TimeSpan picked = new TimeSpan(Math.min(anchor, dragged), Math.max(anchor, dragged));
        anchor = Double.NaN;
        to.setText("");
        from.setText(all ? "" : Words.number(picked.from(), 1));
        to.setText(all ? "" : Words.number(picked.to(), 1));
        paint();
    }

    private void paint() {
        canvas.setWidth(getWidth());
        canvas.setHeight(getHeight());
        GraphicsContext pen = canvas.getGraphicsContext2D();
        pen.clearRect(0, 0, getWidth(), getHeight());
        if (getWidth() < 1) {
            return;
        }
        pen.save();
        pen.scale(1, Math.max(0, 1 - AXIS / getHeight()));
        content.accept(canvas);
        pen.restore();
        DoubleUnaryOperator x = time -> getWidth() * Math.max(0, Math.min(1, (time - whole.from()) / whole.seconds()));
        try {
            TimeSpan range =
                    Double.isNaN(anchor) ? range() : new TimeSpan(Math.min(anchor, dragged), Math.max(anchor, dragged));
            pen.setFill(Color.web("#52606D", 0.3));
            pen.fillRect(0, 0, x.applyAsDouble(range.from()), getHeight() - AXIS);
            pen.fillRect(x.applyAsDouble(range.to()), 0, getWidth(), getHeight() - AXIS);
        } catch (BadInput halfTyped) {
            // The page says what is wrong with it.
        }
        TracePainter.timeAxis(canvas, whole, "s");
    }
}
