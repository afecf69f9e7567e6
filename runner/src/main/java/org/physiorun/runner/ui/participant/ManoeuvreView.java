package org.physiorun.runner.ui.participant;

import java.util.function.DoubleSupplier;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.VBox;
import org.physiorun.protocols.language.Language;
import org.physiorun.protocols.model.steps.Activity;
import org.physiorun.protocols.support.Words;

/** The call to blow or to stand up, and then a cross to look at. While blowing, it shows the time left, and the pressure if that is measured. */
final class ManoeuvreView implements StimulusView {
    private static final double STANDING_UP_SECONDS = 5;

    private final Activity.Manoeuvre manoeuvre;
    private final DoubleSupplier mmHg;
    private final Language language;
    private final Label call = StimulusView.changing("call", "big");
    private final Label clock = StimulusView.changing("clock", "huge");
    private final Label hint = StimulusView.changing("hint", "said");
    private final ProgressBar gauge = new ProgressBar(0);
    private final Label reading = StimulusView.changing("reading", "said");
    private final VBox root = StimulusView.column(call, clock, gauge, reading, hint);

    /** The pressure is NaN where nothing measures it. */
    ManoeuvreView(Activity.Manoeuvre manoeuvre, DoubleSupplier mmHg, Language language) {
        this.language = language;
        this.manoeuvre = manoeuvre;
        this.mmHg = mmHg;
        gauge.setId("gauge");
        gauge.setStyle("-fx-pref-width: 20em; -fx-scale-y: 2.5;");
    }

    @Override
    public Node node() {
        return root;
    }

    @Override
    public void frame(double seconds) {
        double left = (manoeuvre instanceof Activity.Valsalva valsalva ? valsalva.strainSeconds() : STANDING_UP_SECONDS)
                - seconds;
        double pressure = left > 0 && manoeuvre instanceof Activity.Valsalva ? mmHg.getAsDouble() : Double.NaN;
        gauge.setVisible(!Double.isNaN(pressure));
        reading.setVisible(gauge.isVisible());
        if (manoeuvre instanceof Activity.Valsalva valsalva) {
            call.setText(language.of(left > 0 ? "Blow, and keep blowing" : "Let go, and breathe normally"));
            clock.setText(left > 0 ? Words.exact(Math.ceil(left)) : "+");
            hint.setText(language.of(left > 0 ? "Stop at once if you feel dizzy." : "Keep still."));
            if (gauge.isVisible()) {
                gauge.setProgress(Math.max(0, pressure / valsalva.mmHg() / 2));
                reading.setText(Math.round(pressure) + " / " + Words.exact(valsalva.mmHg()) + " mmHg "
                        + (pressure < 0.9 * valsalva.mmHg() ? "▲" : pressure > 1.15 * valsalva.mmHg() ? "▼" : "✓"));
            }
        } else {
            call.setText(language.of(left > 0 ? "Stand up now" : "Stand still"));
            clock.setText(left > 0 ? "↑" : "+");
            hint.setText(language.of("If you feel faint, sit down at once."));
        }
    }
}
