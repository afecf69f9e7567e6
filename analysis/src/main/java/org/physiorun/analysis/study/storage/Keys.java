package org.physiorun.analysis.study.storage;

import java.util.UUID;
import java.util.regex.Pattern;
import org.physiorun.protocols.support.Sha256;

/** Keys that never change: of a person, and of an entry in the log. They are random, and say nothing about anybody. */
public final class Keys {
    private static final int CHARS = 32;
    private static final Pattern KEY = Pattern.compile("[0-9a-f]{" + CHARS + "}");

    private Keys() {}

    public static String fresh() {
        return derivedFrom(UUID.randomUUID().toString());
    }

    /** For what was stored without a key. Every copy of the study derives the same one. */
    public static String derivedFrom(String text) {
        return Sha256.of(text).substring(0, CHARS);
    }

    public static boolean isKey(String text) {
        return KEY.matcher(text).matches();
    }
}
