package org.physiorun.protocols.yaml;

import java.util.Arrays;
import java.util.Collection;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.StringEscapeUtils;

/** A piece of JSON Schema, as text. */
record Schema(String json) {
    static final Schema TEXT = new Schema("{\"type\":[\"string\",\"number\",\"boolean\"]}");
    static final Schema STEP = new Schema("{\"$ref\":\"#/definitions/step\"}");

    static String quoted(String text) {
        return "\"" + StringEscapeUtils.escapeJson(text) + "\"";
    }

    static String array(Stream<String> items) {
        return items.collect(Collectors.joining(",", "[", "]"));
    }

    static Schema matching(String pattern) {
        return new Schema("{\"type\":\"string\",\"pattern\":" + quoted("^(" + pattern + ")$") + "}");
    }

    static Schema oneOf(Collection<String> words) {
        return new Schema("{\"enum\":" + array(words.stream().map(Schema::quoted)) + "}");
    }

    static Schema anyOf(Schema... choices) {
        return new Schema("{\"anyOf\":" + array(Arrays.stream(choices).map(Schema::json)) + "}");
    }

    /** With one more member, whose value is JSON. */
    Schema with(String key, String value) {
        return new Schema("{" + quoted(key) + ":" + value + "," + json.substring(1));
    }
}
