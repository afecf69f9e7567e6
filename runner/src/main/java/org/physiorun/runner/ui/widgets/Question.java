package org.physiorun.runner.ui.widgets;

import java.util.List;
import java.util.Objects;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** A question that covers its page until it is answered. Escape, like the button that has the focus at first, cancels. */
public final class Question {
    private Question() {}

    /** The page must be the only child of its pane. */
    public static void ask(StackPane page, String heading, List<Node> content, String yes, Runnable action) {
        Node below = page.getChildren().get(0);
        Runnable close = () -> {
            page.getChildren().setAll(below);
            below.setDisable(false);
        };
        Button cancel = Controls.button("cancel", "Cancel", close);
        VBox card = Controls.card(heading, content.toArray(Node[]::new));
        card.getChildren()
                .add(Controls.row(
                        cancel,
                        Controls.growing(new Region()),
                        Controls.button(
                                "confirm",
                                yes,
                                () -> {
                                    close.run();
                                    action.run();
                                },
                                "accent")));
        card.setMaxSize(520, Region.USE_PREF_SIZE);
        StackPane veil = Controls.styled(new StackPane(card), "veil");
        card.lookupAll(".text-field")
                .forEach(field -> ((TextField) field).setOnAction(event -> ((Button) card.lookup("#confirm")).fire()));
        veil.addEventHandler(KeyEvent.KEY_PRESSED, key -> {
            if (key.getCode() == KeyCode.ESCAPE) {
                close.run();
            }
        });
        below.setDisable(true);
        page.getChildren().add(veil);
        card.applyCss();
        Objects.requireNonNullElse(card.lookup(".text-field"), cancel).requestFocus();
    }
}
