package org.physiorun.analysis.study.storage;

import java.text.Normalizer;
import java.util.Comparator;
import java.util.Locale;
import java.util.regex.Pattern;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Sha256;
import org.physiorun.protocols.support.Words;

/** A participant's ID. It is text: 007 stays 007. IDs that differ only in case, width or outer blanks are one person. */
public record ParticipantId(String id) {
    /** By number where IDs have numbers, so that P2 comes before P10. */
    public static final Comparator<ParticipantId> ORDER = Comparator.comparing(
                    (ParticipantId subject) -> padded(subject.key()))
            .thenComparing(ParticipantId::key);

    private static final int MOST_CHARS = 60;
    private static final Pattern DIGITS = Pattern.compile("\\d+");

    public ParticipantId {
        id = id.replace('\u00A0', ' ').strip();
        if (id.isEmpty() || id.length() > MOST_CHARS || id.matches("(?s).*\\p{Cntrl}.*|n/a")) {
            throw new BadInput(Words.quote(id) + " cannot be a participant's ID. Use one line of 1 to " + MOST_CHARS
                    + " characters, such as P01.");
        }
    }

    public boolean isSame(ParticipantId other) {
        return key().equals(other.key());
    }

    /** Equal for the same person. */
    public String key() {
        return Normalizer.normalize(id, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    }

    /** For file names. BIDS allows letters and digits alone, so any other ID gets a digest to keep it apart. */
    public String label() {
        String plain = Normalizer.normalize(id, Normalizer.Form.NFKC);
        return plain.matches("[A-Za-z0-9]+")
                ? plain
                : plain.replaceAll("[^A-Za-z0-9]", "") + "x" + Sha256.of(key()).substring(0, 8);
    }

    private static String padded(String text) {
        return DIGITS.matcher(text)
                .replaceAll(digits -> "0".repeat(Math.max(0, 20 - digits.group().length())) + digits.group());
    }
}
