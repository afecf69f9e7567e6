package org.physiorun.protocols.plan;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.physiorun.protocols.model.steps.Activity;
import org.physiorun.protocols.model.steps.AnswerFormat;
import org.physiorun.protocols.model.steps.Block;
import org.physiorun.protocols.model.steps.Pace;
import org.physiorun.protocols.model.steps.StartedBy;
import org.physiorun.protocols.model.steps.Step;
import org.physiorun.protocols.support.Sha256;
import org.physiorun.protocols.support.TypeSwitch;

/**
 * Writes steps out as scenes, and draws all that is random. It uses {@link Random}, whose sequence Java fixes for all
 * time, so a stored seed always gives the same plan.
 */
final class Planner {
    private static final Duration UNATTENDED_ENDLESS = Duration.ofMinutes(1);
    private static final AnswerFormat GO_ON = new AnswerFormat.None();

    private final RunPlan.Draw draw;
    private final Random random;
    private final List<RunPlan.Slot> slots = new ArrayList<>();
    private int first;
    private PhysicalLoad load = PhysicalLoad.NONE;

    Planner(RunPlan.Draw draw) {
        this.draw = draw;
        // Neighbouring seeds give Random nearly the same first number, so the seed is stirred.
        this.random = new Random(
                Long.parseUnsignedLong(Sha256.of(Long.toString(draw.seed())).substring(0, 16), 16));
    }

    RunPlan plan(List<Step> steps) {
        addAll(steps, "");
        return new RunPlan(List.copyOf(slots));
    }

    private void addAll(List<Step> steps, String suffix) {
        steps.forEach(step -> add(step, suffix));
    }

    private void add(Step step, String suffix) {
        first = slots.size();
        new TypeSwitch<Step, Runnable>(Step.class, step)
                .when(Step.Instruct.class, instruct -> () -> instruct(instruct))
                .when(Step.Consent.class, consent -> () -> consent(consent))
                .when(
                        Step.Rest.class,
                        rest -> () -> put(Scene.Timed.plain(
                                Scene.Type.REST,
                                rest.text(),
                                false,
                                rest.length().draw(random),
                                load)))
                .when(Step.Posture.class, posture -> () -> posture(posture))
                .when(Step.Question.class, question -> () -> question(question, suffix))
                .when(Step.Measure.class, measure -> () -> measure(measure, measure.start(), suffix))
                .when(Step.Graded.class, graded -> () -> graded(graded, suffix))
                .when(Step.Repeat.class, repeat -> () -> repeat(repeat, suffix))
                .when(
                        Step.Branch.class,
                        branch -> () ->
                                List.of(branch.steps(), branch.otherwise()).forEach(side -> addAll(side, suffix)))
                .when(Step.Group.class, group -> () -> group(group, suffix))
                .result()
                .run();
    }

    private void instruct(Step.Instruct instruct) {
        put(instruct.duration()
                .<Scene>map(duration ->
                        Scene.Timed.plain(Scene.Type.INSTRUCT, instruct.text(), instruct.spoken(), duration, load))
                .orElseGet(() -> new Scene.Prompt(
                        Scene.Type.INSTRUCT,
                        instruct.text(),
                        instruct.text(),
                        instruct.spoken(),
                        instruct.waitFor(),
                        GO_ON)));
    }

    private void consent(Step.Consent consent) {
        put(new Scene.Prompt(
                Scene.Type.CONSENT,
                consent.text(),
                consent.text(),
                false,
                StartedBy.PARTICIPANT,
                new AnswerFormat.Choice(List.of(consent.agree(), consent.decline()))));
    }

    private void posture(Step.Posture posture) {
        put(new Scene.Prompt(
                Scene.Type.POSTURE, posture.name(), posture.text(), posture.spoken(), posture.waitFor(), GO_ON));
        load = new PhysicalLoad(posture.name(), 0);
        if (!posture.settle().isZero()) {
            put(Scene.Timed.plain(Scene.Type.SETTLE, posture.text(), false, posture.settle(), load));
        }
    }

    private void question(Step.Question question, String suffix) {
        put(new Scene.Prompt(
                Scene.Type.QUESTION,
                question.id() + suffix,
                question.text(),
                false,
                StartedBy.PARTICIPANT,
                question.answers()));
    }

    private void repeat(Step.Repeat repeat, String suffix) {
        for (int round = 1; round <= repeat.times(); round++) {
            addAll(repeat.steps(), Step.Repeat.suffix(round) + suffix);
            addAll(round < repeat.times() ? repeat.between() : List.of(), Step.Repeat.suffix(round) + suffix);
        }
    }

    private void put(Scene scene) {
        slots.add(new RunPlan.Slot(scene, first, Optional.empty()));
    }

    private void measure(Step.Measure measure, StartedBy start, String suffix) {
        List<Scene.Part> parts = new ArrayList<>();
        Duration total = Duration.ZERO;
        for (Block block : measure.blocks()) {
            Duration duration = block.length().isEndless() && !draw.attended()
                    ? UNATTENDED_ENDLESS
                    : block.length().draw(random);
            parts.add(new Scene.Part(block.suffixed(suffix), total, duration));
            total = total.plus(duration);
        }
        if (start != StartedBy.AUTO) {
            put(new Scene.Prompt(Scene.Type.START, parts.get(0).block().id(), measure.text(), false, start, GO_ON));
        }
        if (measure.activity() instanceof Activity.Manoeuvre manoeuvre
                && !manoeuvre.countdown().isZero()) {
            put(Scene.Timed.plain(
                    Scene.Type.COUNTDOWN,
                    measure.text().isEmpty() ? warning(manoeuvre) : measure.text(),
                    false,
                    manoeuvre.countdown(),
                    load));
        }
        if (measure.activity() instanceof Activity.StandUp) {
            load = new PhysicalLoad("standing", load.load());
        }
        long seed = random.nextLong();
        Optional<Pacer> pacer = measure.activity() instanceof Pace pace
                ? Optional.of(Pacer.of(pace, total, new Random(seed)))
                : Optional.empty();
        put(new Scene.Timed(
                Scene.Type.BLOCK,
                measure.text(),
                false,
                total,
                List.copyOf(parts),
                measure.activity(),
                pacer,
                seed,
                load));
    }

    private static String warning(Activity.Manoeuvre manoeuvre) {
        return manoeuvre instanceof Activity.Valsalva
                ? "Breathe in, and get ready to blow"
                : manoeuvre instanceof Activity.StandUp ? "Get ready to stand up" : "Get ready to hold your breath";
    }

    private void graded(Step.Graded graded, String suffix) {
        int from = slots.size();
        for (Step.Measure level : graded.levels()) {
            first = slots.size();
            load = new PhysicalLoad(
                    load.posture(),
                    (graded.levels().indexOf(level) + 1.0) / graded.levels().size());
            measure(level, StartedBy.OPERATOR, suffix);
        }
        load = new PhysicalLoad(load.posture(), 0);
        Optional<RunPlan.Guard> guard =
                Optional.of(new RunPlan.Guard(graded.stopReasons(), graded.heldKey(), slots.size()));
        slots.subList(from, slots.size()).replaceAll(slot -> new RunPlan.Slot(slot.scene(), slot.first(), guard));
        addAll(graded.recovery(), suffix);
    }

    private void group(Step.Group group, String suffix) {
        int n = group.steps().size();
        List<Integer> order = new ArrayList<>(
                group.order() == Step.Group.Order.COUNTERBALANCED
                        ? WilliamsCounterbalancing.row(n, draw.enrolment() - 1)
                        : IntStream.range(0, n).boxed().toList());
        if (group.order() == Step.Group.Order.SHUFFLED) {
            Collections.shuffle(order, random);
        }
        for (int i = 0; i < n; i++) {
            add(group.steps().get(order.get(i)), suffix);
            addAll(i < n - 1 ? group.between() : List.of(), suffix);
        }
    }
}
