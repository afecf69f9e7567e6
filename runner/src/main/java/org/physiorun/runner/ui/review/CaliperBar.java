package org.physiorun.runner.ui.review;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.study.storage.CaliperReading;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.support.Words;
import org.physiorun.reports.sentences.NumberFormats;
import org.physiorun.runner.ui.widgets.Controls;

/** Switches the calipers on, shows what they measure, and keeps a reading for the worksheet. */
final class CaliperBar {
    private final Label words = Controls.text("", "rate");
    private final HBox root;
    private Optional<CaliperReading> reading = Optional.empty();

    /** The first function makes a reading of a span of what is shown. */
    CaliperBar(
            ReviewPlots plots,
            Function<TimeSpan, Optional<CaliperReading>> read,
            Consumer<CaliperReading> keep,
            Runnable forget) {
        CheckBox on = new CheckBox("Calipers");
        on.setId("calipers");
        Button add = Controls.button("keep", "To the worksheet", () -> reading.ifPresent(keep), "small");
        Button clear = Controls.button("forget", "Clear readings", forget, "small");
        on.selectedProperty().addListener((property, old, selected) -> {
            words.setText(selected ? "Drag, or press Home and End. Nothing is edited." : "");
            add.setDisable(true);
            plots.calipers(Optional.<Consumer<TimeSpan>>of(span -> {
                        reading = read.apply(span);
                        add.setDisable(reading.isEmpty());
                        reading.ifPresent(this::show);
                    })
                    .filter(listener -> selected));
        });
        Stream.of(add, clear).forEach(button -> button.visibleProperty().bind(on.selectedProperty()));
        on.setMinWidth(Region.USE_PREF_SIZE);
        root = Controls.row(on, words, Controls.growing(new Region()), add, clear);
    }

    Node node() {
        return root;
    }

    private void show(CaliperReading own) {
        words.setText("Δt " + Words.fixed(own.seconds(), 3) + " s · "
                + (Double.isNaN(own.amplitude())
                        ? ""
                        : "Δ " + NumberFormats.rounded(own.amplitude()) + " " + own.unit() + " · ")
                + NumberFormats.rounded(own.perMinute())
                + (own.channel() == Channel.RESPIRATION ? " breaths/min" : " bpm"));
    }
}
