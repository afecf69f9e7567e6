package org.physiorun.runner.ui.editor;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextArea;
import javafx.scene.control.TreeItem;
import javafx.scene.control.TreeView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.physiorun.analysis.indices.Indices;
import org.physiorun.protocols.plan.RunPlan;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;
import org.physiorun.protocols.yaml.BadProtocol;
import org.physiorun.protocols.yaml.ProtocolFile;
import org.physiorun.protocols.yaml.editing.ProtocolPart;
import org.physiorun.protocols.yaml.parsing.Key;
import org.physiorun.protocols.yaml.parsing.MappingType;
import org.physiorun.protocols.yaml.parsing.ProtocolProblem;
import org.physiorun.runner.ui.operator.RehearsalButton;
import org.physiorun.runner.ui.widgets.Controls;
import org.physiorun.runner.ui.widgets.MainWindow;
import org.physiorun.runner.ui.widgets.NoticeBar;
import org.physiorun.runner.ui.widgets.Page;
import org.physiorun.runner.ui.widgets.Question;
import org.physiorun.runner.ui.widgets.TimelineBar;

/** Edits a protocol as a tree of its parts with a form for each, or as its text. Mistakes show as they are made. */
public final class EditorPage implements Page {
    private static final int ROWS_ABOVE = 5;

    private final MainWindow window;
    private final ProtocolDraft draft;
    private final NoticeBar notice = new NoticeBar();
    private final TimelineBar timeline = new TimelineBar(this::selectBlock);
    private final TreeView<ProtocolPart> tree = Controls.growing(new TreeView<>());
    private final ScrollPane form = Controls.growing(Controls.styled(new ScrollPane(), "plain"));
    private final TextArea source = Controls.growing(new TextArea());
    private final CheckBox asText = new CheckBox("Show the text");
    private final MenuButton add = new MenuButton("Add");
    private final Button save;
    private final StackPane root = new StackPane();
    private String selected = "";
    private boolean filling;

    /** The edited protocol is handed over only when it has no mistake. */
    public EditorPage(MainWindow window, ProtocolFile original, Runnable back, Consumer<ProtocolFile> saved) {
        this.window = window;
        this.draft = new ProtocolDraft(original);
        this.save = Controls.button("save", "Save", () -> attempt(() -> saved.accept(draft.file())), "accent");
        Map.of("parts", tree, "source", source, "as-text", asText, "add", add)
                .forEach((id, control) -> control.setId(id));
        tree.setAccessibleText("The protocol's parts");
        tree.getStyleClass().add("dense");
        tree.getSelectionModel().selectedItemProperty().addListener((property, old, item) -> {
            if (!filling && item != null) {
                selected = item.getValue().path();
                showForm();
            }
        });
        form.setFitToWidth(true);
        source.setAccessibleText("The protocol's text");
        source.setStyle("-fx-font-family: monospace;");
        source.textProperty().addListener((property, old, text) -> {
            if (!filling) {
                draft.change("text", text);
                check();
            }
        });
        add.setMinWidth(Region.USE_PREF_SIZE);
        HBox forms = Controls.columns(
                Controls.styled(
                        new VBox(
                                8,
                                tree,
                                Controls.row(
                                        add,
                                        Controls.button("up", "Up", () -> move(false)),
                                        Controls.button("down", "Down", () -> move(true)),
                                        Controls.button(
                                                "remove",
                                                "Remove",
                                                () -> part().ifPresent(part -> change(
                                                        part.removed(),
                                                        part.parent()
                                                                .map(ProtocolPart::path)
                                                                .orElse("")))))),
                        "card-box"),
                390,
                Controls.styled(new VBox(form), "card-box"));
        asText.selectedProperty().addListener((property, old, text) -> {
            Controls.visible(source, text);
            Controls.visible(forms, !text);
            refresh(true);
        });
        Controls.visible(source, false);
        root.getChildren()
                .add(Controls.styled(
                        new VBox(
                                8,
                                timeline,
                                forms,
                                source,
                                notice.slot(),
                                Controls.row(
                                        Controls.button("back", "Cancel", () -> askThen(back)),
                                        Controls.button("undo", "Undo", () -> {
                                            draft.undo();
                                            refresh(true);
                                        }),
                                        asText,
                                        Controls.growing(new Region()),
                                        RehearsalButton.control(window, "Try this step", this::stepAlone, this, notice),
                                        Controls.button("copy", "Save a copy…", this::saveCopy),
                                        save)),
                        "page"));
        refresh(true);
    }

    @Override
    public Parent node() {
        return root;
    }

    @Override
    public void enter() {
        tree.requestFocus();
    }

    @Override
    public void close(MainWindow same) {
        askThen(same::close);
    }

    private void askThen(Runnable leave) {
        if (draft.isChanged() && root.getChildren().size() == 1) {
            Question.ask(
                    root,
                    "Leave without saving?",
                    List.of(Controls.text("Your changes to the protocol would be lost.")),
                    "Leave",
                    leave);
        } else {
            leave.run();
        }
    }

    private void attempt(Runnable action) {
        try {
            action.run();
        } catch (BadInput e) {
            notice.bad(e.getMessage());
        }
    }

    private Optional<ProtocolPart> part() {
        return draft.root()
                .flatMap(top ->
                        top.all().filter(part -> part.path().equals(selected)).findFirst());
    }

    private Optional<ProtocolFile> stepAlone() {
        try {
            return Optional.of(
                    draft.parsed(part().flatMap(ProtocolPart::stepAlone).orElse(draft.text())));
        } catch (BadInput e) {
            notice.bad("Put the mistakes right first. " + e.getMessage());
            return Optional.empty();
        }
    }

    private void saveCopy() {
        attempt(() -> {
            ProtocolFile file = draft.file();
            window.chooseNewFile(file.protocol().name() + ".yaml").ifPresent(path -> {
                try {
                    notice.good("Saved " + Files.writeString(path, file.text()) + ".");
                } catch (IOException e) {
                    throw BadInput.of(path, e);
                }
            });
        });
    }

    private void selectBlock(String id) {
        draft.root()
                .flatMap(top -> top.all()
                        .filter(part -> Stream.of(id, id.replaceFirst("(-\\d+)+$", ""))
                                .anyMatch(own -> part.title().equals("block: " + own)))
                        .findFirst())
                .ifPresent(part -> change(draft.text(), part.path()));
    }

    private void move(boolean later) {
        part().filter(part -> !part.moved(later).equals(draft.text()))
                .ifPresent(part -> change(
                        part.moved(later),
                        part.parent().orElseThrow().pathOf(part.key(), part.place() + (later ? 1 : -1))));
    }

    private void change(String text, String select) {
        draft.change("", text);
        selected = select;
        refresh(true);
    }

    /** What is half typed may be no YAML yet, and is then not taken. */
    private void type(Key<?> key, String typed) {
        part().map(part -> part.with(key, typed))
                .filter(text -> ProtocolPart.of(text, Indices.VOCABULARY)
                        .filter(top -> top.all().anyMatch(part -> part.path().equals(selected)))
                        .isPresent())
                .ifPresentOrElse(
                        text -> {
                            draft.change(selected + key.name(), text);
                            refresh(false);
                        },
                        () -> {
                            save.setDisable(true);
                            notice.bad(Words.quote(key.name()) + " cannot be read yet. Write it as in "
                                    + Words.quote(ProtocolPart.bare(key.example())) + ".");
                        });
    }

    private void refresh(boolean withForm) {
        filling = true;
        source.setText(draft.text());
        draft.root().ifPresent(top -> tree.setRoot(item(top)));
        IntStream.range(0, tree.getExpandedItemCount())
                .filter(row -> tree.getTreeItem(row).getValue().path().equals(selected))
                .findFirst()
                .ifPresent(row -> {
                    tree.getSelectionModel().select(row);
                    tree.scrollTo(Math.max(0, row - ROWS_ABOVE));
                });
        filling = false;
        if (withForm) {
            showForm();
        }
        check();
        if (draft.root().isEmpty()) {
            asText.setSelected(true);
        }
    }

    private static TreeItem<ProtocolPart> item(ProtocolPart part) {
        TreeItem<ProtocolPart> item = new TreeItem<>(part);
        item.setExpanded(true);
        part.children().forEach(child -> item.getChildren().add(item(child)));
        return item;
    }

    private void showForm() {
        add.hide();
        add.getItems().clear();
        part().ifPresent(part -> {
            form.setContent(new PartForm(part, this::type).node());
            timeline.outline(part.title().replaceFirst("^block: ", ""));
            part.parent()
                    .filter(above -> part.place() >= 0)
                    .ifPresent(above -> above.branches().stream()
                            .filter(key -> key.name().equals(part.key()))
                            .forEach(key -> offer("After this", above.path(), key, part.place())));
            part.branches().stream()
                    .filter(key -> key.type().isList() || !part.has(key))
                    .forEach(key -> offer(
                            Words.capital(key.name().replace('_', ' ')), part.path(), key, part.count(key.name()) - 1));
        });
    }

    /** The part is looked up when the item is chosen, as its text may have changed by then. */
    private void offer(String heading, String path, Key<?> key, int after) {
        Menu menu = new Menu(heading);
        for (MappingType<?> kind : key.type().kinds()) {
            MenuItem item = new MenuItem(key.type().kinds().size() == 1 ? heading : Words.capital(kind.name()));
            item.setOnAction(event -> draft.root()
                    .flatMap(top ->
                            top.all().filter(part -> part.path().equals(path)).findFirst())
                    .ifPresent(part -> change(
                            part.adding(key, kind, after),
                            part.pathOf(key.name(), key.type().isList() ? after + 1 : -1))));
            (key.type().kinds().size() == 1 ? add.getItems() : menu.getItems()).add(item);
        }
        if (!menu.getItems().isEmpty()) {
            add.getItems().add(menu);
        }
    }

    private void check() {
        try {
            ProtocolFile file = draft.file();
            timeline.show(RunPlan.of(file.protocol()));
            notice.warning(words(file.warnings()));
            save.setDisable(false);
        } catch (BadProtocol e) {
            notice.bad(words(e.mistakes()));
            save.setDisable(true);
        }
    }

    /** Each under the part that it is in, or its line. */
    private String words(List<ProtocolProblem> problems) {
        List<ProtocolPart> parts = draft.root().stream()
                .filter(top -> !asText.isSelected())
                .flatMap(ProtocolPart::all)
                .toList();
        return problems.stream()
                .map(problem -> parts.stream()
                                .filter(part -> part.line() <= problem.line())
                                .max(Comparator.comparingInt(ProtocolPart::line))
                                .map(part -> Words.capital(part.title()))
                                .orElse("Line " + problem.line())
                        + " – " + problem.message())
                .collect(Collectors.joining("\n"));
    }
}
