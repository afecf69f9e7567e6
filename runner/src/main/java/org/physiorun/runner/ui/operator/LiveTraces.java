package org.physiorun.runner.ui.operator;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import javafx.animation.AnimationTimer;
import javafx.scene.Node;
import javafx.scene.canvas.Canvas;
import javafx.scene.control.Label;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.support.Words;
import org.physiorun.reports.sentences.ResultSentences;
import org.physiorun.runner.monitoring.BufferedDevice;
import org.physiorun.runner.monitoring.LiveSignalQuality;
import org.physiorun.runner.ui.widgets.Controls;
import org.physiorun.runner.ui.widgets.MainWindow;
import org.physiorun.runner.ui.widgets.TracePainter;

/** Each signal as it comes in, with a plain verdict. */
final class LiveTraces {
    private static final long DRAW_NANOS = 80_000_000;
    private static final long JUDGE_NANOS = 1_000_000_000;
    private static final int MOST_SHOWN = 5;

    private final VBox box = new VBox(8);
    private final List<Trace> traces = new ArrayList<>();
    private boolean judging;
    private final AnimationTimer timer = new AnimationTimer() {
        private long drawn;
        private long judged;

        @Override
        public void handle(long now) {
            if (now - drawn > DRAW_NANOS && box.getParent().getParent().isVisible()) {
                drawn = now;
                traces.forEach(Trace::draw);
            }
            if (now - judged > JUDGE_NANOS && !judging) {
                judged = now;
                judge();
            }
        }
    };

    VBox node() {
        return box;
    }

    /** With no device, it stops. */
    void watch(List<BufferedDevice> devices) {
        traces.clear();
        for (BufferedDevice device : devices) {
            IntStream.range(0, device.feed().width()).forEach(column -> traces.add(new Trace(device, column)));
        }
        box.getChildren()
                .setAll(traces.stream().limit(MOST_SHOWN).map(Trace::node).toList());
        if (traces.isEmpty() || traces.size() > MOST_SHOWN) {
            box.getChildren()
                    .add(Controls.text(
                            traces.isEmpty()
                                    ? "No signals."
                                    : "And " + (traces.size() - MOST_SHOWN) + " more, which are recorded too.",
                            "quiet"));
        }
        if (traces.isEmpty()) {
            timer.stop();
        } else {
            timer.start();
        }
    }

    boolean anyBad() {
        return traces.stream().anyMatch(trace -> trace.quality.level() == LiveSignalQuality.Level.BAD);
    }

    private void judge() {
        judging = true;
        List<Trace> now = List.copyOf(traces);
        MainWindow.work(
                () -> now.stream()
                        .map(trace -> trace.device.quality(trace.column))
                        .toList(),
                qualities -> {
                    judging = false;
                    IntStream.range(0, now.size()).forEach(i -> now.get(i).say(qualities.get(i)));
                },
                failure -> judging = false);
    }

    private static final class Trace {
        private final BufferedDevice device;
        private final int column;
        private final double seconds;
        private final Label rate = Controls.styled(new Label(), "rate");
        private final Label words = Controls.text("");
        private final Canvas canvas = new Canvas();
        private final VBox box;
        private LiveSignalQuality quality =
                new LiveSignalQuality(LiveSignalQuality.Level.WAIT, "Waiting for the signal…", "");

        Trace(BufferedDevice device, int column) {
            this.device = device;
            this.column = column;
            Channel channel = device.feed().channels().get(column);
            seconds = channel == Channel.RESPIRATION ? 30 : 6;
            Pane frame = Controls.growing(Controls.styled(new Pane(canvas), "trace"));
            frame.setPrefHeight(20);
            canvas.setManaged(false);
            canvas.widthProperty().bind(frame.widthProperty());
            canvas.heightProperty().bind(frame.heightProperty());
            String name = channel.word().length() == 3 ? channel.name() : ResultSentences.capital(channel.word());
            box = Controls.growing(new VBox(
                    2,
                    Controls.row(
                            Controls.styled(new Label(name), "rate"),
                            Controls.styled(new Label("last " + Words.exact(seconds) + " s"), "quiet"),
                            Controls.growing(new Region()),
                            rate),
                    frame,
                    words));
            say(quality);
        }

        Node node() {
            return box;
        }

        void say(LiveSignalQuality latest) {
            quality = latest;
            rate.setText(latest.rate());
            words.setText(latest.text());
            words.getStyleClass()
                    .setAll("label", "verdict", latest.level().name().toLowerCase(Locale.ROOT));
        }

        void draw() {
            TracePainter.signal(canvas, device.recent(column, seconds), new TimeSpan(-seconds, 0));
        }
    }
}
