package org.physiorun.protocols.model.steps;

import java.util.Random;
import org.physiorun.protocols.support.TypedText;

/** Mental arithmetic, with typed answers. */
public record Arithmetic(Operation operation, IntRange first, IntRange second, String wrong) implements Activity {
    public enum Operation {
        ADD,
        SUBTRACT,
        MULTIPLY
    }

    public record Problem(String text, long answer) {
        /** Digits from an East Asian keyboard count too, and so does a mark between the thousands. */
        public boolean isAnsweredBy(String typed) {
            String plain = TypedText.plain(typed);
            return TypedText.number(plain.matches("[1-9]\\d{0,2}([.,]\\d{3})+") ? plain.replaceAll("[.,]", "") : plain)
                    == (double) answer;
        }
    }

    /** In a subtraction the larger number comes first, so no answer is negative. */
    public Problem draw(Random random) {
        long a = (long) first.from() + random.nextInt(first.size());
        long b = (long) second.from() + random.nextInt(second.size());
        return switch (operation) {
            case ADD -> new Problem(a + " + " + b, a + b);
            case SUBTRACT -> new Problem(Math.max(a, b) + " − " + Math.min(a, b), Math.abs(a - b));
            case MULTIPLY -> new Problem(a + " × " + b, a * b);
        };
    }
}
