package org.physiorun.analysis.formats.core;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.TextFile;
import org.physiorun.protocols.support.Words;

/** A JSON object from or for a file. Asking for what it lacks is an error that names the file and the key. */
public final class JsonSidecar {
    private static final Gson PRETTY =
            new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();

    private final Path file;
    private final JsonObject json;

    public JsonSidecar() {
        this(Path.of(""), new JsonObject());
    }

    private JsonSidecar(Path file, JsonObject json) {
        this.file = file;
        this.json = json;
    }

    public static JsonSidecar read(Path file) {
        return parse(file, TextFile.read(file));
    }

    public static JsonSidecar parse(Path file, String text) {
        try {
            return new JsonSidecar(file, JsonParser.parseString(text).getAsJsonObject());
        } catch (JsonParseException | IllegalStateException e) {
            throw BadInput.in(file, "this is not valid JSON. Restore it from a copy, or fix it.");
        }
    }

    public JsonSidecar put(String key, String value) {
        json.addProperty(key, value);
        return this;
    }

    public JsonSidecar put(String key, double value) {
        json.add(key, JsonParser.parseString(Words.exact(value)));
        return this;
    }

    public JsonSidecar put(String key, JsonSidecar value) {
        json.add(key, value.json);
        return this;
    }

    public JsonSidecar putTexts(String key, List<String> values) {
        JsonArray array = new JsonArray();
        values.forEach(array::add);
        json.add(key, array);
        return this;
    }

    public JsonSidecar putAll(String key, List<JsonSidecar> values) {
        JsonArray array = new JsonArray();
        values.forEach(value -> array.add(value.json));
        json.add(key, array);
        return this;
    }

    public boolean has(String key) {
        return json.has(key);
    }

    public boolean isObject(String key) {
        return has(key) && json.get(key).isJsonObject();
    }

    public List<String> keys() {
        return List.copyOf(json.keySet());
    }

    public String text(String key) {
        return get(key, JsonElement::getAsString);
    }

    public Optional<String> optionalText(String key) {
        return has(key) ? Optional.of(text(key)) : Optional.empty();
    }

    public double number(String key) {
        return get(key, element -> element.getAsBigDecimal().doubleValue());
    }

    /** A constant's name, in lower case. */
    public <E extends Enum<E>> E choice(String key, Class<E> type) {
        return get(key, element -> Enum.valueOf(type, element.getAsString().toUpperCase(Locale.ROOT)));
    }

    /** Empty where the key is left out. */
    public List<String> texts(String key) {
        return list(key, JsonElement::getAsString);
    }

    public List<JsonSidecar> objects(String key) {
        return list(key, element -> new JsonSidecar(file, element.getAsJsonObject()));
    }

    public JsonSidecar object(String key) {
        return new JsonSidecar(file, has(key) ? get(key, JsonElement::getAsJsonObject) : new JsonObject());
    }

    private <T> List<T> list(String key, Function<JsonElement, T> item) {
        return has(key)
                ? get(
                        key,
                        element -> element.getAsJsonArray().asList().stream()
                                .map(item)
                                .toList())
                : List.of();
    }

    private <T> T get(String key, Function<JsonElement, T> reader) {
        try {
            if (has(key)) {
                return reader.apply(json.get(key));
            }
        } catch (IllegalStateException | IllegalArgumentException | UnsupportedOperationException e) {
            throw BadInput.in(
                    file, "\"" + key + "\" has a value that does not fit. Restore the file from a copy, or fix it.");
        }
        throw BadInput.in(file, "\"" + key + "\" is missing. Restore the file from a copy, or fix it.");
    }

    public String json() {
        return PRETTY.toJson(json) + "\n";
    }
}
