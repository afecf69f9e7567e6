package org.physiorun.runner.ui.study;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import javafx.scene.input.TransferMode;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.stage.FileChooser;
import org.physiorun.analysis.indices.Indices;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.library.Library;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.yaml.ProtocolFile;
import org.physiorun.runner.setup.UserSettings;
import org.physiorun.runner.ui.editor.EditorPage;
import org.physiorun.runner.ui.operator.RehearsalButton;
import org.physiorun.runner.ui.widgets.Controls;
import org.physiorun.runner.ui.widgets.MainWindow;
import org.physiorun.runner.ui.widgets.NoticeBar;
import org.physiorun.runner.ui.widgets.Page;

/** The first page: open a study, or make one from a protocol. */
public final class StartPage implements Page {
    private final MainWindow window;
    private final NoticeBar notice = new NoticeBar();
    private final ListView<String> protocols = Controls.styled(new ListView<>(), "dense");
    private final ProtocolPreview preview = new ProtocolPreview();
    private final TextField folder = Controls.growing(new TextField());
    private final Parent root;
    private Optional<ProtocolFile> chosen = Optional.empty();

    public StartPage(MainWindow window) {
        this.window = window;
        root = Controls.styled(
                new VBox(
                        12,
                        Controls.text("physiorun", "title"),
                        Controls.text("Run a physiology experiment, from its protocol to its report.", "quiet"),
                        notice.slot(),
                        Controls.columns(new VBox(16, Controls.growing(openCard()), filesCard()), 270, createCard())),
                "page");
        root.setOnDragOver(drag -> {
            if (drag.getDragboard().hasFiles()) {
                drag.acceptTransferModes(TransferMode.COPY);
            }
        });
        root.setOnDragDropped(drag -> {
            take(drag.getDragboard().getFiles().stream().map(File::toPath).toList());
            drag.setDropCompleted(true);
        });
        protocols.getSelectionModel().selectFirst();
    }

    @Override
    public Parent node() {
        return root;
    }

    private VBox openCard() {
        VBox card = Controls.card(
                "Open a study",
                Controls.button(
                        "open",
                        "Choose its folder…",
                        () -> window.chooseFolder("Open a study").ifPresent(this::open)));
        List<Path> recent = UserSettings.load().studies().stream()
                .map(Path::of)
                .filter(Study::exists)
                .toList();
        card.getChildren()
                .add(Controls.text(
                        recent.isEmpty() ? "Studies that you open will be listed here." : "Recent", "quiet"));
        for (Path study : recent) {
            Button button = Controls.button(
                    "recent", study.getFileName() + "\n" + study.getParent(), () -> open(study), "recent");
            button.setMinWidth(0);
            button.setMaxWidth(Double.MAX_VALUE);
            card.getChildren().add(button);
        }
        return card;
    }

    private VBox filesCard() {
        return Controls.card(
                "Analyse a file",
                Controls.text("An RR list or a recording needs no study. Drop it on this page, or choose it.", "quiet"),
                Controls.button("files", "Choose files…", () -> take(window.chooseFiles("Choose recordings"))));
    }

    /** A study's folder is opened, a protocol is chosen, and anything else is analysed. */
    private void take(List<Path> paths) {
        if (paths.size() == 1 && Study.exists(paths.get(0))) {
            open(paths.get(0));
        } else if (paths.size() == 1 && paths.get(0).toString().matches("(?i).*\\.ya?ml")) {
            choose(paths.get(0).toString());
        } else if (!paths.isEmpty()) {
            window.show(new FilesPage(window, paths));
        }
    }

    private VBox createCard() {
        protocols.setId("protocols");
        protocols.setAccessibleText("Protocol");
        protocols.getItems().addAll(Library.NAMES);
        protocols.setPrefSize(195, 1);
        protocols.setMinWidth(195);
        protocols.getSelectionModel().selectedItemProperty().addListener((property, old, name) -> choose(name));
        folder.setId("folder");
        folder.setAccessibleText("Folder for the new study");
        folder.setOnAction(event -> create());
        return Controls.card(
                "Or make a new one, from a protocol",
                Controls.growing(new HBox(14, protocols, preview.node())),
                Controls.row(
                        new Label("Folder"),
                        folder,
                        Controls.button(
                                "browse",
                                "Browse…",
                                () -> window.chooseFolder("Where to put the study")
                                        .ifPresent(this::suggest))),
                Controls.row(
                        Controls.button("file", "From a file…", this::chooseFile),
                        Controls.button("edit", "Edit…", this::edit),
                        RehearsalButton.control(window, () -> chosen, this, notice),
                        Controls.growing(new Region()),
                        Controls.button("create", "Make the study", this::create, "accent")));
    }

    private void choose(String fileOrName) {
        try {
            use(Library.fileOrNamed(fileOrName, Indices.VOCABULARY));
        } catch (BadInput e) {
            chosen = Optional.empty();
            preview.show(chosen);
            notice.bad(e.getMessage());
        }
    }

    private void use(ProtocolFile file) {
        chosen = Optional.of(file);
        preview.show(chosen);
        notice.warning(file.warnings().stream()
                .map(problem -> problem.in(file.origin()))
                .collect(Collectors.joining("\n")));
        suggest(Path.of(System.getProperty("user.home"), "physiorun-studies"));
    }

    private void edit() {
        chosen.ifPresent(file -> window.show(new EditorPage(window, file, () -> window.show(this), edited -> {
            window.show(this);
            use(edited);
            notice.good("Press Make the study, which keeps your version. Choosing another protocol drops it.");
        })));
    }

    private void suggest(Path parent) {
        String name = chosen.map(file -> file.protocol().name()).orElse("study");
        folder.setText(IntStream.iterate(1, n -> n + 1)
                .mapToObj(n -> parent.resolve(n == 1 ? name : name + "-" + n))
                .filter(path -> !Files.exists(path))
                .findFirst()
                .orElseThrow()
                .toString());
    }

    private void chooseFile() {
        FileChooser chooser = new FileChooser();
        chooser.setTitle("Choose a protocol");
        chooser.getExtensionFilters()
                .addAll(
                        new FileChooser.ExtensionFilter("Protocols", "*.yaml", "*.yml"),
                        new FileChooser.ExtensionFilter("All files", "*"));
        File file = chooser.showOpenDialog(window.window());
        if (file != null) {
            if (!protocols.getItems().contains(file.getPath())) {
                protocols.getItems().add(file.getPath());
            }
            protocols.getSelectionModel().select(file.getPath());
            choose(file.getPath());
        }
    }

    private void create() {
        String typed = folder.getText().strip();
        if (typed.isEmpty()) {
            notice.bad("Name a folder for the study.");
            return;
        }
        chosen.ifPresent(protocol -> MainWindow.work(
                () -> Study.create(MainWindow.typedPath(typed), protocol),
                study -> window.show(new StudyPage(window, study, Optional.empty())),
                notice::bad));
    }

    private void open(Path root) {
        MainWindow.work(
                () -> Study.open(root),
                study -> window.show(new StudyPage(window, study, Optional.empty())),
                notice::bad);
    }
}
