package org.physiorun.protocols.yaml.parsing;

/**
 * One key of the language.
 *
 * @param example a value as it would be typed, shown in messages and on the reference page
 */
public record Key<T>(String name, ValueType<T> type, boolean required, String example, String help) {

    public static <T> Key<T> required(String name, ValueType<T> type, String example, String help) {
        return new Key<>(name, type, true, example, help);
    }

    public static <T> Key<T> optional(String name, ValueType<T> type, String example, String help) {
        return new Key<>(name, type, false, example, help);
    }

    String usage() {
        return name + ": " + example;
    }
}
