package org.physiorun.runner.ui.review;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.control.ScrollBar;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;
import javafx.scene.layout.Pane;
import javafx.scene.layout.VBox;
import javafx.scene.paint.Color;
import org.jspecify.annotations.Nullable;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.ReviewEdit;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.support.Words;
import org.physiorun.runner.ui.widgets.Controls;
import org.physiorun.runner.ui.widgets.TracePainter;

/** The editor's two plots, on one time axis: the signal with its beats or breaths, and the intervals between them. */
final class ReviewPlots {
    private static final double GRAB_PIXELS = 6;
    private static final double LEAST_SECONDS = 1;
    private static final Color INK = Color.web("#1F2933");
    private static final Color DOUBT = Color.web("#D55E00");
    private static final Color GRID = Color.web("#7B8794");

    private final Canvas top = new Canvas();
    private final Canvas bottom = new Canvas();
    private final ScrollBar bar = new ScrollBar();
    private final Consumer<ReviewEdit> onEdit;
    private final VBox root;
    private @Nullable ReviewChannel table;
    private TimeSpan whole = new TimeSpan(0, 1);
    private TimeSpan block = whole;
    private TimeSpan view = whole;
    private double cursor;
    private double pressedX;
    private Optional<Consumer<TimeSpan>> onMeasure = Optional.empty();
    private double firstLeg = Double.NaN;
    private double secondLeg = Double.NaN;

    ReviewPlots(Consumer<ReviewEdit> onEdit) {
        this.onEdit = onEdit;
        top.setId("signal");
        root = Controls.growing(new VBox(4, frame(top, 300), frame(bottom, 130), bar));
        root.setFocusTraversable(true);
        root.setOnKeyPressed(this::key);
        root.setOnScroll(this::wheel);
        top.setOnMousePressed(press -> {
            pressedX = press.getX();
            root.requestFocus();
        });
        top.setOnMouseReleased(this::release);
        top.setOnMouseDragged(drag ->
                measure(legAt(pressedX), legAt(Math.max(0, Math.min(top.getWidth(), drag.getX())))));
        root.setAccessibleText("The signal with its beats or breaths, over the intervals between them");
        bottom.setOnMouseClicked(click -> look(timeAt(click.getX()), Math.min(view.seconds(), 10)));
        bar.valueProperty().addListener((property, old, from) -> {
            if (Math.abs(from.doubleValue() - view.from()) > 1e-6) {
                look(from.doubleValue() + view.seconds() / 2, view.seconds());
            }
        });
    }

    private Pane frame(Canvas canvas, double height) {
        Pane frame = Controls.growing(Controls.styled(new Pane(canvas), "trace"));
        frame.setPrefHeight(height);
        canvas.setManaged(false);
        canvas.widthProperty().bind(frame.widthProperty());
        canvas.heightProperty().bind(frame.heightProperty());
        frame.layoutBoundsProperty().addListener(size -> Platform.runLater(this::draw));
        return frame;
    }

    Node node() {
        return root;
    }

    /** Goes to the start of a block. */
    void open(TimeSpan recording, TimeSpan take, double seconds) {
        whole = recording.seconds() > 0 ? recording : take;
        block = take;
        look(take.from() + seconds / 2, seconds);
        cursor = take.from();
    }

    void show(ReviewChannel latest) {
        table = latest;
        draw();
    }

    /** While somebody listens, a drag sets the calipers, and edits nothing. */
    void calipers(Optional<Consumer<TimeSpan>> listener) {
        onMeasure = listener;
        firstLeg = Double.NaN;
        secondLeg = Double.NaN;
        draw();
        root.requestFocus();
    }

    /** A leg that comes near a beat or a breath jumps to it, as one pixel beside an R peak is far down its flank. */
    private double legAt(double x) {
        return table == null || !showsAnnotations(table)
                ? timeAt(x)
                : table.annotationNear(timeAt(x), GRAB_PIXELS * view.seconds() / top.getWidth())
                        .orElse(timeAt(x));
    }

    private void measure(double first, double second) {
        onMeasure.ifPresent(listener -> {
            firstLeg = first;
            secondLeg = second;
            if (Math.abs(second - first) > 0) {
                listener.accept(new TimeSpan(Math.min(first, second), Math.max(first, second)));
            }
            draw();
        });
    }

    void zoom(double factor) {
        look(cursor, view.seconds() * factor);
    }

    /** False if there is none left in the block. */
    boolean nextDoubt() {
        OptionalDouble next = table == null
                ? OptionalDouble.empty()
                : Arrays.stream(table.doubts())
                        .filter(time -> time > cursor + 1e-3 && block.contains(time))
                        .findFirst();
        next.ifPresent(time -> look(time, Math.min(view.seconds(), 60)));
        cursor = next.orElse(block.from());
        return next.isPresent();
    }

    private void look(double centre, double seconds) {
        double length = Math.max(LEAST_SECONDS, Math.min(whole.seconds(), seconds));
        double from = Math.max(whole.from(), Math.min(whole.to() - length, centre - length / 2));
        view = new TimeSpan(from, from + length);
        cursor = from + length / 2;
        bar.setMin(Math.min(from, whole.from()));
        bar.setMax(Math.max(from, whole.to() - length));
        bar.setVisibleAmount((bar.getMax() - bar.getMin()) * length / whole.seconds());
        bar.setBlockIncrement(length);
        bar.setUnitIncrement(length / 10);
        bar.setValue(from);
        draw();
    }

    private void key(KeyEvent key) {
        double centre = view.from() + view.seconds() / 2;
        switch (key.getCode()) {
            case LEFT -> look(centre - view.seconds() / (key.isShiftDown() ? 400 : 5), view.seconds());
            case RIGHT -> look(centre + view.seconds() / (key.isShiftDown() ? 400 : 5), view.seconds());
            case UP, PLUS, EQUALS, ADD -> look(centre, view.seconds() / 2);
            case DOWN, MINUS, SUBTRACT -> look(centre, view.seconds() * 2);
            case HOME -> measure(centre, secondLeg);
            case END -> measure(firstLeg, centre);
            case DELETE, BACK_SPACE, INSERT ->
                toggle(
                        centre,
                        key.getCode() == KeyCode.INSERT ? 0 : view.seconds() / 10,
                        key.getCode() == KeyCode.INSERT);
            default -> {
                return;
            }
        }
        key.consume();
    }

    private void wheel(ScrollEvent wheel) {
        double centre = view.from() + view.seconds() / 2;
        if (wheel.isShortcutDown()) {
            double factor = Math.exp(-wheel.getDeltaY() / 120);
            look(timeAt(wheel.getX()) + (centre - timeAt(wheel.getX())) * factor, view.seconds() * factor);
        } else {
            look(centre - (wheel.getDeltaX() + wheel.getDeltaY()) / 400 * view.seconds(), view.seconds());
        }
    }

    private void release(MouseEvent release) {
        if (table == null || onMeasure.isPresent()) {
            return;
        }
        double from = timeAt(pressedX);
        double to = timeAt(Math.max(0, Math.min(top.getWidth(), release.getX())));
        double reach = GRAB_PIXELS * view.seconds() / top.getWidth();
        OptionalDouble mark = table.annotationNear(from, reach);
        if (Math.abs(release.getX() - pressedX) < GRAB_PIXELS / 2) {
            if (showsAnnotations(table)) {
                toggle(from, reach, true);
            } else {
                look(from, view.seconds() / 8);
            }
        } else if (mark.isPresent() && showsAnnotations(table) && !release.isShiftDown()) {
            onEdit.accept(
                    ReviewEdit.of(ReviewEdit.Action.MOVE, table.channel(), mark.getAsDouble(), table.snapped(to)));
        } else {
            onEdit.accept(
                    ReviewEdit.of(ReviewEdit.Action.BAD, table.channel(), Math.min(from, to), Math.max(from, to)));
        }
    }

    private void toggle(double time, double reach, boolean mayAdd) {
        if (table != null) {
            OptionalDouble mark = table.annotationNear(time, reach);
            double at = mark.isPresent() ? mark.getAsDouble() : table.snapped(time);
            if (mark.isPresent() || mayAdd) {
                onEdit.accept(ReviewEdit.of(
                        mark.isPresent() ? ReviewEdit.Action.DELETE : ReviewEdit.Action.ADD, table.channel(), at, at));
            }
        }
    }

    private double timeAt(double x) {
        return view.from() + view.seconds() * x / top.getWidth();
    }

    private double x(double time) {
        return (time - view.from()) / view.seconds() * top.getWidth();
    }

    private double[] inView(double[] times) {
        return Arrays.copyOfRange(
                times, Beats.firstAtOrAfter(times, view.from()), Beats.firstAtOrAfter(times, view.to()));
    }

    private boolean showsAnnotations(ReviewChannel shown) {
        return inView(shown.marks()).length < top.getWidth() / (2 * GRAB_PIXELS);
    }

    private void draw() {
        if (table == null || top.getWidth() < 1) {
            return;
        }
        GraphicsContext pen = top.getGraphicsContext2D();
        pen.clearRect(0, 0, top.getWidth(), top.getHeight());
        table.signal()
                .ifPresent(signal -> TracePainter.signal(top, signal.at(view.seconds() / top.getWidth()), view, true));
        TracePainter.series(
                bottom, table.between(), table.used(), view, table.channel() == Channel.RESPIRATION ? "s" : "ms");
        TimeSpan.ALL
                .without(List.of(block))
                .forEach(outside -> shade(outside, Color.gray(0.4, 0.2), "outside the block"));
        table.unusable()
                .forEach(bad -> shade(
                        bad.span(), DOUBT.deriveColor(0, 1, 1, 0.2), bad.cause().word()));
        pen.setFill(INK);
        for (double mark : showsAnnotations(table) ? inView(table.marks()) : new double[0]) {
            pen.fillOval(x(mark) - 4, 3, 8, 8);
            pen.setGlobalAlpha(0.25);
            pen.fillRect(x(mark) - 0.5, 10, 1, top.getHeight());
            pen.setGlobalAlpha(1);
        }
        pen.setFill(DOUBT);
        Arrays.stream(inView(table.doubts()))
                .map(this::x)
                .mapToLong(Math::round)
                .distinct()
                .forEach(x ->
                        pen.fillPolygon(new double[] {x - 6.0, x + 6.0, (double) x}, new double[] {14, 14, 26}, 3));
        if (onMeasure.isPresent()) {
            pen.fillRect(top.getWidth() / 2, top.getHeight() - 14, 1, 14);
            DoubleStream.of(firstLeg, secondLeg)
                    .filter(Double::isFinite)
                    .forEach(leg -> pen.fillRect(x(leg) - 1, 0, 2, top.getHeight()));
        }
        drawAxis();
    }

    private void shade(TimeSpan span, Color colour, String label) {
        TimeSpan seen = span.intersect(view);
        if (seen.seconds() > 0) {
            GraphicsContext pen = top.getGraphicsContext2D();
            double width = Math.max(1, x(seen.to()) - x(seen.from()));
            pen.setFill(colour);
            pen.fillRect(x(seen.from()), 0, width, top.getHeight());
            pen.setFill(INK);
            pen.fillText(width > 8 * label.length() ? label : "", x(seen.from()) + 4, 42);
        }
    }

    /** Times count from the block's start. */
    private void drawAxis() {
        double step = DoubleStream.of(1, 2, 5, 10, 30, 60, 120, 300, 600, 1800, 3600)
                .filter(seconds -> view.seconds() / seconds < 11)
                .findFirst()
                .orElse(7200);
        GraphicsContext pen = bottom.getGraphicsContext2D();
        for (long tick = (long) Math.max(0, Math.ceil((view.from() - block.from()) / step));
                block.from() + tick * step < view.to();
                tick++) {
            pen.setFill(GRID);
            pen.fillRect(x(block.from() + tick * step), bottom.getHeight() - 14, 1, 14);
            pen.fillText(Words.clock(tick * step), x(block.from() + tick * step) + 4, bottom.getHeight() - 3);
        }
    }
}
