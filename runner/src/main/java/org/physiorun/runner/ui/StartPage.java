package org.physiorun.runner.ui;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.stage.FileChooser;
import org.physiorun.analysis.indices.Indices;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.library.Library;
import org.physiorun.protocols.plan.RunPlan;
import org.physiorun.protocols.plan.Timeline;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;
import org.physiorun.protocols.yaml.ProtocolFile;
import org.physiorun.runner.setup.UserSettings;

/** The first page: open a study, or make one from a protocol. */
final class StartPage implements Page {
    private final Desk desk;
    private final Notice notice = new Notice();
    private final ComboBox<String> protocols = new ComboBox<>();
    private final Label about = Parts.text("", "quiet");
    private final TableView<Timeline.Entry> timeline = Parts.timeline();
    private final TextField folder = Parts.growing(new TextField());
    private final Parent root;
    private Optional<ProtocolFile> chosen = Optional.empty();

    StartPage(Desk desk) {
        this.desk = desk;
        root = Parts.styled(
                new VBox(
                        12,
                        Parts.text("physiorun", "title"),
                        Parts.text("Run a physiology experiment, from its protocol to its report.", "quiet"),
                        notice.node(),
                        Parts.columns(openCard(), 320, createCard())),
                "page");
        protocols.getSelectionModel().selectFirst();
    }

    @Override
    public Parent node() {
        return root;
    }

    private VBox openCard() {
        VBox card = Parts.card(
                "Open a study",
                Parts.button(
                        "open",
                        "Choose its folder…",
                        () -> desk.chooseFolder("Open a study").ifPresent(this::open)));
        List<Path> recent = UserSettings.load().studies().stream()
                .map(Path::of)
                .filter(Study::exists)
                .toList();
        card.getChildren()
                .add(Parts.text(recent.isEmpty() ? "Studies that you open will be listed here." : "Recent", "quiet"));
        for (Path study : recent) {
            Button button =
                    Parts.button("recent", study.getFileName() + "\n" + study.getParent(), () -> open(study), "recent");
            button.setMinWidth(0);
            button.setMaxWidth(Double.MAX_VALUE);
            card.getChildren().add(button);
        }
        return card;
    }

    private VBox createCard() {
        protocols.setId("protocols");
        protocols.setAccessibleText("Protocol");
        protocols.getItems().addAll(Library.NAMES);
        protocols.setMaxWidth(Double.MAX_VALUE);
        protocols.valueProperty().addListener((property, old, name) -> choose(name));
        folder.setId("folder");
        folder.setAccessibleText("Folder for the new study");
        folder.setOnAction(event -> create());
        return Parts.card(
                "Or make a new one",
                Parts.row(
                        new Label("Protocol"),
                        Parts.growing(protocols),
                        Parts.button("file", "From a file…", this::chooseFile)),
                about,
                timeline,
                Parts.row(
                        new Label("Folder"),
                        folder,
                        Parts.button(
                                "browse",
                                "Browse…",
                                () -> desk.chooseFolder("Where to put the study")
                                        .ifPresent(this::suggest))),
                Parts.row(
                        Rehearsal.control(desk, () -> chosen, this, notice),
                        Parts.growing(new Region()),
                        Parts.button("create", "Make the study", this::create, "accent")));
    }

    private void choose(String fileOrName) {
        try {
            ProtocolFile file = Library.fileOrNamed(fileOrName, Indices.VOCABULARY);
            chosen = Optional.of(file);
            Timeline steps = Timeline.of(RunPlan.of(file.protocol()));
            timeline.getItems().setAll(steps.entries());
            about.setText(file.protocol().description().orElse(file.protocol().title() + ".") + " It takes "
                    + Words.duration(steps.duration()) + ", not counting waits.");
            notice.warning(file.warnings().stream()
                    .map(problem -> problem.in(file.origin()))
                    .collect(Collectors.joining("\n")));
            suggest(Path.of(System.getProperty("user.home"), "physiorun-studies"));
        } catch (BadInput e) {
            chosen = Optional.empty();
            timeline.getItems().clear();
            about.setText("Mend the file, and choose it again.");
            notice.bad(e.getMessage());
        }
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
        File file = chooser.showOpenDialog(desk.window());
        if (file != null) {
            if (!protocols.getItems().contains(file.getPath())) {
                protocols.getItems().add(file.getPath());
            }
            protocols.setValue(file.getPath());
            choose(file.getPath());
        }
    }

    private void create() {
        String typed = folder.getText().strip();
        if (typed.isEmpty()) {
            notice.bad("Name a folder for the study.");
            return;
        }
        chosen.ifPresent(protocol -> Desk.work(
                () -> Study.create(Desk.typedPath(typed), protocol),
                study -> desk.show(new StudyPage(desk, study, Optional.empty())),
                notice::bad));
    }

    private void open(Path root) {
        Desk.work(
                () -> Study.open(root), study -> desk.show(new StudyPage(desk, study, Optional.empty())), notice::bad);
    }
}
