package org.physiorun.protocols.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.physiorun.protocols.model.steps.Activity;
import org.physiorun.protocols.model.steps.AnswerFormat;
import org.physiorun.protocols.model.steps.StartedBy;
import org.physiorun.protocols.model.steps.Step;

/**
 * What is left of a plan after a run was interrupted: each block that is not complete, with the steps that lead up to
 * it and the questions that follow it, in the plan's own order.
 */
public final class RemainingPlan {
    /**
     * How far the run had come.
     *
     * @param begun the blocks that were started, or whose start was awaited
     * @param loadStopped whether graded steps were stopped, after which their other levels are never played
     */
    public record Reached(Set<String> complete, Set<String> begun, Set<Answer> answered, boolean loadStopped) {}

    /** A question, with the block that came before it, which is empty before the first. */
    public record Answer(String afterBlock, String question) {}

    /** The places of one step's scenes. */
    private record Places(int from, int to) {}

    private final RunPlan plan;
    private final Reached reached;
    private final List<Places> steps = new ArrayList<>();
    private final List<RunPlan.Slot> slots = new ArrayList<>();

    /** For each place in the whole plan, how many scenes are kept before it. */
    private final int[] keptBefore;

    private RemainingPlan(RunPlan plan, Reached reached) {
        this.plan = plan;
        this.reached = reached;
        this.keptBefore = new int[plan.slots().size() + 1];
        for (int from = 0, to = 1; to <= plan.slots().size(); to++) {
            if (to == plan.slots().size()
                    || plan.slots().get(to).first() != plan.slots().get(from).first()) {
                steps.add(new Places(from, to));
                from = to;
            }
        }
    }

    public static RunPlan of(RunPlan plan, Reached reached) {
        return new RemainingPlan(plan, reached).remaining();
    }

    private RunPlan remaining() {
        String lastBlock = "";
        boolean lastKept = false;
        boolean anyBlockKept = false;
        List<Scene> posture = List.of();
        for (int i = 0; i < steps.size(); i++) {
            Places step = steps.get(i);
            List<Places> ahead = steps.subList(i, steps.size());
            Scene first = plan.slots().get(step.from).scene();
            boolean leadsToWork = ahead.stream()
                    .filter(later -> !blocks(later).isEmpty())
                    .findFirst()
                    .map(this::isDue)
                    .orElse(true);
            boolean passed =
                    ahead.stream().flatMap(later -> blocks(later).stream()).anyMatch(reached.begun::contains);
            boolean kept = switch (first.type()) {
                case CONSENT -> !passed;
                case QUESTION ->
                    lastKept
                            || (!passed
                                    && !anyBlockKept
                                    && !reached.answered.contains(
                                            new Answer(lastBlock, ((Scene.Prompt) first).value())));
                default -> leadsToWork;
            };
            if (first.type() == Scene.Type.POSTURE) {
                posture = kept ? List.of() : reminder(step);
            } else if (!blocks(step).isEmpty()) {
                if (kept) {
                    int start = slots.size();
                    posture.forEach(scene -> slots.add(new RunPlan.Slot(scene, start, Optional.empty())));
                    posture = List.of();
                } else if (scenes(step)
                        .anyMatch(scene ->
                                scene instanceof Scene.Timed timed && timed.activity() instanceof Activity.StandUp)) {
                    posture = List.of(instruction(Step.Posture.STAND, false, StartedBy.PARTICIPANT));
                }
                lastBlock = blocks(step).get(blocks(step).size() - 1);
                lastKept = kept;
                anyBlockKept |= kept;
            }
            keep(step, kept);
        }
        return new RunPlan(slots.stream()
                .map(slot -> new RunPlan.Slot(
                        slot.scene(),
                        slot.first(),
                        slot.guard()
                                .map(guard -> new RunPlan.Guard(
                                        guard.reasons(), guard.heldKey(), keptBefore[guard.recovery()]))))
                .toList());
    }

    private void keep(Places step, boolean kept) {
        int start = slots.size();
        for (int place = step.from; place < step.to; place++) {
            RunPlan.Slot slot = plan.slots().get(place);
            if (kept) {
                slots.add(new RunPlan.Slot(slot.scene(), start, slot.guard()));
            }
            keptBefore[place + 1] = slots.size();
        }
    }

    private Stream<Scene> scenes(Places step) {
        return plan.slots().subList(step.from, step.to).stream().map(RunPlan.Slot::scene);
    }

    private List<String> blocks(Places step) {
        return scenes(step)
                .flatMap(scene -> scene instanceof Scene.Timed timed ? timed.parts().stream() : Stream.empty())
                .map(part -> part.block().id())
                .toList();
    }

    /** One unbroken activity is played whole, even if its first blocks are complete. */
    private boolean isDue(Places step) {
        Optional<RunPlan.Guard> guard = plan.slots().get(step.from).guard();
        boolean stopped = reached.loadStopped
                && guard.isPresent()
                && steps.stream()
                        .filter(level -> plan.slots().get(level.from).guard().equals(guard))
                        .flatMap(level -> blocks(level).stream())
                        .anyMatch(reached.begun::contains);
        return !stopped && !reached.complete.containsAll(blocks(step));
    }

    /** The participant must be in the posture again, and settle. It is an instruction, as it is none of the protocol's changes of posture. */
    private List<Scene> reminder(Places posture) {
        return scenes(posture)
                .map(scene -> scene instanceof Scene.Prompt prompt
                        ? instruction(prompt.text(), prompt.spoken(), prompt.who())
                        : scene)
                .toList();
    }

    private static Scene instruction(String text, boolean spoken, StartedBy who) {
        return new Scene.Prompt(Scene.Type.INSTRUCT, text, text, spoken, who, new AnswerFormat.None());
    }
}
