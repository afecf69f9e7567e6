package org.physiorun.analysis.study.log;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.physiorun.analysis.study.storage.Keys;

/**
 * Gives keys to a log that was stored without them. A run that has no person's key gets one that is derived from its own,
 * or from the move that gave it to somebody else. So a study and its benches arrive at the same keys, each by itself.
 */
final class UnkeyedChanges {
    /** Such a log has sessions and cells only in its column "what", in these forms. */
    private static final String RUN = "(?:(.*), )?run \\d+";

    private static final Pattern CHOICE = Pattern.compile(RUN);
    private static final Pattern MOVE = Pattern.compile("\"" + RUN + "\" had been recorded as \"" + RUN + "\"");
    private static final Pattern EDIT = Pattern.compile("(.*?) from \"(.*)\" to \"(.*)\"");

    private final Map<String, String> personOfRun = new HashMap<>();

    private UnkeyedChanges() {}

    static List<Change> withKeys(List<Change> changes) {
        UnkeyedChanges reader = new UnkeyedChanges();
        List<Change> keyed = new ArrayList<>();
        for (int i = 0; i < changes.size(); i++) {
            Change change = changes.get(i);
            keyed.add(change.key().isEmpty() ? reader.keyed(change, changes.subList(i + 1, changes.size())) : change);
        }
        return keyed;
    }

    private Change keyed(Change old, List<Change> later) {
        String key = Keys.derivedFrom(old.time() + old.action() + old.runs() + old.what());
        if (old.is(Change.Action.MOVE) && !old.former().isEmpty()) {
            old.runs().forEach(run -> personOfRun.put(run, Keys.derivedFrom(key)));
        }
        // A choice lapsed when its run was moved.
        boolean concernsNobody = old.is(Change.Action.WITHDRAW)
                || (old.is(Change.Action.CHOOSE)
                        && later.stream()
                                .anyMatch(change -> change.is(Change.Action.MOVE)
                                        && !Collections.disjoint(change.runs(), old.runs())));
        List<String> people = concernsNobody
                ? List.of()
                : old.runs().stream()
                        .map(run -> personOfRun.getOrDefault(run, Keys.derivedFrom(run)))
                        .toList();
        List<String> columnFromTo = switch (old.action()) {
            case RENAME -> List.of("", old.former(), old.subject());
            case MOVE -> List.of("", part(MOVE, old, 2), part(MOVE, old, 1));
            case EDIT -> List.of(part(EDIT, old, 1), part(EDIT, old, 2), part(EDIT, old, 3));
            default -> List.of("", "", part(CHOICE, old, 1));
        };
        return new Change(
                key,
                old.time(),
                old.action(),
                people,
                old.runs(),
                old.subject(),
                old.former(),
                columnFromTo.get(0),
                columnFromTo.get(1),
                columnFromTo.get(2),
                old.what(),
                old.reason());
    }

    private static String part(Pattern form, Change change, int group) {
        Matcher what = form.matcher(change.what());
        return what.matches() ? Objects.requireNonNullElse(what.group(group), "") : "";
    }
}
