package org.physiorun.runner.ui.participant;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.physiorun.protocols.support.TypedText;

/**
 * Turns typed characters into a choice. Where any choice starts with a number, what is typed is that number, with its
 * sign: a minus and 2 is -2, and 1 and 0 is 10. Among choices in words, a digit is the place. What fits no choice marks none.
 */
final class TypedChoice {
    static final int NONE = -1;

    private static final Pattern LEADING_NUMBER = Pattern.compile("^[<>≤≥]?\\s*([-+]?\\d+([.,]\\d+)?)");

    private final List<String> choices;
    private final boolean byValue;
    private String typed = "";

    TypedChoice(List<String> choices) {
        this.choices = choices.stream().map(TypedText::plain).toList();
        this.byValue = this.choices.stream()
                .anyMatch(choice -> LEADING_NUMBER.matcher(choice).find());
    }

    /** Whether this character is part of a number, on any keyboard. */
    static boolean isNumeral(String character) {
        return TypedText.plain(character).matches("[-+.,\\d]");
    }

    /** The next character starts a new number. */
    void clear() {
        typed = "";
    }

    /** Gives the place of the choice that is now meant, from 0. */
    int type(String character) {
        String next = TypedText.plain(character).replace(',', '.');
        boolean digit = next.matches("\\d");
        if (!byValue) {
            boolean signed = typed.equals("-");
            typed = next;
            return digit && !signed && Integer.parseInt(next) <= choices.size() ? Integer.parseInt(next) - 1 : NONE;
        }
        boolean continues = next.equals(".")
                || (digit && typed.matches(".*[-+.]"))
                || choices.stream().anyMatch(choice -> numerals(choice).startsWith(numerals(typed + next)));
        typed = continues ? typed + next : next;
        int[] fitting = IntStream.range(0, choices.size())
                .filter(i -> fits(choices.get(i)))
                .toArray();
        return fitting.length == 1 ? fitting[0] : NONE;
    }

    private static String numerals(String text) {
        return text.replace(',', '.').replace('–', '-').replaceFirst("^[<>≤≥+\\s]+", "");
    }

    private boolean fits(String choice) {
        Matcher number = LEADING_NUMBER.matcher(choice);
        return number.find()
                && !typed.endsWith(".")
                && (TypedText.number(number.group(1)) == TypedText.number(typed)
                        || numerals(choice).equals(numerals(typed)));
    }
}
