package org.physiorun.protocols.support;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Finds the word that a mistyped one was probably meant to be. */
public final class Spelling {
    private Spelling() {}

    public static Optional<String> nearest(String typed, Collection<String> known) {
        String word = plain(typed);
        DamerauLevenshteinDistance distance =
                new DamerauLevenshteinDistance(Math.min(3, Math.max(1, word.length() / 3)));
        return known.stream()
                .filter(candidate -> distance.apply(word, plain(candidate)) >= 0)
                .min(Comparator.comparingInt(candidate -> distance.apply(word, plain(candidate))))
                .or(() -> known.stream()
                        .filter(candidate -> sharesStem(word, plain(candidate)))
                        .findFirst());
    }

    /** A sentence with the nearest word or, where none is near, all the choices. */
    public static String advice(String typed, Collection<String> known) {
        return nearest(typed, known)
                .map(word -> "Did you mean \"" + word + "\"?")
                .orElseGet(() -> "Use one of: " + String.join(", ", known) + ".");
    }

    private static boolean sharesStem(String a, String b) {
        return Math.min(a.length(), b.length()) >= 4 && (a.startsWith(b) || b.startsWith(a));
    }

    private static String plain(String word) {
        return word.toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "");
    }
}
