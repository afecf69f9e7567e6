package org.physiorun.protocols.support;

import java.text.Normalizer;
import java.util.regex.Pattern;

/** What somebody typed, whichever keyboard they had. */
public final class TypedText {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d{1,2})?");

    /** A minus sign, an en dash, and the long vowel mark that the minus key gives in Japanese. */
    private static final Pattern MINUS = Pattern.compile("^[\u2212\u2013\u30FC](?=[\\d.,]|$)");

    private TypedText() {}

    /** With ordinary digits, letters and minus sign in place of full-width or typographic ones, and no outer blanks. */
    public static String plain(String typed) {
        return MINUS.matcher(Normalizer.normalize(typed, Normalizer.Form.NFKC).strip())
                .replaceFirst("-");
    }

    /** NaN unless it is a number, with a decimal point or a decimal comma. */
    public static double number(String typed) {
        String text = plain(typed);
        return NUMBER.matcher(text).matches() ? Double.parseDouble(text.replace(',', '.')) : Double.NaN;
    }
}
