package org.physiorun.protocols.yaml.editing;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.nodes.CollectionNode;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** YAML text with edits that touch only the characters concerned. Each edit gives a new text, whose nodes must be found again. */
record YamlText(String text) {
    /** The characters from..to. */
    private record Range(int from, int to) {}

    private int offset(Optional<Mark> place) {
        return text.offsetByCodePoints(0, place.orElseThrow().getIndex());
    }

    int start(Node node) {
        return offset(node.getStartMark());
    }

    /** The parser lets a block run on over the comments and empty lines that follow it. */
    int end(Node node) {
        if (node instanceof MappingNode mapping && !isFlow(node)) {
            return end(mapping.getValue().get(mapping.getValue().size() - 1).getValueNode());
        }
        if (node instanceof SequenceNode list && !isFlow(node)) {
            return end(list.getValue().get(list.getValue().size() - 1));
        }
        return Math.max(
                start(node),
                text.substring(0, offset(node.getEndMark())).stripTrailing().length());
    }

    private static boolean isFlow(Node node) {
        return node instanceof CollectionNode<?> collection && collection.getFlowStyle() == FlowStyle.FLOW;
    }

    private int lineStart(int at) {
        return text.lastIndexOf('\n', at - 1) + 1;
    }

    private int lineEnd(int at) {
        int end = text.indexOf('\n', at);
        return end < 0 ? text.length() : end;
    }

    private String splice(int from, int to, String other) {
        return text.substring(0, from) + other + text.substring(to);
    }

    static Optional<NodeTuple> entry(MappingNode mapping, String key) {
        return mapping.getValue().stream()
                .filter(entry -> entry.getKeyNode() instanceof ScalarNode name
                        && name.getValue().equals(key))
                .findFirst();
    }

    /** A new key of a block goes before the first of the later keys that is there, or else last. */
    String set(MappingNode mapping, String key, String value, List<String> laterKeys) {
        Optional<NodeTuple> old = entry(mapping, key);
        if (old.isPresent()) {
            return splice(end(old.get().getKeyNode()), end(old.get().getValueNode()), ": " + value);
        }
        List<NodeTuple> entries = mapping.getValue();
        if (entries.isEmpty()) {
            return splice(start(mapping), end(mapping), "{" + key + ": " + value + "}");
        }
        int last = IntStream.range(1, entries.size())
                        .filter(i ->
                                laterKeys.contains(((ScalarNode) entries.get(i).getKeyNode()).getValue()))
                        .findFirst()
                        .orElse(entries.size())
                - 1;
        int after = end(entries.get(last).getValueNode());
        int first = start(entries.get(0).getKeyNode());
        return isFlow(mapping)
                ? splice(after, after, ", " + key + ": " + value)
                : splice(
                        lineEnd(after),
                        lineEnd(after),
                        "\n" + " ".repeat(first - lineStart(first)) + key + ": " + value);
    }

    String remove(MappingNode mapping, String key) {
        List<Range> parts = mapping.getValue().stream()
                .map(entry -> new Range(start(entry.getKeyNode()), end(entry.getValueNode())))
                .toList();
        return entry(mapping, key)
                .map(mapping.getValue()::indexOf)
                .map(place -> parts.size() == 1
                        ? splice(start(mapping), end(mapping), "{}")
                        : isFlow(mapping) || place == 0
                                ? withoutPart(parts, place)
                                : splice(lineStart(parts.get(place).from) - 1, lineEnd(parts.get(place).to), ""))
                .orElse(text);
    }

    private String withoutPart(List<Range> parts, int place) {
        return place == 0
                ? splice(parts.get(0).from, parts.get(1).from, "")
                : splice(parts.get(place - 1).to, parts.get(place).to, "");
    }

    /** In a block, an item is its whole lines, with the comments just above it. */
    private List<Range> items(SequenceNode list) {
        return list.getValue().stream()
                .map(item -> {
                    if (isFlow(list)) {
                        return new Range(start(item), end(item));
                    }
                    int from = lineStart(text.lastIndexOf('-', start(item) - 1));
                    while (from > 0
                            && text.substring(lineStart(from - 1), from).strip().startsWith("#")) {
                        from = lineStart(from - 1);
                    }
                    return new Range(from, lineEnd(end(item)));
                })
                .toList();
    }

    String insertAfter(SequenceNode list, int place, String item) {
        int at = items(list).get(place).to;
        int dash = text.lastIndexOf('-', start(list.getValue().get(place)) - 1);
        return splice(at, at, isFlow(list) ? ", " + item : "\n" + " ".repeat(dash - lineStart(dash)) + "- " + item);
    }

    /** The list must have another item. */
    String remove(SequenceNode list, int place) {
        return withoutPart(items(list), place);
    }

    String swapWithNext(SequenceNode list, int place) {
        Range first = items(list).get(place);
        Range second = items(list).get(place + 1);
        return splice(
                first.from,
                second.to,
                text.substring(second.from, second.to)
                        + text.substring(first.to, second.from)
                        + text.substring(first.from, first.to));
    }

    /** A value on one line. */
    static String flow(Node node) {
        if (node instanceof MappingNode mapping) {
            return mapping.getValue().stream()
                    .map(entry -> flow(entry.getKeyNode()) + ": " + flow(entry.getValueNode()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (node instanceof SequenceNode list) {
            return list.getValue().stream().map(YamlText::flow).collect(Collectors.joining(", ", "[", "]"));
        }
        return node instanceof ScalarNode scalar ? quoted(scalar.getValue().strip()) : "";
    }

    /** Any text as one scalar, in a block or between brackets. */
    static String quoted(String value) {
        return value.matches("-?[\\p{L}\\p{N}][\\p{L}\\p{N} .()%/_'+-]*")
                ? value
                : '"' + value.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
    }
}
