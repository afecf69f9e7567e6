package org.physiorun.runner;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.physiorun.analysis.indices.IndexTransforms;
import org.physiorun.analysis.indices.Indices;
import org.physiorun.analysis.indices.PlotViews;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.indices.core.IndexSetting;
import org.physiorun.analysis.indices.core.ValidityCondition;
import org.physiorun.analysis.stats.Procedure;
import org.physiorun.protocols.library.Library;
import org.physiorun.protocols.support.Words;
import org.physiorun.protocols.yaml.LanguageReference;
import org.physiorun.protocols.yaml.ProtocolFile;

/** The parts of the manual that are made from declarations. Run with -Ddocs.write=true to write them again. */
class DocsTest {
    private static final String MARK = "<!-- Made from the declarations in the code: see DocsTest. -->\n\n";

    private static void holds(String page, String generated) throws IOException {
        Path file = Path.of("..", "docs", page);
        String text = Files.readString(file);
        String expected = text.substring(0, text.indexOf(MARK) + MARK.length()) + generated.strip() + "\n";
        if (Boolean.getBoolean("docs.write")) {
            Files.writeString(file, expected);
        }
        assertThat(file).content(UTF_8).isEqualTo(expected);
    }

    @Test
    void theLanguagePageListsEveryKey() throws IOException {
        holds("protocol-reference.md", LanguageReference.markdown());
    }

    @Test
    void theMethodsPageListsEveryIndex() throws IOException {
        String indices = Indices.ALL.stream()
                .map(index -> "### `" + index.name() + "` (" + index.unit() + ")\n\n" + index.meaning() + " "
                        + index.method(Map.of()) + " It needs " + index.needs() + "."
                        + conditions(index, true, " It has no value unless ")
                        + conditions(index, false, " It carries a note unless ") + "\n\nSource: " + index.source()
                        + ".\n\n")
                .collect(Collectors.joining());
        String transforms = IndexTransforms.ALL.stream()
                .map(transform ->
                        "| `" + transform.word() + "(…)` | " + IndexSetting.fill(transform.method(), Map.of()) + " |\n")
                .collect(Collectors.joining());
        String settings = Arrays.stream(IndexSetting.values())
                .map(setting -> "| `" + setting.word() + "` | " + Words.exact(setting.in(Map.of())) + " | "
                        + setting.help() + " |\n")
                .collect(Collectors.joining());
        holds(
                "index-reference.md",
                "## Views\n\nWhat a protocol's figures can show, beside the series of any index.\n\n| name | shows |\n|---|---|\n"
                        + PlotViews.ALL.stream()
                                .map(view -> "| `" + view.name() + "` | " + view.label() + " |\n")
                                .collect(Collectors.joining())
                        + "\n## Made from any index\n\n| written | gives |\n|---|---|\n" + transforms
                        + "\n## Settings\n\n| name | default | meaning |\n|---|---|---|\n" + settings
                        + "\n## Each index\n\n" + indices);
    }

    @Test
    void theStatisticsPageListsEveryTest() throws IOException {
        holds(
                "statistics.md",
                "| in `tests.csv` | is | `effect` |\n|---|---|---|\n"
                        + Arrays.stream(Procedure.values())
                                .map(test -> "| `" + test.word() + "` | " + test.method() + " | "
                                        + (test.effect().isEmpty() ? "" : "`" + test.effect() + "`") + " |\n")
                                .collect(Collectors.joining()));
    }

    @Test
    void everyProtocolOfTheLibraryPassesTheChecksAndIsInTheManual() {
        for (String name : Library.NAMES) {
            ProtocolFile file = Library.named(name, Indices.VOCABULARY);
            assertThat(file.protocol().name()).isEqualTo(name);
            assertThat(file.warnings()).isEmpty();
            assertThat(Path.of("../docs/studies.md")).content(UTF_8).contains("## " + name + "\n");
        }
    }

    @Test
    void everyProtocolInTheManualPassesTheChecks() throws IOException {
        assertThat(Manual.protocols())
                .isNotEmpty()
                .allSatisfy(text -> assertThat(ProtocolFile.parse("example", text, Indices.VOCABULARY)
                                .warnings())
                        .isEmpty());
    }

    private static String conditions(Index index, boolean required, String start) {
        List<String> texts = index.conditions().stream()
                .filter(condition -> condition.required() == required)
                .map(ValidityCondition::text)
                .toList();
        return texts.isEmpty() ? "" : start + Words.list(texts) + ".";
    }
}
