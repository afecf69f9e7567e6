package org.physiorun.analysis.study.log;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.protocols.support.Sha256;

/**
 * All that stays of a person who withdrew: digests by which they are known again. Those of their ID and their imported
 * files are salted. A run's id is random, so its digest needs no salt, and tells two records of one withdrawal.
 */
public record WithdrawalRecord(Change change) {
    private static final int DIGEST_CHARS = 32;
    private static final String RUN = "run:";

    /** Each import is a file's name, with an ID that a manifest may give it. */
    public static WithdrawalRecord of(
            ParticipantId subject, List<Run> runs, List<Map.Entry<ParticipantId, String>> imports) {
        String salt = Sha256.of(UUID.randomUUID().toString()).substring(0, DIGEST_CHARS);
        List<String> digests = Stream.of(
                        Stream.of(salt, digest(salt, subject, "")),
                        runs.stream().map(WithdrawalRecord::digest),
                        imports.stream().map(file -> digest(salt, file.getKey(), file.getValue())))
                .flatMap(each -> each)
                .distinct()
                .toList();
        return new WithdrawalRecord(new Change(
                Instant.now().toString().replaceFirst("T.*", ""), Change.Action.WITHDRAW, "", "", "", "", digests));
    }

    private static String digest(String salt, ParticipantId subject, String file) {
        return Sha256.of(salt + "\n" + subject.label().toLowerCase(Locale.ROOT) + "\n" + file)
                .substring(0, DIGEST_CHARS);
    }

    private static String digest(Run run) {
        return RUN + Sha256.of(run.info().id()).substring(0, DIGEST_CHARS);
    }

    boolean isOf(ParticipantId subject) {
        return hadImported(subject, "");
    }

    public boolean hadImported(ParticipantId subject, String file) {
        return !change.runs().isEmpty()
                && change.runs().contains(digest(change.runs().get(0), subject, file));
    }

    boolean had(Run run) {
        return change.runs().contains(digest(run));
    }

    boolean isSameAs(WithdrawalRecord other) {
        return change.runs().stream()
                .anyMatch(
                        digest -> digest.startsWith(RUN) && other.change.runs().contains(digest));
    }
}
