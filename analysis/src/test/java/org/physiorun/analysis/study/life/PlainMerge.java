package org.physiorun.analysis.study.life;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.physiorun.analysis.study.life.PlainStudy.Choice;
import org.physiorun.analysis.study.life.PlainStudy.Fact;
import org.physiorun.analysis.study.life.PlainStudy.Place;
import org.physiorun.analysis.study.storage.ParticipantId;

/** What a merge of one bench must come to. Who knows more is right, and where neither does, the user decides. */
final class PlainMerge {
    final PlainStudy merged;

    /** The new IDs that the bench's people need, because theirs are taken. */
    final Map<ParticipantId, ParticipantId> renamings = new HashMap<>();

    boolean conflict;

    private final PlainStudy study;
    private final PlainStudy bench;
    private final boolean keep;
    private final IntSupplier numbers;

    PlainMerge(PlainStudy study, PlainStudy bench, boolean keep, IntSupplier numbers) {
        this.study = study;
        this.bench = bench;
        this.keep = keep;
        this.numbers = numbers;
        this.merged = study.copy();
        merged.withdrawn.addAll(bench.withdrawn);
        merged.retired.putAll(bench.retired);
        study.people().stream()
                .filter(merged.withdrawn::contains)
                .forEach(person -> merged.retired.put(numbers.getAsInt(), study.idOf(person)));
        PlainStudy.union(study.places.keySet(), bench.places.keySet()).stream()
                .sorted(Comparator.comparingInt(run -> new ArrayList<>(bench.places.keySet()).indexOf(run)))
                .forEach(this::place);
        for (String run : merged.runs()) {
            merged.excluded.put(
                    run, settle(ifIn(study.runs(), run, study.excluded), ifIn(bench.runs(), run, bench.excluded)));
        }
        for (int person : merged.people()) {
            merged.ids.put(person, settle(remembered(person, study.ids), ifIn(bench.people(), person, bench.ids)));
            merged.groups.put(
                    person, settle(remembered(person, study.groups), ifIn(bench.people(), person, bench.groups)));
        }
        merged.people().stream().filter(this::needsAnotherId).toList().forEach(person -> {
            int number = numbers.getAsInt();
            renamings.put(new ParticipantId(bench.idOf(person)), new ParticipantId("N" + number));
            merged.call(person, merged.ids.get(person).corrected("N" + number, number));
        });
        merged.runs().stream().map(merged::placeOf).distinct().forEach(this::choose);
    }

    /** Both have given one run to an ID that is a different person at each. The merge joins the two, which this model does not. */
    static boolean joinsPeople(PlainStudy study, PlainStudy bench) {
        return study.runs().stream().filter(bench.runs()::contains).anyMatch(run -> {
            Fact<Place> here = study.places.get(run);
            Fact<Place> there = bench.places.get(run);
            return here.value().person() != there.value().person()
                    && !here.knowsMoreThan(there)
                    && !there.knowsMoreThan(here)
                    && !Collections.disjoint(
                            study.everCalled.get(here.value().person()),
                            study.everCalled.get(there.value().person()));
        });
    }

    private static <K, T> Optional<Fact<T>> ifIn(List<K> present, K key, Map<K, Fact<T>> facts) {
        return Optional.ofNullable(facts.get(key)).filter(fact -> present.contains(key));
    }

    /** The study still knows how it corrected somebody whose runs it has since given to others. */
    private Optional<Fact<String>> remembered(int person, Map<Integer, Fact<String>> facts) {
        return Optional.ofNullable(facts.get(person))
                .filter(fact ->
                        study.people().contains(person) || !fact.corrections().isEmpty());
    }

    private <T> Fact<T> settle(Optional<Fact<T>> here, Optional<Fact<T>> there) {
        if (here.isEmpty() || there.isEmpty()) {
            return here.or(() -> there).orElseThrow();
        }
        Fact<T> ours = here.get();
        Fact<T> theirs = there.get();
        Fact<T> both = new Fact<>(
                (theirs.knowsMoreThan(ours) ? theirs : ours).value(),
                PlainStudy.union(ours.corrections(), theirs.corrections()));
        if (ours.value().equals(theirs.value()) || ours.knowsMoreThan(theirs) || theirs.knowsMoreThan(ours)) {
            return both;
        }
        conflict = true;
        return both.corrected((keep ? ours : theirs).value(), numbers.getAsInt());
    }

    private void place(String run) {
        Function<PlainStudy, Optional<Fact<Place>>> in = source -> Optional.ofNullable(source.places.get(run))
                .map(place -> merged.withdrawn.contains(place.value().person())
                        ? new Fact<>(Place.DELETED, place.corrections())
                        : place);

        Fact<Place> settled = settle(in.apply(study), in.apply(bench));
        boolean deletedNow = settled.value().equals(Place.DELETED)
                && (study.runs().contains(run) || (bench.runs().contains(run) && !study.places.containsKey(run)));
        merged.places.put(run, deletedNow ? settled.corrected(Place.DELETED, numbers.getAsInt()) : settled);
    }

    private boolean keepsId(int person) {
        return study.people().contains(person) && study.idOf(person).equals(merged.idOf(person));
    }

    private boolean needsAnotherId(int person) {
        String id = merged.idOf(person);
        boolean taken = merged.people().stream()
                .anyMatch(other -> other != person && merged.idOf(other).equals(id));
        boolean retired = Stream.of(study, bench)
                .flatMap(source -> source.retired.entrySet().stream())
                .anyMatch(entry -> entry.getValue().equals(id)
                        && !(bench.retired.containsKey(entry.getKey())
                                && bench.called(id).equals(Optional.of(person))));
        return !keepsId(person) && (taken || retired);
    }

    private void choose(Place place) {
        Function<PlainStudy, Optional<Fact<String>>> in = source -> {
            List<Choice> choices = source.choicesIn(place, merged).stream()
                    .filter(choice -> source.equals(study) || bench.runs().contains(choice.run()))
                    .toList();
            return choices.stream()
                    .reduce((earlier, later) -> later)
                    .map(last -> new Fact<>(
                            last.run(), choices.stream().map(Choice::number).collect(Collectors.toSet())));
        };
        if (in.apply(bench).isPresent()) {
            Fact<String> settled = settle(in.apply(study), in.apply(bench));
            List<Choice> all = Stream.concat(study.choices.stream(), bench.choices.stream())
                    .toList();
            settled.corrections().stream()
                    .sorted()
                    .map(number -> all.stream()
                            .filter(choice -> choice.number() == number)
                            .findFirst()
                            .orElse(new Choice(number, settled.value(), place)))
                    .filter(choice -> !merged.choices.contains(choice))
                    .sorted(Comparator.comparing(choice -> choice.run().equals(settled.value())))
                    .forEach(merged.choices::add);
            if (!merged.choicesIn(place, merged).stream()
                    .reduce((earlier, later) -> later)
                    .orElseThrow()
                    .run()
                    .equals(settled.value())) {
                merged.choices.add(new Choice(numbers.getAsInt(), settled.value(), place));
            }
        }
    }
}
