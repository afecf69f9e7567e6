package org.physiorun.runner.ui.editor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.physiorun.analysis.indices.Indices;
import org.physiorun.protocols.library.Library;
import org.physiorun.protocols.model.Protocol;
import org.physiorun.protocols.yaml.ProtocolFile;
import org.physiorun.protocols.yaml.editing.ProtocolPart;
import org.physiorun.protocols.yaml.parsing.Key;

class ProtocolDraftTest {
    private static final String SMALL = """
            # 😀 A comment at the top.
            format: 1
            name: small
            description: >
              Two lines
              of words.
            channels: [ecg]

            steps:
              # About the first.
              - block: one   # Beside it.
                duration: 1 min

              - {block: two, duration: 2 min}

            # About the analysis.
            analysis:
              indices: [mean_hr]
            """;

    private static ProtocolPart part(String text, String path) {
        return ProtocolPart.of(text, Indices.VOCABULARY)
                .orElseThrow()
                .all()
                .filter(part -> part.path().equals(path))
                .findFirst()
                .orElseThrow();
    }

    private static Key<?> key(ProtocolPart part, String name) {
        return part.shape().keys().stream()
                .filter(key -> key.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static String with(String text, String path, String name, String typed) {
        return part(text, path).with(key(part(text, path), name), typed);
    }

    private static Protocol read(String text) {
        return ProtocolFile.parse("edited", text, Indices.VOCABULARY).protocol();
    }

    static List<String> library() {
        return Library.NAMES;
    }

    @ParameterizedTest
    @MethodSource("library")
    void aLibraryProtocolComesBackAsItWas(String name) {
        ProtocolFile original = Library.named(name, Indices.VOCABULARY);
        ProtocolDraft draft = new ProtocolDraft(original);
        for (ProtocolPart part : draft.root().orElseThrow().all().toList()) {
            for (Key<?> key : part.fields()) {
                draft.change("", part.with(key, part.typed(key)));
                // Taken out and typed in again, a value is written anew, and must mean the same.
                if (part.has(key) && !key.equals(part.shape().keys().get(0))) {
                    assertThat(read(with(part.with(key, ""), part.path(), key.name(), part.typed(key))))
                            .as(part.path() + " " + key.name())
                            .isEqualTo(original.protocol());
                }
            }
            if (part.place() > 0) {
                assertThat(part(part.moved(false), part.parent().orElseThrow().pathOf(part.key(), part.place() - 1))
                                .moved(true))
                        .isEqualTo(original.text());
            }
        }
        assertThat(draft.file().text()).isEqualTo(original.text());
    }

    @Test
    void aChangeTouchesNothingElse() {
        assertThat(with(SMALL, "/steps 0", "duration", "90 s")).isEqualTo(SMALL.replace("1 min", "90 s"));
        assertThat(with(SMALL, "/steps 1", "condition", "task: work"))
                .isEqualTo(SMALL.replace("2 min}", "2 min, condition: {task: work}}"));
        assertThat(with(SMALL, "", "language", "ja")).isEqualTo(SMALL.replace("channels:", "language: ja\nchannels:"));
        assertThat(with(SMALL, "", "description", "")).isEqualTo(SMALL.replaceFirst("(?s)description.*words.\n", ""));
        assertThat(read(with(SMALL, "", "title", "a: b, \"c\" #d \\ [e")).title())
                .isEqualTo("a: b, \"c\" #d \\ [e");
    }

    @Test
    void aStepTakesItsCommentsAlong() {
        assertThat(part(SMALL, "/steps 0").moved(true))
                .contains(
                        "steps:\n  - {block: two, duration: 2 min}\n\n  # About the first.\n  - block: one   # Beside it.\n    duration: 1 min\n\n# About the analysis.");
        assertThat(part(SMALL, "/steps 0").removed())
                .isEqualTo(SMALL.replaceFirst("(?s)  # About the first.*?min\n\n", ""));
    }

    @Test
    void everyKindOfStepCanBeAdded() {
        String start = SMALL + "sessions: [before, after]\n";
        ProtocolPart top = part(start, "");
        assertThat(key(top, "steps").type().kinds()).allSatisfy(kind -> {
            String added = top.adding(key(top, "steps"), kind, 0);
            assertThat(part(added, "/steps 1").shape().name()).isEqualTo(kind.name());
            assertThat(read(added).steps()).hasSize(3);
            assertThat(part(added, "/steps 1").removed()).isEqualTo(start);
        });
    }
}
