package org.physiorun.analysis.study.people;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.physiorun.analysis.formats.core.JsonSidecar;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.analysis.study.transactions.FileTransaction;

/**
 * The seed that a study's groups are drawn from, and how many places of its list are taken.
 *
 * @param tried the places taken by simulated and replayed runs, which take none of a real person's
 * @param triedGroups what was drawn for those runs, by the person's key
 */
public record StudySeed(long seed, int drawn, int tried, Map<String, String> triedGroups) {
    private static final String FILE = "code/assignment.json";

    private static final String TRIED_GROUPS = "TriedGroups";

    public static StudySeed unused(long seed) {
        return new StudySeed(seed, 0, 0, Map.of());
    }

    StudySeed afterDraw() {
        return new StudySeed(seed, drawn + 1, tried, triedGroups);
    }

    StudySeed afterTry(String personKey, String group) {
        Map<String, String> groups = new HashMap<>(triedGroups);
        groups.put(personKey, group);
        return new StudySeed(seed, drawn, tried + 1, groups);
    }

    /** Whether a person's group is still the one that was drawn for a try. It then says nothing of a real person with their ID. */
    public static boolean isOnlyTried(People people, Person person) {
        return person.hasOnlyTries()
                && people.study()
                        .protocol()
                        .people()
                        .assigned()
                        .filter(column ->
                                people.log().edits(person.keys(), column.name()).isEmpty())
                        .flatMap(column -> people.study().protocol().people().valueOf(column, person.details()))
                        .filter(group ->
                                read(people.study()).stream().anyMatch(seed -> seed.drewForTry(people, person, group)))
                        .isPresent();
    }

    /** An older study has only the number of such draws. If it has more tried people than that, some of their groups were typed. */
    private boolean drewForTry(People people, Person person, String group) {
        Predicate<Person> isUnlisted =
                other -> other.hasOnlyTries() && Collections.disjoint(other.keys(), triedGroups.keySet());
        return isUnlisted.test(person)
                ? person.runs().stream()
                                .anyMatch(run -> run.info().visit().group().equals(group))
                        && people.all().stream().filter(isUnlisted).count() <= tried - triedGroups.size()
                : person.keys().stream().map(triedGroups::get).anyMatch(group::equals);
    }

    public static Optional<StudySeed> read(Study study) {
        return Optional.of(study.root().resolve(FILE))
                .filter(Files::exists)
                .map(JsonSidecar::read)
                .map(json -> new StudySeed(
                        (long) json.number("Seed"),
                        (int) json.number("Drawn"),
                        (int) json.number("Tried"),
                        json.object(TRIED_GROUPS).keys().stream()
                                .collect(Collectors.toMap(key -> key, json.object(TRIED_GROUPS)::text))));
    }

    /** The study's own or, before its first draw, a new one. */
    public static StudySeed of(Study study) {
        return read(study).orElseGet(() -> unused(new SplittableRandom().nextInt(1_000_000_000)));
    }

    public StudySeed write(Study study, FileTransaction transaction) throws IOException {
        JsonSidecar groups = new JsonSidecar();
        new TreeMap<>(triedGroups).forEach(groups::put);
        transaction.write(
                study.root().resolve(FILE),
                new JsonSidecar()
                        .put("Seed", (double) seed)
                        .put("Drawn", drawn)
                        .put("Tried", tried)
                        .put(TRIED_GROUPS, groups)
                        .json());
        return this;
    }
}
