package org.physiorun.analysis.study.people;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.physiorun.analysis.study.storage.EditsFile;
import org.physiorun.analysis.study.storage.Event;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.plan.RemainingPlan;
import org.physiorun.protocols.plan.RunPlan;
import org.physiorun.protocols.plan.Scene;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;

/**
 * A run that did not reach its end, and can be resumed. It goes on with its own seed, group and counterbalancing row,
 * and the parts are one run.
 */
public record InterruptedRun(Study study, Run run) {
    /** The person's last run in that session or, without one, in any. A real run goes before a try. */
    public static Optional<InterruptedRun> of(People people, ParticipantId subject, String session) {
        List<Run> recorded = people.find(subject).stream()
                .flatMap(person -> person.runs().stream())
                .filter(run -> run.info().origin() != RunInfo.Origin.IMPORTED
                        && (session.isEmpty() || run.session().equals(session)))
                .toList();
        boolean real = recorded.stream().anyMatch(run -> !run.info().isTry());
        return recorded.stream()
                .filter(run -> run.info().isTry() != real)
                .collect(Collectors.toMap(Run::session, run -> run, (earlier, later) -> later))
                .values()
                .stream()
                .filter(run -> run.info().ending() != RunInfo.Ending.FINISHED)
                .max(Comparator.comparing(run -> run.info().started()))
                .map(run -> new InterruptedRun(people.study(), run));
    }

    public static InterruptedRun require(People people, ParticipantId subject, String session) {
        people.require(subject);
        return of(people, subject, session)
                .orElseThrow(() -> new BadInput(Words.quote(subject.id()) + " has no interrupted run"
                        + (session.isEmpty() ? "" : " in session " + Words.quote(session))
                        + " to resume. Check the ID, or start a new run."));
    }

    /** The scenes that are left. */
    public RunPlan plan(boolean attended) {
        Set<String> begun = new HashSet<>();
        Set<RemainingPlan.Answer> answered = new HashSet<>();
        String block = "";
        for (Event event : run.events()) {
            if (event.is(Event.BLOCK)) {
                block = event.block();
                begun.add(block);
            } else if (event.is(Scene.Type.START.word())) {
                begun.add(event.value());
            } else if (event.isAnswer()) {
                answered.add(new RemainingPlan.Answer(block, event.value()));
            }
        }
        RunInfo info = run.info();
        return RemainingPlan.of(
                RunPlan.of(study.protocol(), new RunPlan.Draw(info.seed(), info.enrolment(), attended, info.visit())),
                new RemainingPlan.Reached(
                        run.completeBlocks(),
                        begun,
                        answered,
                        run.events().stream().anyMatch(event -> event.is("abort"))));
    }

    /** What it goes on with: a block, or else the last questions. Empty where nothing that is analysed is left. */
    public Optional<String> next() {
        RunPlan plan = plan(true);
        return plan.scenes().stream()
                .flatMap(scene -> scene instanceof Scene.Timed timed ? timed.parts().stream() : Stream.empty())
                .findFirst()
                .map(part -> "block " + Words.quote(part.block().id()))
                .or(() -> Optional.of("the last questions")
                        .filter(words ->
                                plan.scenes().stream().anyMatch(scene -> scene.type() == Scene.Type.QUESTION)));
    }

    /** Refuses to go on where the parts would not be one run. */
    public void requireResumable(RunInfo.Origin origin) {
        String which = Words.capital(run.described());
        if (!study.hasStepsOf(run)) {
            throw new BadInput(
                    which + " had other steps than the protocol has now, so it cannot be resumed. Start a new run.");
        }
        if (next().isEmpty()) {
            throw new BadInput(which + " has all of its blocks and answers, so there is nothing to resume.");
        }
        if (origin != run.info().origin()) {
            throw new BadInput(which + " was " + run.info().origin().name().toLowerCase(Locale.ROOT)
                    + ", and cannot go on with signals that are "
                    + origin.name().toLowerCase(Locale.ROOT) + ". Use a device of the same kind.");
        }
        if (RunChoices.exclusion(EditsFile.read(study, run)).isPresent()) {
            throw new BadInput(
                    which + " is excluded, and the rest of it would be too. Include it again, or start a new run.");
        }
    }
}
