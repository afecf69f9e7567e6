package org.physiorun.runner.ui.participant;

import static java.util.Objects.requireNonNull;

import java.util.function.BooleanSupplier;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.Pane;
import javafx.scene.layout.VBox;
import javafx.scene.shape.Rectangle;
import org.physiorun.protocols.language.Language;
import org.physiorun.protocols.plan.Pacer;
import org.physiorun.runner.ui.widgets.Controls;

/** The breathing bar. Its height is a function of the clock, and never of frames counted. */
final class BreathingBarView implements StimulusView {
    private static final double EMPTY_SHARE = 0.03;

    private final Pacer pacer;
    private final Language language;
    private final BooleanSupplier audible;
    private final Rectangle bar = Controls.styled(new Rectangle(), "breath-bar");
    private final Pane track = Controls.growing(Controls.styled(new Pane(bar), "breath-track"));
    private final Label word = StimulusView.changing("word", "big");
    private final VBox root;

    BreathingBarView(Pacer pacer, String text, BooleanSupplier audible, Language language) {
        this.language = language;
        this.pacer = pacer;
        this.audible = audible;
        bar.setId("bar");
        bar.setManaged(false);
        root = StimulusView.column(Controls.text(text, "long"), track, word);
    }

    @Override
    public Node node() {
        return root;
    }

    /** A pace by voice alone still gets the bar when nothing can be heard. */
    @Override
    public void frame(double seconds) {
        boolean seen = pacer.pace().bar() || !audible.getAsBoolean();
        Controls.visible(track, seen);
        word.setText(
                seen
                        ? language.of(requireNonNull(
                                pacer.pace().words().get(pacer.cueAt(seconds).phase())))
                        : "+");
        double height = track.getHeight() * (EMPTY_SHARE + (1 - EMPTY_SHARE) * pacer.height(seconds));
        bar.setWidth(track.getWidth());
        bar.setHeight(height);
        bar.setY(track.getHeight() - height);
    }
}
