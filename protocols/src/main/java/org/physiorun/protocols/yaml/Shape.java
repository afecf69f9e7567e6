package org.physiorun.protocols.yaml;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;

/**
 * A value made of keys, such as a step or a pace.
 *
 * @param name what a message calls it: "a block"
 * @param keys in the order in which they are read, so that a later one can be checked against an earlier one
 * @param build makes the value from the keys that were read
 */
record Shape<T>(String name, String help, List<Key<?>> keys, Function<Section, Optional<T>> build)
        implements ValueType<T> {

    @Override
    public Optional<T> read(Node node, Reading reading) {
        if (!(node instanceof MappingNode mapping)) {
            String example =
                    keys.stream().filter(Key::required).limit(2).map(Key::usage).collect(Collectors.joining(", "));
            return reading.refuse(
                    node,
                    name + " is made of keys and values, such as \""
                            + (example.isEmpty() ? keys.get(0).usage() : example)
                            + "\". Check the colons and the indentation.");
        }
        Section section = new Section(this, mapping, reading);
        Optional<T> value = build.apply(section);
        section.checkUnread();
        return value;
    }

    @Override
    public Schema schema(Vocabulary vocabulary) {
        String properties = keys.stream()
                .map(key -> Schema.quoted(key.name()) + ":"
                        + key.type()
                                .schema(vocabulary)
                                .with("description", Schema.quoted(key.help() + " Example: " + key.usage()))
                                .json())
                .collect(Collectors.joining(",", "{", "}"));
        return new Schema("{\"additionalProperties\":false}")
                .with("properties", properties)
                .with(
                        "required",
                        Schema.array(keys.stream().filter(Key::required).map(key -> Schema.quoted(key.name()))))
                .with("type", Schema.quoted("object"));
    }

    @Override
    public List<Shape<?>> shapes() {
        return Stream.<Shape<?>>concat(Stream.of(this), keys.stream().flatMap(key -> key.type().shapes().stream()))
                .distinct()
                .toList();
    }
}
