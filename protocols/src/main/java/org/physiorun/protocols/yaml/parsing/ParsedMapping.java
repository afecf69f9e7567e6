package org.physiorun.protocols.yaml.parsing;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.physiorun.protocols.support.Spelling;
import org.physiorun.protocols.support.Words;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;

/** One mapping of a protocol, held against the keys that its shape declares. */
public final class ParsedMapping {
    private final MappingType<?> shape;
    private final Node node;
    private final ParseContext reading;
    private final Map<String, MappingEntries.Entry> given = new HashMap<>();
    private final Set<String> read = new HashSet<>();

    ParsedMapping(MappingType<?> shape, MappingNode node, ParseContext reading) {
        this.shape = shape;
        this.node = node;
        this.reading = reading;
        List<String> names = shape.keys().stream().map(Key::name).toList();
        List<MappingEntries.Entry> entries = MappingEntries.of(node, reading);
        entries.stream().filter(entry -> names.contains(entry.key())).forEach(entry -> given.put(entry.key(), entry));
        for (MappingEntries.Entry entry : entries) {
            if (!names.contains(entry.key())) {
                reading.refuse(entry.keyNode(), unknown(entry.key(), names));
                // Read as the key that was meant, so that its value is checked too and the key is not also "missing".
                Spelling.nearest(entry.key(), names).ifPresent(meant -> given.putIfAbsent(meant, entry));
            }
        }
    }

    private String unknown(String key, List<String> names) {
        String advice = key.contains(":") ? "Put a space after the colon." : Spelling.advice(key, names);
        return Words.quote(key) + " is not a key of " + shape.name() + ". " + advice;
    }

    public ParseContext reading() {
        return reading;
    }

    public boolean has(Key<?> key) {
        return given.containsKey(key.name());
    }

    /** Empty where the key is left out, or has a mistake. */
    public <T> Optional<T> get(Key<T> key) {
        // A second reading would declare the ids inside the value again.
        if (!read.add(key.name())) {
            throw new IllegalStateException(key.name() + " is read twice");
        }
        MappingEntries.Entry entry = given.get(key.name());
        if (entry == null) {
            return key.required()
                    ? reading.refuse(
                            node,
                            shape.name() + " needs \"" + key.name() + "\". Add it, as in \"" + key.usage() + "\".")
                    : Optional.empty();
        }
        if (PlainValues.isBlank(entry.value())) {
            return reading.refuse(
                    entry.keyNode(),
                    "\"" + key.name() + "\" has no value. Give it one, as in \"" + key.usage() + "\".");
        }
        return key.type().read(entry.value(), reading);
    }

    /** The line of a key or, where it is left out, of the section's start. */
    public int line(Key<?> key) {
        MappingEntries.Entry entry = given.get(key.name());
        return ParseContext.line(entry == null ? node : entry.keyNode());
    }

    public <T> Optional<T> refuse(Key<?> key, String message) {
        reading.mistake(line(key), message);
        return Optional.empty();
    }

    /** A builder may give up at its first mistake; the keys that it did not reach are still checked. */
    void checkUnread() {
        shape.keys().stream().filter(key -> !read.contains(key.name())).toList().forEach(this::get);
    }
}
