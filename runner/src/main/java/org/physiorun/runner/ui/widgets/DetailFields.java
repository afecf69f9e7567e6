package org.physiorun.runner.ui.widgets;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Control;
import javafx.scene.control.TextField;
import javafx.scene.layout.FlowPane;
import org.physiorun.protocols.model.people.ParticipantColumn;

/** A field for each of some columns of participants.tsv: a list where the protocol gives choices, and else text. */
public final class DetailFields {
    private final Map<String, StringProperty> values = new LinkedHashMap<>();
    private final FlowPane pane = new FlowPane(8, 6);

    public DetailFields(List<ParticipantColumn> columns, Runnable changed) {
        for (ParticipantColumn column : columns) {
            StringProperty value = new SimpleStringProperty("");
            Control control;
            if (column.choices().isEmpty()) {
                TextField field = new TextField();
                column.range().ifPresent(range -> field.setPromptText(range.from() + " to " + range.to()));
                field.textProperty().bindBidirectional(value);
                control = field;
            } else {
                ComboBox<String> box = new ComboBox<>();
                box.getItems().addAll(column.choices());
                box.valueProperty().bindBidirectional(value);
                control = box;
            }
            control.setId("detail-" + column.name());
            control.setPrefWidth(124);
            value.addListener((property, old, text) -> changed.run());
            values.put(column.name(), value);
            pane.getChildren().add(Controls.field(column.name(), control));
        }
        Controls.visible(pane, !columns.isEmpty());
    }

    public Node node() {
        return pane;
    }

    public void show(Map<String, String> details) {
        values.forEach((column, value) -> value.set(details.getOrDefault(column, "")));
    }

    public Map<String, String> typed() {
        Map<String, String> typed = new LinkedHashMap<>();
        values.forEach((column, value) ->
                typed.put(column, Objects.requireNonNullElse(value.get(), "").strip()));
        return typed;
    }
}
