package org.physiorun.analysis.study.life;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A plain model of who has what in one study: maps in memory, with people as numbers. */
final class PlainStudy {
    /** A value, with the numbers of the corrections that led to it. */
    record Fact<T>(T value, Set<Integer> corrections) {
        Fact<T> corrected(T next, int correction) {
            return new Fact<>(next, union(corrections, Set.of(correction)));
        }

        boolean knowsMoreThan(Fact<T> other) {
            return corrections.containsAll(other.corrections) && !corrections.equals(other.corrections);
        }
    }

    record Place(int person, String session) {
        static final Place DELETED = new Place(-1, "");
    }

    record Choice(int number, String run, Place place) {}

    final Map<String, Fact<Place>> places = new LinkedHashMap<>();
    final Map<String, Fact<Boolean>> excluded = new HashMap<>();
    final Map<Integer, Fact<String>> ids = new HashMap<>();
    final Map<Integer, Fact<String>> groups = new HashMap<>();
    final List<Choice> choices = new ArrayList<>();
    final Set<Integer> withdrawn = new HashSet<>();

    /** The IDs that are not given out again, by the number of the withdrawal. */
    final Map<Integer, String> retired = new HashMap<>();

    /** Every ID that each person has had in any study. All models of a life share it. */
    final Map<Integer, Set<String>> everCalled;

    PlainStudy(Map<Integer, Set<String>> everCalled) {
        this.everCalled = everCalled;
    }

    void call(int person, Fact<String> id) {
        ids.put(person, id);
        everCalled.merge(person, Set.of(id.value), PlainStudy::union);
    }

    static <T> Set<T> union(Set<T> a, Set<T> b) {
        return Stream.concat(a.stream(), b.stream()).collect(Collectors.toSet());
    }

    PlainStudy copy() {
        PlainStudy copy = new PlainStudy(everCalled);
        copy.places.putAll(places);
        copy.excluded.putAll(excluded);
        copy.ids.putAll(ids);
        copy.groups.putAll(groups);
        copy.choices.addAll(choices);
        copy.withdrawn.addAll(withdrawn);
        copy.retired.putAll(retired);
        return copy;
    }

    List<String> runs() {
        return places.keySet().stream()
                .filter(run -> !placeOf(run).equals(Place.DELETED))
                .toList();
    }

    Place placeOf(String run) {
        return places.get(run).value();
    }

    List<Integer> people() {
        return runs().stream().map(run -> placeOf(run).person()).distinct().toList();
    }

    String idOf(int person) {
        return ids.get(person).value();
    }

    Optional<Integer> called(String id) {
        return people().stream().filter(person -> idOf(person).equals(id)).findFirst();
    }

    boolean isRetired(String id) {
        return called(id).isEmpty() && retired.containsValue(id);
    }

    void enrol(int person, String id, String group) {
        call(person, new Fact<>(id, Set.of()));
        groups.put(person, new Fact<>(group, Set.of()));
    }

    void withdraw(int person, int correction) {
        retired.put(correction, idOf(person));
        withdrawn.add(person);
        places.replaceAll(
                (run, place) -> place.value().person() == person ? place.corrected(Place.DELETED, correction) : place);
    }

    /** Those that hold in this place, given where each run is in the other study. */
    List<Choice> choicesIn(Place place, PlainStudy where) {
        return choices.stream()
                .filter(choice ->
                        choice.place.equals(place) && where.placeOf(choice.run).equals(place))
                .toList();
    }

    /** A line for each run, as {@link StudyLifeTest} makes them of the real study. */
    List<String> lines() {
        return runs().stream()
                .map(run -> {
                    Place place = placeOf(run);
                    boolean chosen = choicesIn(place, this).stream()
                            .reduce((earlier, later) -> later)
                            .filter(last -> last.run.equals(run))
                            .isPresent();
                    return String.join(
                            " ",
                            run,
                            idOf(place.person),
                            place.session,
                            groups.get(place.person).value(),
                            "excluded:" + excluded.get(run).value(),
                            "chosen:" + chosen);
                })
                .sorted()
                .toList();
    }
}
