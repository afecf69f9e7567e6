package org.physiorun.analysis.study.life;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.Tuple;
import net.jqwik.api.footnotes.EnableFootnotes;
import net.jqwik.api.footnotes.Footnotes;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;
import org.physiorun.analysis.study.life.PlainStudy.Choice;
import org.physiorun.analysis.study.life.PlainStudy.Fact;
import org.physiorun.analysis.study.life.PlainStudy.Place;
import org.physiorun.analysis.study.log.ChangeLog;
import org.physiorun.analysis.study.merging.MergeChoices;
import org.physiorun.analysis.study.merging.StudyMerge;
import org.physiorun.analysis.study.people.ParticipantDetails;
import org.physiorun.analysis.study.people.Person;
import org.physiorun.analysis.study.people.Recordings;
import org.physiorun.analysis.study.people.RunChoices;
import org.physiorun.analysis.study.people.StudySeed;
import org.physiorun.analysis.study.people.Withdrawal;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.analysis.study.storage.Study;

/**
 * The life of a class: people are recorded at several benches under a few IDs, corrected and withdrawn anywhere, and
 * merged in any direction, also while another command runs. After each step, every study must be as its plain model.
 */
class StudyLifeTest {
    enum Action {
        RECORD,
        TRY,
        RENAME,
        MOVE,
        CHOOSE,
        EXCLUDE,
        GROUP,
        WITHDRAW,
        COPY,
        MERGE,
        OVERLAPPED_MERGE
    }

    /** The numbers pick among whatever there is when the step is taken. */
    record Step(Action action, int study, int which, int other, boolean either) {
        Step overlapping() {
            return new Step(pick(CHANGES, other), study, which / 3, other / 7, either);
        }
    }

    static final List<Action> CHANGES = List.copyOf(EnumSet.range(Action.RECORD, Action.WITHDRAW));

    private final List<PlainStudy> models = new ArrayList<>();
    private final Map<String, String> recordedGroups = new HashMap<>();
    private final AtomicInteger numbers = new AtomicInteger();

    /** {@code -Dlives=2000} makes it a long run. */
    static final class NumberOfLives implements AroundPropertyHook {
        @Override
        public PropertyExecutionResult aroundProperty(PropertyLifecycleContext context, PropertyExecutor property)
                throws Throwable {
            context.attributes().setTries(Integer.getInteger("lives", 80));
            return property.execute();
        }
    }

    @Provide
    static Arbitrary<List<Step>> lives() {
        Arbitrary<Action> actions = Arbitraries.frequency(
                Tuple.of(6, Action.RECORD),
                Tuple.of(1, Action.TRY),
                Tuple.of(3, Action.RENAME),
                Tuple.of(4, Action.MOVE),
                Tuple.of(2, Action.CHOOSE),
                Tuple.of(2, Action.EXCLUDE),
                Tuple.of(2, Action.GROUP),
                Tuple.of(1, Action.WITHDRAW),
                Tuple.of(1, Action.COPY),
                Tuple.of(7, Action.MERGE),
                Tuple.of(2, Action.OVERLAPPED_MERGE));
        Arbitrary<Integer> pick = Arbitraries.integers().between(0, 59).withDistribution(RandomDistribution.uniform());
        return Combinators.combine(actions, pick, pick, pick, Arbitraries.of(true, false))
                .as(Step::new)
                .list()
                .ofMaxSize(45)
                .withSizeDistribution(RandomDistribution.uniform());
    }

    static <T> T pick(List<T> all, int number) {
        return all.get(number % all.size());
    }

    @Property(seed = "1")
    @EnableFootnotes
    @AddLifecycleHook(NumberOfLives.class)
    void nobodyIsLostDoubledSwappedRevivedOrDrawnTwice(@ForAll("lives") List<Step> life, Footnotes story)
            throws IOException {
        models.clear();
        try (Lab lab = new Lab()) {
            Map<Integer, Set<String>> everCalled = new HashMap<>();
            lab.studies.forEach(study -> models.add(new PlainStudy(everCalled)));
            for (Step step : life) {
                int at = step.study % models.size();
                Study study = lab.studies.get(at);
                int from = (at + 1 + step.which % (models.size() - 1)) % models.size();
                story.addFootnote(step + " at " + at + ", from " + from);
                switch (step.action) {
                    case COPY -> {
                        lab.copy(study);
                        models.add(models.get(at).copy());
                    }
                    case MERGE, OVERLAPPED_MERGE -> merge(lab, at, from, step);
                    default -> change(study, models.get(at), step);
                }
                story.addFootnote("gives " + models.get(at).lines());
                assertThat(Lab.lines(study)).isEqualTo(models.get(at).lines());
                assertThat(study.runs()).hasSameSizeAs(models.get(at).runs());
                assertThat(ChangeLog.read(study).withdrawnPeople()).hasSameSizeAs(models.get(at).withdrawn);
            }
            gatherInAnyOrder(lab);
        }
    }

    private void change(Study study, PlainStudy model, Step step) {
        String id = pick(Lab.IDS, step.other);
        if (step.action == Action.RECORD) {
            record(study, model, id, step);
        } else if (!model.runs().isEmpty()) {
            correct(study, model, pick(model.runs(), step.which), id, step);
        }
    }

    private void record(Study study, PlainStudy model, String id, Step step) {
        if (model.isRetired(id)) {
            assertThatThrownBy(() -> Recordings.admit(study, id, "before", RunInfo.Origin.RECORDED))
                    .hasMessageContaining("withdrawn");
            return;
        }
        Optional<Integer> known = model.called(id);
        String session = known.isEmpty() ? "before" : pick(Lab.SESSIONS, step.which);
        int drawn = StudySeed.of(study).drawn();
        RunInfo run = Recordings.save(study, Recordings.admit(study, id, session, RunInfo.Origin.RECORDED), step.either)
                .info();
        int person = known.orElseGet(numbers::incrementAndGet);
        if (known.isEmpty()) {
            model.enrol(person, id, run.visit().group());
        }
        assertThat(StudySeed.of(study).drawn()).isEqualTo(drawn + (known.isEmpty() ? 1 : 0));
        assertThat(run.visit().group()).isEqualTo(model.groups.get(person).value());
        recordedGroups.put(run.id(), run.visit().group());
        model.places.put(run.id(), new Fact<>(new Place(person, session), Set.of()));
        model.excluded.put(run.id(), new Fact<>(false, Set.of()));
    }

    private void correct(Study study, PlainStudy model, String key, String id, Step step) {
        Run run = Lab.run(study, key);
        Place place = model.placeOf(key);
        Person person = Lab.person(study, model.idOf(place.person()));
        int number = numbers.incrementAndGet();
        boolean excluded = model.excluded.get(key).value();
        switch (step.action) {
            case RENAME -> {
                if (model.called(id).isEmpty() && !model.isRetired(id)) {
                    Lab.moves(study).rename(person, new ParticipantId(id), "");
                    model.call(place.person(), model.ids.get(place.person()).corrected(id, number));
                }
            }
            case TRY -> {
                int drawn = StudySeed.of(study).drawn();
                Lab.tryAndDiscard(study, person.id().id());
                assertThat(StudySeed.of(study).drawn()).isEqualTo(drawn);
            }
            case MOVE -> move(study, model, run, id, pick(Lab.SESSIONS, step.either ? 0 : 1), number);
            case CHOOSE -> {
                if (!excluded) {
                    new RunChoices(study).choose(run, "the best");
                    model.choices.add(new Choice(number, key, place));
                }
            }
            case EXCLUDE -> {
                BiConsumer<Run, String> decision =
                        excluded ? new RunChoices(study)::include : new RunChoices(study)::exclude;
                decision.accept(run, "a cough");
                model.excluded.compute(key, (same, old) -> old.corrected(!excluded, number));
            }
            case GROUP -> {
                String group = model.groups.get(place.person()).value().equals("paced") ? "control" : "paced";
                ParticipantDetails.set(study, person, Map.of("group", group), "the wrong envelope");
                model.groups.compute(place.person(), (same, old) -> old.corrected(group, number));
            }
            default -> {
                assertThat(Withdrawal.of(study, person)).isEmpty();
                model.withdraw(place.person(), number);
            }
        }
    }

    private void move(Study study, PlainStudy model, Run run, String id, String session, int number) {
        Place old = model.placeOf(run.id());
        Place next = new Place(model.called(id).orElse(number), session);
        if (next.equals(old) || model.isRetired(id)) {
            return;
        }
        Lab.moves(study).move(List.of(run), Optional.of(new ParticipantId(id)), Optional.of(session), "");
        model.places.compute(run.id(), (same, fact) -> fact.corrected(next, number));
        if (next.person() == number) {
            model.enrol(
                    number,
                    id,
                    model.people().contains(old.person())
                            ? recordedGroups.get(run.id())
                            : model.groups.get(old.person()).value());
        }
    }

    /** A conflict must stop the merge until it is answered, and a second merge must change nothing. */
    private void merge(Lab lab, int at, int from, Step step) {
        Study study = lab.studies.get(at);
        List<Study> bench = List.of(lab.studies.get(from));
        PlainStudy model = models.get(at);
        AtomicReference<PlainMerge> planned = new AtomicReference<>();
        boolean done;
        try {
            done = Lab.merge(study, bench, MergeChoices.NONE, () -> {
                        if (planned.get() == null) {
                            if (step.action == Action.OVERLAPPED_MERGE) {
                                change(study, model, step.overlapping());
                            }
                            planned.set(new PlainMerge(model, models.get(from), step.either, numbers::incrementAndGet));
                        }
                        // The merge is given up where it would leave somebody out and merge the rest.
                        if (PlainMerge.joinsPeople(model, models.get(from))
                                || !planned.get().renamings.isEmpty()) {
                            throw new CancellationException();
                        }
                    })
                    .done();
            assertThat(done).as("whether the merge went on without asking").isNotEqualTo(planned.get().conflict);
        } catch (CancellationException givenUp) {
            done = false;
        }
        PlainMerge expected = planned.get();
        if (!done) {
            assertThat(Lab.lines(study)).isEqualTo(model.lines());
        }
        if (!PlainMerge.joinsPeople(model, models.get(from))) {
            Set<ParticipantId> everyone = Stream.of(model, models.get(from))
                    .flatMap(each -> each.people().stream().map(each::idOf))
                    .filter(id -> expected.conflict)
                    .map(ParticipantId::new)
                    .collect(Collectors.toSet());
            if (!done) {
                StudyMerge.Outcome answered = Lab.merge(
                        study,
                        bench,
                        new MergeChoices(
                                expected.renamings,
                                Set.of(),
                                step.either ? everyone : Set.of(),
                                step.either ? Set.of() : everyone,
                                false),
                        () -> {});
                assertThat(answered.obstacles()).isEmpty();
            }
            String stamp = study.stamp();
            assertThat(Lab.merge(study, bench, MergeChoices.NONE, () -> {}).obstacles())
                    .isEmpty();
            assertThat(study.stamp()).as("the study after a second merge").isEqualTo(stamp);
            models.set(at, expected.merged);
        }
    }

    /** At the end, all benches are gathered: one by one, backwards, and all at once. Whoever has a problem is skipped. */
    private void gatherInAnyOrder(Lab lab) throws IOException {
        List<Study> benches = List.copyOf(lab.studies.subList(1, models.size()));
        List<List<Study>> forwards = benches.stream().map(List::of).toList();
        List<List<Study>> backwards = new ArrayList<>(forwards);
        Collections.reverse(backwards);
        MergeChoices skipProblems = new MergeChoices(Map.of(), Set.of(), Set.of(), Set.of(), true);
        Set<String> deleted = models.stream()
                .flatMap(model -> model.places.keySet().stream()
                        .filter(run -> model.placeOf(run).equals(Place.DELETED)
                                || models.stream()
                                        .anyMatch(other -> other.withdrawn.contains(
                                                model.placeOf(run).person()))))
                .collect(Collectors.toSet());
        Set<List<String>> outcomes = new HashSet<>();
        for (List<List<Study>> order : List.of(forwards, backwards, List.of(benches))) {
            Study study = lab.copy(lab.studies.get(0));
            boolean whole = true;
            for (List<Study> some : order) {
                StudyMerge.Outcome outcome = Lab.merge(study, some, skipProblems, () -> {});
                whole &= outcome.obstacles().isEmpty() && outcome.leftOut().isEmpty();
            }
            List<String> runs = study.runs().stream().map(Run::id).toList();
            assertThat(runs).doesNotHaveDuplicates().hasSameSizeAs(Lab.lines(study));
            assertThat((whole ? models : models.subList(0, 1))
                            .stream().flatMap(model -> model.runs().stream()).filter(run -> !deleted.contains(run)))
                    .as("the runs that nobody withdrew")
                    .isSubsetOf(runs);
            if (whole) {
                outcomes.add(Lab.lines(study));
            }
        }
        if (models.stream().noneMatch(one -> models.stream().anyMatch(other -> PlainMerge.joinsPeople(one, other)))) {
            assertThat(outcomes).as("what the orders without a problem came to").hasSizeLessThan(2);
        }
    }
}
