package org.physiorun.analysis.study.storage;

import java.text.Normalizer;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Sha256;
import org.physiorun.protocols.support.Words;

/** A participant's ID. It is text: 007 stays 007. IDs that differ only in case, width or outer blanks are one person. */
public record ParticipantId(String id) {
    /** By number where IDs have numbers, so that P2 comes before P10. */
    public static final Comparator<ParticipantId> ORDER = Comparator.comparing(
                    (ParticipantId subject) -> Words.withNumbersPadded(subject.key()))
            .thenComparing(ParticipantId::key);

    private static final int MOST_CHARS = 60;
    private static final Pattern FORBIDDEN = Pattern.compile("(?s).*\\p{Cntrl}.*|n/a");
    private static final Pattern IN_FILE_NAME = Pattern.compile("(?i)(?<![a-z0-9])sub-([a-z0-9]+)");
    private static final Pattern PLAIN = Pattern.compile("[A-Za-z0-9]+");

    public ParticipantId {
        id = id.replace('\u00A0', ' ').strip();
        if (!isValid(id)) {
            throw new BadInput(Words.quote(id) + " cannot be a participant's ID. Use one line of 1 to " + MOST_CHARS
                    + " characters, such as P01.");
        }
    }

    private static boolean isValid(String id) {
        return !id.isEmpty()
                && id.length() <= MOST_CHARS
                && !FORBIDDEN.matcher(id).matches();
    }

    /** Empty for text that cannot be an ID. */
    public static Optional<ParticipantId> of(String text) {
        return Optional.of(text.replace('\u00A0', ' ').strip())
                .filter(ParticipantId::isValid)
                .map(ParticipantId::new);
    }

    /** The label that a file's or a folder's name holds after "sub-". */
    public static Optional<ParticipantId> inFileName(String name) {
        return allInFileName(name).findFirst();
    }

    public static Stream<ParticipantId> allInFileName(String name) {
        return IN_FILE_NAME.matcher(name).results().flatMap(found -> of(found.group(1)).stream());
    }

    /** Equal for IDs such as P8, P08 and P-8. They are different people, which is seldom what was meant. */
    public String roughly() {
        return key().replaceAll("(?<!\\d)0+(?=\\d)", "").replaceAll("(?<=\\p{L})[ _-]+", "");
    }

    /** The label in lower case. It is equal for an ID and the name of that ID's folder. */
    public String fileKey() {
        return label().toLowerCase(Locale.ROOT);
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
        return PLAIN.matcher(plain).matches()
                ? plain
                : plain.replaceAll("[^A-Za-z0-9]", "") + "x" + Sha256.of(key()).substring(0, 8);
    }
}
