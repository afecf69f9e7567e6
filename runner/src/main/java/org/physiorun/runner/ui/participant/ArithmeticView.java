package org.physiorun.runner.ui.participant;

import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.VBox;
import org.physiorun.protocols.language.Language;
import org.physiorun.protocols.model.steps.Arithmetic;
import org.physiorun.runner.engine.DisplayState;
import org.physiorun.runner.ui.widgets.Controls;

/** Mental arithmetic. It takes the keys itself, so that it works whichever window has the focus. */
final class ArithmeticView implements StimulusView {
    private static final int MOST_DIGITS = 13;
    private static final double WRONG_SECONDS = 1.5;

    private final String wrong;
    private final Consumer<String> reply;
    private final Label problem = StimulusView.changing("problem", "huge");
    private final Label answer = StimulusView.changing("answer", "entry");
    private final Label message = StimulusView.changing("message", "wrong");
    private final VBox root;
    private double seconds;
    private double wrongUntil;
    private boolean answered;

    ArithmeticView(Arithmetic arithmetic, String text, Consumer<String> reply, Language language) {
        this.wrong = language.of(arithmetic.wrong());
        this.reply = reply;
        root = StimulusView.column(
                Controls.text(text, "long"),
                problem,
                answer,
                message,
                Controls.text("Type the answer, and press Enter.", "hint"));
    }

    @Override
    public Node node() {
        return root;
    }

    @Override
    public void update(DisplayState state) {
        problem.setText(state.problem());
        if (answered) {
            wrongUntil = state.wrong() ? seconds + WRONG_SECONDS : 0;
            answered = false;
        }
    }

    @Override
    public void frame(double now) {
        seconds = now;
        message.setText(now < wrongUntil ? wrong : "");
    }

    @Override
    public boolean key(KeyEvent key) {
        String typed = answer.getText();
        if (key.getEventType() == KeyEvent.KEY_TYPED
                && TypedChoice.isNumeral(key.getCharacter())
                && typed.length() < MOST_DIGITS) {
            answer.setText(typed + key.getCharacter());
        } else if (key.getEventType() == KeyEvent.KEY_PRESSED && !typed.isEmpty()) {
            if (key.getCode() == KeyCode.BACK_SPACE) {
                answer.setText(typed.substring(0, typed.length() - 1));
            } else if (key.getCode() == KeyCode.ENTER) {
                answered = true;
                answer.setText("");
                reply.accept(typed);
            }
        }
        return true;
    }
}
