package org.physiorun.runner.ui.participant;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.physiorun.protocols.model.steps.AnswerFormat;
import org.physiorun.protocols.model.steps.StartedBy;
import org.physiorun.protocols.plan.Scene;
import org.physiorun.runner.ui.widgets.Controls;

/** An instruction, a consent, a question or a wait. A choice is first marked, and then confirmed. */
final class PromptView implements StimulusView {
    private static final int LONG_TEXT = 260;

    private final Scene.Prompt prompt;
    private final Consumer<String> reply;
    private final List<String> choices;
    private final TypedChoice typedChoice;
    private final List<Button> buttons = new ArrayList<>();
    private final TextField typed = new TextField();
    private final Button next;
    private final ScrollPane scroll;
    private final VBox root;
    private int marked = TypedChoice.NONE;

    PromptView(Scene.Prompt prompt, boolean heldKey, Consumer<String> reply) {
        this.prompt = prompt;
        this.reply = reply;
        this.choices = choicesOf(prompt.answers());
        this.typedChoice = new TypedChoice(choices);
        this.next = StimulusView.button(
                "continue", prompt.type() == Scene.Type.START ? "Start" : "Continue", this::confirm);
        String text = prompt.type() == Scene.Type.TROUBLE
                ? "One moment, please."
                : prompt.text().isEmpty() ? "Ready?" : prompt.text();
        Label words = Controls.text(text, text.length() > LONG_TEXT ? "long" : "said");
        scroll = Controls.styled(new ScrollPane(new StackPane(words)), "plain");
        scroll.setFitToWidth(true);
        scroll.setFocusTraversable(false);
        scroll.prefViewportHeightProperty().bind(words.heightProperty().add(4));
        root = StimulusView.column(scroll);
        if (prompt.who() == StartedBy.OPERATOR) {
            root.getChildren()
                    .add(Controls.text(
                            heldKey
                                    ? "Hold the space bar down. Let go at any time to stop."
                                    : "Please wait for the operator.",
                            "hint"));
        } else {
            addAnswers();
        }
    }

    private static List<String> choicesOf(AnswerFormat answers) {
        if (answers instanceof AnswerFormat.Scale scale) {
            return IntStream.rangeClosed(scale.range().from(), scale.range().to())
                    .mapToObj(Integer::toString)
                    .toList();
        }
        return answers instanceof AnswerFormat.Choice choice ? choice.choices() : List.of();
    }

    private void addAnswers() {
        String hint = "or press the space bar";
        if (isTyped()) {
            typed.setId("typed");
            typed.setOnAction(event -> confirm());
            root.getChildren().add(typed);
            Platform.runLater(typed::requestFocus);
            hint = "Type your answer, and press Enter.";
            if (prompt.answers() instanceof AnswerFormat.Quantity quantity) {
                hint = "Type a number from " + quantity.range().from() + " to "
                        + quantity.range().to() + " (" + quantity.unit()
                        + "), and press Enter. Leave it empty if it could not be measured.";
                typed.textProperty()
                        .addListener((property, old, text) -> next.setDisable(
                                !text.isBlank() && quantity.value(text).isEmpty()));
            }
        } else if (!choices.isEmpty()) {
            for (int i = 0; i < choices.size(); i++) {
                int place = i;
                buttons.add(StimulusView.button("choice" + (i + 1), choices.get(i), () -> mark(place)));
            }
            root.getChildren()
                    .add(
                            prompt.answers() instanceof AnswerFormat.Scale scale
                                    ? scale(scale)
                                    : Controls.styled(new FlowPane(buttons.toArray(Node[]::new)), "choices"));
            next.setDisable(true);
            hint = "Choose with a click, a number or the arrow keys. Then press Enter.";
        }
        root.getChildren().addAll(Controls.styled(next, "primary"), Controls.text(hint, "hint"));
    }

    private Node scale(AnswerFormat.Scale scale) {
        buttons.forEach(button -> Controls.styled(button, "point"));
        VBox box = new VBox(
                6,
                new HBox(6, buttons.toArray(Node[]::new)),
                new HBox(
                        16,
                        Controls.text(scale.low(), "hint"),
                        Controls.growing(new Region()),
                        Controls.text(scale.high(), "hint")));
        box.setMaxWidth(Region.USE_PREF_SIZE);
        return box;
    }

    private void mark(int place) {
        if (place >= TypedChoice.NONE && place < choices.size() && !choices.isEmpty()) {
            typedChoice.clear();
            show(place);
        }
    }

    private void show(int place) {
        marked = place;
        buttons.forEach(button -> button.getStyleClass().remove("marked"));
        if (place != TypedChoice.NONE) {
            Controls.styled(buttons.get(place), "marked");
        }
        next.setDisable(place == TypedChoice.NONE);
    }

    private boolean isTyped() {
        return prompt.answers() instanceof AnswerFormat.Free || prompt.answers() instanceof AnswerFormat.Quantity;
    }

    private void confirm() {
        if (!next.isDisable()) {
            reply.accept(choices.isEmpty() ? typed.getText().strip() : choices.get(marked));
        }
    }

    @Override
    public Node node() {
        return root;
    }

    @Override
    public boolean key(KeyEvent key) {
        if (prompt.who() == StartedBy.OPERATOR || isTyped()) {
            return false;
        }
        if (StimulusView.goesOn(key)) {
            confirm();
        } else if (key.getEventType() == KeyEvent.KEY_TYPED
                && TypedChoice.isNumeral(key.getCharacter())
                && !choices.isEmpty()) {
            show(typedChoice.type(key.getCharacter()));
        } else if (key.getEventType() == KeyEvent.KEY_PRESSED) {
            switch (key.getCode()) {
                case LEFT -> mark(Math.max(0, marked - 1));
                case RIGHT -> mark(marked + 1);
                case BACK_SPACE, DELETE -> mark(TypedChoice.NONE);
                case UP, PAGE_UP -> scroll.setVvalue(scroll.getVvalue() - 0.2);
                case DOWN, PAGE_DOWN -> scroll.setVvalue(scroll.getVvalue() + 0.2);
                default -> {}
            }
        }
        return true;
    }
}
