package org.physiorun.runner.ui.study;

import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.physiorun.analysis.data.Progress;
import org.physiorun.analysis.group.StudyAnalysis;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.plan.RunPlan;
import org.physiorun.protocols.support.Words;
import org.physiorun.protocols.yaml.ProtocolFile;
import org.physiorun.reports.figures.Figure;
import org.physiorun.reports.figures.OutcomeFigures;
import org.physiorun.reports.sentences.ResultSentences;
import org.physiorun.runner.setup.DemoStudy;
import org.physiorun.runner.setup.TemporaryStudy;
import org.physiorun.runner.ui.widgets.Controls;
import org.physiorun.runner.ui.widgets.FigureView;
import org.physiorun.runner.ui.widgets.MainWindow;
import org.physiorun.runner.ui.widgets.TimelineBar;

/** What a protocol is: its question, length, sensors and course, and an example of its result. */
final class ProtocolPreview {
    private static final int EXAMPLE_PEOPLE = 6;

    private final Label title = Controls.text("", "heading");
    private final Label about = Controls.text("");
    private final Label needs = Controls.text("", "quiet");
    private final TimelineBar timeline = new TimelineBar(block -> {});
    private final Label answer = Controls.text("", "quiet");
    private final FigureView figure = Controls.growing(new FigureView());
    private final Button example = Controls.button("example", "Show an example of its result", this::simulate);
    private final VBox root = Controls.growing(new VBox(6, title, about, needs, timeline, example, answer, figure));
    private Optional<ProtocolFile> shown = Optional.empty();

    ProtocolPreview() {
        root.setPrefWidth(1);
    }

    Node node() {
        return root;
    }

    void show(Optional<ProtocolFile> file) {
        shown = file;
        root.setVisible(file.isPresent());
        Controls.visible(example, true);
        answer.setText("");
        figure.show(Optional.empty());
        file.map(ProtocolFile::protocol).ifPresent(protocol -> {
            RunPlan plan = RunPlan.of(protocol);
            title.setText(protocol.title());
            about.setText(protocol.description().orElse(""));
            needs.setText("It takes "
                    + (protocol.blocks().stream()
                                    .anyMatch(block -> block.length().open())
                            ? "as long as you let it"
                            : Words.duration(plan.duration()) + ", not counting waits")
                    + "."
                    + (protocol.channels().isEmpty()
                            ? ""
                            : " Sensors: "
                                    + Words.list(protocol.channels().stream()
                                            .map(Channel::label)
                                            .toList()) + "."));
            timeline.show(plan);
        });
    }

    private void simulate() {
        shown.ifPresent(file -> {
            Controls.visible(example, false);
            answer.setText("Simulating " + EXAMPLE_PEOPLE + " people…");
            MainWindow.work(
                    () -> {
                        try (TemporaryStudy temporary = new TemporaryStudy(file)) {
                            DemoStudy.record(temporary.study(), EXAMPLE_PEOPLE, 1, true, Progress.NONE);
                            return StudyAnalysis.of(temporary.study(), Progress.NONE).outcomes().stream()
                                    .findFirst();
                        }
                    },
                    outcome -> {
                        if (shown.equals(Optional.of(file))) {
                            answer.setText(outcome.map(own -> "Simulated: " + ResultSentences.answer(own))
                                    .orElse("This protocol plans no test."));
                            figure.show(outcome.flatMap(own ->
                                            OutcomeFigures.of(own).stream().findFirst())
                                    .map(Figure::drawing));
                        }
                    },
                    answer::setText);
        });
    }
}
