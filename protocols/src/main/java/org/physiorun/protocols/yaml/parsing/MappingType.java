package org.physiorun.protocols.yaml.parsing;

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
public record MappingType<T>(String name, String help, List<Key<?>> keys, Function<ParsedMapping, Optional<T>> build)
        implements ValueType<T> {

    @Override
    public Optional<T> read(Node node, ParseContext reading) {
        if (!(node instanceof MappingNode mapping)) {
            String example =
                    keys.stream().filter(Key::required).limit(2).map(Key::usage).collect(Collectors.joining(", "));
            return reading.refuse(
                    node,
                    name + " is made of keys and values, such as \""
                            + (example.isEmpty() ? keys.get(0).usage() : example)
                            + "\". Check the colons and the indentation.");
        }
        ParsedMapping section = new ParsedMapping(this, mapping, reading);
        Optional<T> value = build.apply(section);
        section.checkUnread();
        return value;
    }

    @Override
    public JsonSchema schema(Vocabulary vocabulary) {
        String properties = keys.stream()
                .map(key -> JsonSchema.quoted(key.name()) + ":"
                        + key.type()
                                .schema(vocabulary)
                                .with("description", JsonSchema.quoted(key.help() + " Example: " + key.usage()))
                                .json())
                .collect(Collectors.joining(",", "{", "}"));
        return new JsonSchema("{\"additionalProperties\":false}")
                .with("properties", properties)
                .with(
                        "required",
                        JsonSchema.array(keys.stream().filter(Key::required).map(key -> JsonSchema.quoted(key.name()))))
                .with("type", JsonSchema.quoted("object"));
    }

    @Override
    public List<MappingType<?>> shapes() {
        return Stream.<MappingType<?>>concat(
                        Stream.of(this), keys.stream().flatMap(key -> key.type().shapes().stream()))
                .distinct()
                .toList();
    }

    @Override
    public List<MappingType<?>> kinds() {
        return List.of(this);
    }
}
