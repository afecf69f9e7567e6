package org.physiorun.runner.ui.editor;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.physiorun.analysis.indices.Indices;
import org.physiorun.protocols.yaml.ProtocolFile;
import org.physiorun.protocols.yaml.editing.ProtocolPart;

/** A protocol's text while it is edited, with what it was before each change. */
final class ProtocolDraft {
    private final ProtocolFile original;
    private final String unchanged;
    private final Deque<String> earlier = new ArrayDeque<>();
    private String text;
    private String lastChange = "";

    ProtocolDraft(ProtocolFile original) {
        this.original = original;
        this.unchanged = original.text().replace("\r\n", "\n");
        this.text = unchanged;
    }

    String text() {
        return text;
    }

    boolean isChanged() {
        return !text.equals(unchanged);
    }

    Optional<ProtocolPart> root() {
        return ProtocolPart.of(text, Indices.VOCABULARY);
    }

    /** Changes with one name, such as the letters typed into one field, are undone together. */
    void change(String name, String next) {
        if (!next.equals(text)) {
            if (name.isEmpty() || !name.equals(lastChange)) {
                earlier.push(text);
            }
            lastChange = name;
            text = next;
        }
    }

    void undo() {
        text = earlier.isEmpty() ? text : earlier.pop();
        lastChange = "";
    }

    /** With the original's line ends. Throws {@link BadProtocol} while it has mistakes. */
    ProtocolFile file() {
        return isChanged() ? parsed(original.text().contains("\r\n") ? text.replace("\n", "\r\n") : text) : original;
    }

    ProtocolFile parsed(String other) {
        return ProtocolFile.parse(original.origin(), other, Indices.VOCABULARY, original.folder(), true);
    }
}
