package org.physiorun.protocols.yaml.editing;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.physiorun.protocols.yaml.language.ProtocolKeys;
import org.physiorun.protocols.yaml.parsing.Key;
import org.physiorun.protocols.yaml.parsing.MappingType;
import org.physiorun.protocols.yaml.parsing.ParseContext;
import org.physiorun.protocols.yaml.parsing.Vocabulary;
import org.physiorun.protocols.yaml.parsing.YamlSyntax;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** One mapping of a protocol that is being edited: the whole, a step, a pace, a test. All that it offers comes from the declarations of its keys. Each change gives the whole new text.
 *
 * @param path finds it again in a changed text
 * @param place among its siblings in a list; -1 if it is in none
 */
public record ProtocolPart(
        String text,
        MappingType<?> shape,
        MappingNode node,
        String path,
        Optional<ProtocolPart> parent,
        String key,
        int place) {
    /** Empty where the text is no YAML, or has aliases, whose parts stand in two places at once. */
    public static Optional<ProtocolPart> of(String text, Vocabulary vocabulary) {
        return YamlSyntax.parse(text, new ParseContext(vocabulary, file -> true))
                .filter(root -> root instanceof MappingNode && isPlain(root))
                .map(root ->
                        new ProtocolPart(text, ProtocolKeys.SHAPE, (MappingNode) root, "", Optional.empty(), "", -1));
    }

    private static boolean isPlain(Node node) {
        return node.getAnchor().isEmpty()
                && (node instanceof MappingNode mapping
                        ? mapping.getValue().stream()
                                .allMatch(entry ->
                                        entry.getKeyNode() instanceof ScalarNode && isPlain(entry.getValueNode()))
                        : !(node instanceof SequenceNode list)
                                || list.getValue().stream().allMatch(ProtocolPart::isPlain));
    }

    private Optional<Node> value(String name) {
        return YamlText.entry(node, name).map(NodeTuple::getValueNode);
    }

    public boolean has(Key<?> own) {
        return value(own.name()).isPresent();
    }

    /** The keys whose values are typed, and have no keys of their own. */
    public List<Key<?>> fields() {
        return shape.keys().stream().filter(own -> own.type().kinds().isEmpty()).toList();
    }

    public List<Key<?>> branches() {
        return shape.keys().stream()
                .filter(own -> !own.type().kinds().isEmpty())
                .toList();
    }

    public List<ProtocolPart> children() {
        return branches().stream()
                .flatMap(own -> value(own.name()).stream()
                        .flatMap(value -> value instanceof SequenceNode list
                                ? IntStream.range(0, list.getValue().size())
                                        .boxed()
                                        .flatMap(i -> child(own, list.getValue().get(i), i))
                                : child(own, value, -1)))
                .toList();
    }

    private Stream<ProtocolPart> child(Key<?> own, Node item, int at) {
        if (!(item instanceof MappingNode mapping)) {
            return Stream.empty();
        }
        List<MappingType<?>> kinds = own.type().kinds();
        return mapping.getValue().stream()
                .flatMap(entry -> kinds.stream()
                        .filter(kind -> kind.keys().get(0).name().equals(((ScalarNode) entry.getKeyNode()).getValue())))
                .findFirst()
                .or(() -> kinds.stream().filter(kind -> kinds.size() == 1).findFirst())
                .stream()
                .map(kind -> new ProtocolPart(
                        text, kind, mapping, pathOf(own.name(), at), Optional.of(this), own.name(), at));
    }

    public String pathOf(String name, int at) {
        return path + "/" + name + (at < 0 ? "" : " " + at);
    }

    public Stream<ProtocolPart> all() {
        return Stream.concat(Stream.of(this), children().stream().flatMap(ProtocolPart::all));
    }

    public int line() {
        return ParseContext.line(node);
    }

    /** As in "block paced" or "analysis". */
    public String title() {
        return parent.isEmpty()
                ? "The protocol"
                : place < 0
                        ? key
                        : (List.of("between", "otherwise", "recovery").contains(key) ? key + ", " : "")
                                + shape.keys().get(0).name() + ": "
                                + typed(shape.keys().get(0));
    }

    /** A value as a person types it: with no quotes around a text, and no brackets around a list or pairs. */
    public String typed(Key<?> own) {
        return value(own.name())
                .map(value ->
                        value instanceof ScalarNode scalar ? scalar.getValue().strip() : bare(YamlText.flow(value)))
                .orElse("");
    }

    public static String bare(String yaml) {
        return yaml.matches("(?s)[\\[{].*") ? yaml.substring(1, yaml.length() - 1) : yaml;
    }

    /** An empty text takes the key out. */
    public String with(Key<?> own, String typed) {
        String value = typed.strip();
        if (value.equals(typed(own))) {
            return text;
        }
        return value.isEmpty()
                ? new YamlText(text).remove(node, own.name())
                : set(
                        own.name(),
                        own.example().startsWith("{")
                                ? "{" + value + "}"
                                : own.type().isList() ? "[" + value + "]" : YamlText.quoted(value));
    }

    private String set(String name, String yaml) {
        List<String> names = shape.keys().stream().map(Key::name).toList();
        return new YamlText(text).set(node, name, yaml, names.subList(names.indexOf(name) + 1, names.size()));
    }

    public int count(String name) {
        return value(name)
                .map(value ->
                        value instanceof SequenceNode list ? list.getValue().size() : 1)
                .orElse(0);
    }

    /** With a new part of this kind under one of its keys: in a list, after this place. It starts from the keys' examples. */
    public String adding(Key<?> own, MappingType<?> kind, int after) {
        String item = !own.type().isList()
                ? own.example()
                : kind.keys().stream()
                        .filter(each ->
                                each.required() || each.equals(kind.keys().get(0)))
                        .map(each -> each.name() + ": " + example(each))
                        .collect(Collectors.joining(", ", "{", "}"));
        Optional<Node> old = value(own.name());
        if (old.orElse(node) instanceof SequenceNode list && !list.getValue().isEmpty()) {
            return new YamlText(text).insertAfter(list, after, item);
        }
        return set(
                own.name(),
                !own.type().isList()
                        ? item
                        : "["
                                + old.filter(MappingNode.class::isInstance)
                                        .map(only -> YamlText.flow(only) + ", ")
                                        .orElse("")
                                + item + "]");
    }

    /** A block's id must be new. */
    private String example(Key<?> own) {
        String example = own.example();
        return example.matches("(?s)[\\[{].*")
                ? example
                : !List.of("block", "id").contains(own.name())
                        ? YamlText.quoted(example)
                        : IntStream.iterate(1, n -> n + 1)
                                .mapToObj(n -> "new" + (n == 1 ? "" : n))
                                .filter(id -> !Pattern.compile(": " + id + "\\b")
                                        .matcher(text)
                                        .find())
                                .findFirst()
                                .orElseThrow();
    }

    private Optional<SequenceNode> list() {
        return parent.flatMap(above -> above.value(key))
                .filter(SequenceNode.class::isInstance)
                .map(SequenceNode.class::cast);
    }

    public String removed() {
        YamlText yaml = new YamlText(text);
        return list().filter(list -> list.getValue().size() > 1)
                .map(list -> yaml.remove(list, place))
                .or(() -> parent.map(above -> yaml.remove(above.node, key)))
                .orElse(text);
    }

    /** One place later, or earlier. At the end of its list, it stays. */
    public String moved(boolean later) {
        int first = later ? place : place - 1;
        return list().filter(list -> first >= 0 && first + 1 < list.getValue().size())
                .map(list -> new YamlText(text).swapWithNext(list, first))
                .orElse(text);
    }

    /** A protocol of only the step that this is, or is part of, for trying it out. */
    public Optional<String> stepAlone() {
        if (!key.equals("steps") || parent.flatMap(ProtocolPart::parent).isPresent()) {
            return parent.flatMap(ProtocolPart::stepAlone);
        }
        return parent.map(root -> root.node.getValue().stream()
                        .filter(entry -> List.of("format", "name", "language", "channels", "sessions", "assign")
                                .contains(YamlText.flow(entry.getKeyNode())))
                        .map(entry ->
                                YamlText.flow(entry.getKeyNode()) + ": " + YamlText.flow(entry.getValueNode()) + "\n")
                        .collect(Collectors.joining())
                + "steps: [" + YamlText.flow(node) + "]\n");
    }

    // Nodes have no equality of their own, and a parent's would be compared again for each child.
    @Override
    public boolean equals(Object other) {
        return other instanceof ProtocolPart part && part.path.equals(path) && part.text.equals(text);
    }

    @Override
    public int hashCode() {
        return path.hashCode();
    }

    @Override
    public String toString() {
        return title().replaceFirst("(?s)^(.{36}).{3,}", "$1…");
    }
}
