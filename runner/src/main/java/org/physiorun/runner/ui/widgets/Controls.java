package org.physiorun.runner.ui.widgets;

import java.util.OptionalDouble;
import java.util.function.Function;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.physiorun.analysis.formats.core.Decimals;
import org.physiorun.protocols.plan.Timeline;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;

/** The small pieces that pages are made of. */
public final class Controls {
    private Controls() {}

    public static <N extends Node> N styled(N node, String... classes) {
        node.getStyleClass().addAll(classes);
        return node;
    }

    /** Text that wraps, and is never cut short. */
    public static Label text(String text, String... classes) {
        Label label = styled(new Label(text), classes);
        label.setWrapText(true);
        label.setMinHeight(Region.USE_PREF_SIZE);
        return label;
    }

    public static Button button(String id, String text, Runnable action, String... classes) {
        Button button = styled(new Button(text), classes);
        button.setId(id);
        button.setMnemonicParsing(false);
        button.setMinWidth(Region.USE_PREF_SIZE);
        button.setOnAction(event -> action.run());
        // Enter presses the button that has the focus, as Space does.
        button.addEventHandler(KeyEvent.KEY_PRESSED, key -> {
            if (key.getCode() == KeyCode.ENTER) {
                key.consume();
                button.fire();
            }
        });
        return button;
    }

    public static HBox row(Node... nodes) {
        HBox row = new HBox(8, nodes);
        row.setAlignment(Pos.CENTER_LEFT);
        return row;
    }

    public static <N extends Node> N growing(N node) {
        HBox.setHgrow(node, Priority.ALWAYS);
        VBox.setVgrow(node, Priority.ALWAYS);
        return node;
    }

    /** A control under its name. */
    public static VBox field(String name, Control control) {
        Label label = new Label(name);
        label.setLabelFor(control);
        control.setMaxWidth(Double.MAX_VALUE);
        return new VBox(3, label, control);
    }

    public static VBox card(String heading, Node... content) {
        VBox card = styled(new VBox(10, text(heading, "heading")), "card-box");
        card.getChildren().addAll(content);
        return card;
    }

    /** Two cards side by side, of which the first has a fixed width. */
    public static HBox columns(Region left, double width, Region right) {
        left.setPrefWidth(width);
        left.setMinWidth(width);
        right.setPrefWidth(1);
        return growing(new HBox(16, left, growing(right)));
    }

    public static void visible(Node node, boolean shown) {
        node.setVisible(shown);
        node.setManaged(shown);
    }

    public static <T> TableView<T> table(String empty) {
        TableView<T> table = growing(styled(new TableView<>(), "dense", "striped"));
        table.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_LAST_COLUMN);
        table.setPlaceholder(text(empty, "quiet"));
        table.setPrefHeight(80);
        table.setFocusTraversable(false);
        return table;
    }

    public static <T> void column(TableView<T> table, String heading, double width, Function<T, String> cell) {
        TableColumn<T, String> column = new TableColumn<>(heading);
        column.setCellValueFactory(row -> new ReadOnlyStringWrapper(cell.apply(row.getValue())));
        column.setPrefWidth(width);
        column.setMinWidth(width);
        column.setSortable(false);
        column.setReorderable(false);
        table.getColumns().add(column);
    }

    public static TableView<Timeline.Entry> timeline() {
        TableView<Timeline.Entry> table = table("");
        column(table, "At", 75, Timeline.Entry::clock);
        column(table, "Lasts", 115, Timeline.Entry::length);
        column(table, "Step", 200, Timeline.Entry::what);
        return table;
    }

    /** Empty for an empty field. A decimal comma will do. */
    public static OptionalDouble number(TextField field) {
        double value = Decimals.parse(field.getText().strip().replace(',', '.'), false);
        if (Double.isNaN(value) && !field.getText().isBlank()) {
            throw new BadInput(
                    Words.quote(field.getText()) + " is not a number. Write the number alone, without a unit.");
        }
        return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
    }
}
