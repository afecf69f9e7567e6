package org.physiorun.runner.ui.editor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.physiorun.analysis.indices.Indices;
import org.physiorun.protocols.support.Words;
import org.physiorun.protocols.yaml.editing.ProtocolPart;
import org.physiorun.protocols.yaml.parsing.Key;
import org.physiorun.runner.ui.widgets.Controls;

/** A field for each key of one part of a protocol, with the key's own help. It stays while the text changes under it. */
final class PartForm {
    private final VBox root = new VBox(9);

    /** A change is asked for as a key with what was typed for it. */
    PartForm(ProtocolPart part, BiConsumer<Key<?>, String> change) {
        root.getChildren()
                .addAll(
                        Controls.text(Words.capital(part.shape().name()), "heading"),
                        Controls.text(plain(part.shape().help()), "quiet"));
        part.fields()
                .forEach(key ->
                        root.getChildren().add(field(key, part.typed(key), typed -> change.accept(key, typed))));
    }

    Node node() {
        return root;
    }

    private static String plain(String help) {
        return help.replace("`", "");
    }

    private static Node field(Key<?> key, String value, Consumer<String> change) {
        TextField field = Controls.growing(new TextField(value));
        field.setId("key-" + key.name());
        field.setPromptText("for example " + ProtocolPart.bare(key.example()));
        field.setAccessibleHelp(plain(key.help()));
        field.textProperty().addListener((property, old, typed) -> change.accept(typed));
        Label name = new Label(key.name().replace('_', ' ') + (key.required() ? " *" : ""));
        name.setLabelFor(field);
        name.setMinWidth(135);
        name.setMaxWidth(135);
        name.setWrapText(true);
        HBox row = Controls.row(name, field);
        List<String> words = key.example().startsWith("{")
                ? List.of()
                : key.type().schema(Indices.VOCABULARY).words();
        if (!words.isEmpty()) {
            row.getChildren().add(choices(key, words, field));
        }
        Label help = Controls.text(plain(key.help()), "quiet", "fine");
        VBox.setMargin(help, new Insets(0, 0, 0, 143));
        return new VBox(1, row, help);
    }

    /** In a list, a word is put in, or taken out if it is there. */
    private static Node choices(Key<?> key, List<String> words, TextField field) {
        MenuButton menu = new MenuButton("Choose");
        menu.setId("choose-" + key.name());
        menu.setAccessibleText("Choose " + key.name());
        menu.setMinWidth(Region.USE_PREF_SIZE);
        for (String word : words) {
            MenuItem item = new MenuItem(word
                    + Indices.ALL.stream()
                            .filter(index -> index.name().equals(word))
                            .map(index -> "  (" + index.label() + ")")
                            .findFirst()
                            .orElse(""));
            item.setMnemonicParsing(false);
            item.setOnAction(event -> {
                List<String> chosen =
                        new ArrayList<>(Arrays.stream(field.getText().split(",", -1))
                                .map(String::strip)
                                .filter(each -> key.type().isList() && !each.isEmpty())
                                .toList());
                if (!chosen.remove(word)) {
                    chosen.add(word);
                }
                field.setText(String.join(", ", chosen));
            });
            menu.getItems().add(item);
        }
        return menu;
    }
}
