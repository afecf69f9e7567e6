package org.physiorun.runner.ui.operator;

import java.util.EnumSet;
import java.util.Set;
import java.util.function.Consumer;
import javafx.event.EventHandler;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.physiorun.runner.engine.RunInput;
import org.physiorun.runner.ui.participant.ParticipantView;

/** Sorts the keys of a run, from either window, between the operator and the participant. */
final class KeyPressRouter implements EventHandler<KeyEvent> {
    private final OperatorConsole console;
    private final ParticipantView view;
    private final StopConfirmation question;
    private final Consumer<RunInput> send;
    private final Runnable toggleConsole;
    private final Set<KeyCode> down = EnumSet.noneOf(KeyCode.class);

    KeyPressRouter(
            OperatorConsole console,
            ParticipantView view,
            StopConfirmation question,
            Consumer<RunInput> send,
            Runnable toggleConsole) {
        this.console = console;
        this.view = view;
        this.question = question;
        this.send = send;
        this.toggleConsole = toggleConsole;
    }

    @Override
    public void handle(KeyEvent key) {
        KeyCode code = key.getCode();
        boolean pressed = key.getEventType() == KeyEvent.KEY_PRESSED;
        // A key that is kept down repeats, and must not answer the next prompt or end a hold.
        boolean repeated = pressed
                && !down.add(code)
                && (code == KeyCode.SPACE || code == KeyCode.ENTER || code == KeyCode.ESCAPE || code.isFunctionKey());
        if (key.getEventType() == KeyEvent.KEY_RELEASED) {
            down.remove(code);
        }
        if (code == KeyCode.SPACE && !repeated) {
            send.accept(pressed ? RunInput.Control.KEY_DOWN : RunInput.Control.KEY_UP);
        }
        if (repeated || route(key, pressed)) {
            key.consume();
        }
    }

    private boolean route(KeyEvent key, boolean pressed) {
        if (question.isOpen() && key.getCode() != KeyCode.F8 && key.getCode() != KeyCode.SPACE) {
            question.key(key);
            return true;
        }
        if (pressed && key.getCode() == KeyCode.F9) {
            toggleConsole.run();
            return true;
        }
        return (pressed && console.press(key)) || (!console.isTyping() && view.key(key));
    }

    /** No window has the keyboard, so a key that is let go would not be seen. */
    void lost() {
        down.clear();
        send.accept(RunInput.Control.KEY_UP);
    }
}
