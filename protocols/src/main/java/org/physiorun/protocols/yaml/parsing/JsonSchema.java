package org.physiorun.protocols.yaml.parsing;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.StringEscapeUtils;

/** A piece of JSON Schema, as text. */
public record JsonSchema(String json) {
    static final JsonSchema TEXT = new JsonSchema("{\"type\":[\"string\",\"number\",\"boolean\"]}");
    public static final JsonSchema STEP = new JsonSchema("{\"$ref\":\"#/definitions/step\"}");

    public static String quoted(String text) {
        return "\"" + StringEscapeUtils.escapeJson(text) + "\"";
    }

    static String array(Stream<String> items) {
        return items.collect(Collectors.joining(",", "[", "]"));
    }

    public static JsonSchema matching(String pattern) {
        return new JsonSchema("{\"type\":\"string\",\"pattern\":" + quoted("^(" + pattern + ")$") + "}");
    }

    public static JsonSchema oneOf(Collection<String> words) {
        return new JsonSchema("{\"enum\":" + array(words.stream().map(JsonSchema::quoted)) + "}");
    }

    public static JsonSchema anyOf(JsonSchema... choices) {
        return new JsonSchema("{\"anyOf\":" + array(Arrays.stream(choices).map(JsonSchema::json)) + "}");
    }

    /** With one more member, whose value is JSON. */
    public JsonSchema with(String key, String value) {
        return new JsonSchema("{" + quoted(key) + ":" + value + "," + json.substring(1));
    }

    /** The words that it lists as allowed. */
    public List<String> words() {
        return Pattern.compile("\"enum\":\\[([^]]*)]")
                .matcher(json)
                .results()
                .flatMap(list ->
                        Pattern.compile("\"([^\"]+)\"").matcher(list.group(1)).results())
                .map(word -> word.group(1))
                .distinct()
                .toList();
    }
}
