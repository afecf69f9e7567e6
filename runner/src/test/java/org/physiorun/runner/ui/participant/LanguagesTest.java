package org.physiorun.runner.ui.participant;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Labeled;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.Pane;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.physiorun.analysis.indices.Indices;
import org.physiorun.analysis.indices.LiveMonitor;
import org.physiorun.analysis.study.storage.CaliperReading;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.language.Language;
import org.physiorun.protocols.library.Library;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.plan.RunPlan;
import org.physiorun.runner.cli.Cli;
import org.physiorun.runner.cli.Studies;
import org.physiorun.runner.engine.DisplayState;
import org.physiorun.runner.monitoring.MonitorReading;
import org.testfx.api.FxToolkit;

class LanguagesTest {
    @TempDir
    Path folder;

    private static Stream<String> texts(Node node) {
        return node instanceof Labeled labeled
                ? Stream.of(labeled.getText())
                : node instanceof ScrollPane scroll
                        ? texts(scroll.getContent())
                        : node instanceof Pane pane
                                ? pane.getChildren().stream().flatMap(LanguagesTest::texts)
                                : Stream.empty();
    }

    /** In this language every letter is a #, so any that is left was never looked up. */
    @Test
    void noEnglishIsFixedOnTheParticipantsScreen() throws TimeoutException {
        Language pseudo = new Language(
                "xx",
                Language.english().stream()
                        .collect(Collectors.toMap(phrase -> phrase, phrase -> phrase.replaceAll("[A-Za-z]", "#"))));
        Set<String> seen = new TreeSet<>();
        FxToolkit.registerPrimaryStage();
        FxToolkit.setupFixture(() -> {
            ParticipantView view = new ParticipantView(
                    input -> {},
                    new PreparedStimuli(Optional.empty(), false, Map.of(), List.of(), pseudo),
                    1,
                    () -> 38);
            List<RunPlan.Slot> slots = Library.NAMES.stream()
                    .flatMap(name ->
                            RunPlan.ofEveryBranch(
                                    Library.named(name, Indices.VOCABULARY).protocol())
                                    .slots()
                                    .stream())
                    .toList();
            for (int i = 0; i < slots.size(); i++) {
                view.show(new DisplayState(i, i, 0, slots.get(i), 0, 0, false, "2 × 3", true));
                for (double time : List.of(0.5, 3.0, 7.0, 20.0)) {
                    view.frame(time);
                    texts(view.node()).forEach(seen::add);
                }
            }
            LiveMonitor.ALL.forEach(monitor -> {
                view.feedback(new MonitorReading(monitor.name(), monitor.label(), "5", OptionalDouble.empty()));
                texts(view.node()).forEach(seen::add);
            });
            view.say("Thank you. That is all.");
            texts(view.node()).forEach(seen::add);
        });
        assertThat(seen)
                .hasSizeGreaterThan(80)
                .filteredOn(text -> text.replaceAll("mmHg|LIRR|ARV", "").matches("(?s).*[A-Za-z].*"))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"de", "es", "ja"})
    void aShippedLanguageHasEveryPhraseWithItsBlanks(String code) {
        Language language = Language.named(code, folder);
        assertThat(language.phrases().keySet()).isEqualTo(Language.english());
        assertThat(language.phrases())
                .allSatisfy((english, own) ->
                        assertThat(own.replaceAll("[^{]", "")).isEqualTo(english.replaceAll("[^{]", "")));
        assertThat(language.of("Rest. My own $1 words.")).isEqualTo("Rest. My own $1 words.");
    }

    @Test
    void aLabsOwnFileGoesIntoTheStudyAndOntoTheWorksheet() throws IOException {
        Files.writeString(
                folder.resolve("words_fr.properties"), "\uFEFFworksheet = Fiche : {0}\r\nyourEcg = Votre ECG\r\n");
        Path study = Studies.init(
                folder,
                Studies.TWO_BLOCKS
                        + "language: words_fr.properties\nworksheet: [{question: Pourquoi <b>?, answer: Parce que}]\n");
        Studies.record(study, "Ana");
        Studies.record(study, "Zed");
        Run run = Study.open(study).runs().get(0);
        new CaliperReading("rest", Channel.ECG, 10, 10.8, 0.5, "mV").keep(Study.open(study), run);
        Cli.ok("analyze", study);
        Path sheets = study.resolve("derivatives/physiorun/worksheets");
        assertThat(sheets.resolve("sub-Ana.html"))
                .content(UTF_8)
                .contains(
                        "lang=\"fr\"",
                        "Fiche : Ana",
                        "Votre ECG",
                        "Pourquoi &lt;b&gt;?",
                        ">P<",
                        ">Q<",
                        ">R<",
                        ">S<",
                        ">T<",
                        "0.1 mV",
                        "75.0/min")
                .doesNotContain("Zed", "Parce que");
        assertThat(sheets.resolve("key.html")).content(UTF_8).contains("Parce que", "Zed");
        assertThat(sheets.resolve("sub-Zed.pdf")).isNotEmptyFile();
    }

    @Test
    void withoutARespirationSensorTheWorksheetShowsThePacerAndItsNotesNameNoIndexByItsCode() throws IOException {
        Path study = Studies.init(
                folder,
                Studies.TWO_BLOCKS
                                .replace("{task: work}", "{task: work}, pace: {rate: 6, cues: [bar]}")
                                .replace("[mean_hr]", "[mean_hr, ln_hf, breath_rate]")
                        + "language: de\n");
        Studies.record(study, "Ana");
        Cli.ok("analyze", study);
        assertThat(study.resolve("derivatives/physiorun/worksheets/sub-Ana.html"))
                .content(UTF_8)
                .contains("Taktgeber (aufwärts: einatmen)", "(work): ", "outside the band")
                .doesNotContain("ln_hf", "needs respiration");
    }
}
