package org.physiorun.protocols.yaml.parsing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.physiorun.protocols.support.Words;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.Tag;

/** The keys of a mapping as they were typed, each once. */
public final class MappingEntries {
    public record Entry(String key, Node keyNode, Node value) {}

    private MappingEntries() {}

    public static List<Entry> of(MappingNode mapping, ParseContext reading) {
        List<Entry> entries = new ArrayList<>();
        Map<String, Integer> lines = new HashMap<>();
        for (NodeTuple tuple : mapping.getValue()) {
            if (!(tuple.getKeyNode() instanceof ScalarNode key)) {
                reading.refuse(tuple.getKeyNode(), "a key is one word, not a list. Check the brackets.");
            } else if (!rejoinDecimalComma(mapping, key, tuple.getValueNode(), entries)) {
                String name = key.getValue().strip();
                Integer first = lines.putIfAbsent(name, ParseContext.line(key));
                if (first == null) {
                    entries.add(new Entry(name, key, tuple.getValueNode()));
                } else {
                    reading.refuse(
                            key,
                            Words.quote(name) + " is already given on line " + first
                                    + ". Keep one, or start a new step with a dash.");
                }
            }
        }
        return entries;
    }

    /** Between braces YAML cuts "2,5 s" at the comma. Put together again, it gets the advice that it needs. */
    private static boolean rejoinDecimalComma(MappingNode mapping, ScalarNode key, Node value, List<Entry> entries) {
        int last = entries.size() - 1;
        if (mapping.getFlowStyle() != FlowStyle.FLOW
                || last < 0
                || !(value instanceof ScalarNode rest && rest.getValue().isEmpty())
                || !key.getValue().matches("\\d.*")
                || !(entries.get(last).value() instanceof ScalarNode whole
                        && whole.getValue().matches(".*\\d"))) {
            return false;
        }
        String text = whole.getValue() + "," + key.getValue();
        Node joined = new ScalarNode(Tag.STR, true, text, ScalarStyle.PLAIN, whole.getStartMark(), key.getEndMark());
        entries.set(last, new Entry(entries.get(last).key(), entries.get(last).keyNode(), joined));
        return true;
    }
}
