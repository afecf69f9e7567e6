package org.physiorun.protocols.model.steps;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One entry of a protocol's steps. */
public sealed interface Step {
    /** The stretches of this step that are analysed, in the order written. */
    default List<Block> blocks() {
        return List.of();
    }

    /** How many steps this comes to when its repeats are written out. */
    default long size() {
        return 1;
    }

    static List<Block> blocksOf(List<? extends Step> steps) {
        return steps.stream().flatMap(step -> step.blocks().stream()).toList();
    }

    /** Every question, under the id that its answer is kept by. */
    static List<Question> questionsOf(List<? extends Step> steps) {
        List<Question> questions = new ArrayList<>();
        for (Step step : steps) {
            if (step instanceof Question question) {
                questions.add(question);
            } else if (step instanceof Graded graded) {
                questions.addAll(questionsOf(graded.recovery));
            } else if (step instanceof Group group) {
                questions.addAll(questionsOf(group.steps));
                questions.addAll(questionsOf(group.between));
            } else if (step instanceof Branch branch) {
                Set<String> ids = new HashSet<>();
                Stream.of(branch.steps, branch.otherwise)
                        .flatMap(own -> questionsOf(own).stream())
                        .filter(question -> ids.add(question.id))
                        .forEach(questions::add);
            } else if (step instanceof Repeat repeat) {
                IntStream.rangeClosed(1, repeat.times)
                        .forEach(round -> Stream.of(
                                        repeat.steps, round < repeat.times ? repeat.between : List.<Step>of())
                                .flatMap(own -> questionsOf(own).stream())
                                .forEach(question -> questions.add(new Question(
                                        question.id + Repeat.suffix(round), question.text, question.answers))));
            }
        }
        return questions;
    }

    /** The steps of one visit: of each branch, only the side that these levels take. */
    static List<Step> resolved(List<Step> steps, Map<String, String> levels) {
        return steps.stream().map(step -> step.resolved(levels)).toList();
    }

    default Step resolved(Map<String, String> levels) {
        return this;
    }

    /** Of blocks with one id, the first. */
    static List<Block> distinct(Stream<Block> blocks) {
        Set<String> ids = new HashSet<>();
        return blocks.filter(block -> ids.add(block.id())).toList();
    }

    static long sizeOf(List<? extends Step> steps) {
        return steps.stream().mapToLong(Step::size).sum();
    }

    /** Text that stays for a time or, with none, until somebody goes on. */
    record Instruct(String text, boolean spoken, Optional<Duration> duration, StartedBy waitFor) implements Step {}

    /** The run goes on only if the participant agrees. */
    record Consent(String text, String agree, String decline) implements Step {}

    record Rest(StepDuration length, String text) implements Step {}

    record Posture(String name, String text, boolean spoken, StartedBy waitFor, Duration settle) implements Step {
        public static final String STAND = "Please stand, and keep still.";
    }

    record Question(String id, String text, AnswerFormat answers) implements Step {}

    /** One unbroken activity, analysed as one block or as several in a row. */
    record Measure(List<Block> blocks, StartedBy start, String text, Activity activity) implements Step {}

    /** Rising loads. The operator confirms each, and any stop leads straight to the recovery. */
    record Graded(String name, List<Measure> levels, List<Step> recovery, List<String> stopReasons, boolean heldKey)
            implements Step {
        @Override
        public List<Block> blocks() {
            return Stream.concat(blocksOf(levels).stream(), blocksOf(recovery).stream())
                    .toList();
        }

        @Override
        public long size() {
            return sizeOf(levels) + sizeOf(recovery);
        }

        @Override
        public Step resolved(Map<String, String> visit) {
            return new Graded(name, levels, Step.resolved(recovery, visit), stopReasons, heldKey);
        }
    }

    /** In round 2, the block "hold" is called "hold-2". */
    record Repeat(int times, List<Step> steps, List<Step> between) implements Step {
        public static String suffix(int round) {
            return "-" + round;
        }

        @Override
        public List<Block> blocks() {
            return IntStream.rangeClosed(1, times)
                    .boxed()
                    .flatMap(round -> blocksOf(steps).stream().map(block -> block.suffixed(suffix(round))))
                    .toList();
        }

        @Override
        public long size() {
            // A round whose steps were refused still counts, or rounds around it could multiply without limit.
            return times * Math.max(1, sizeOf(steps)) + (times - 1) * sizeOf(between);
        }

        @Override
        public Step resolved(Map<String, String> visit) {
            return new Repeat(times, Step.resolved(steps, visit), Step.resolved(between, visit));
        }
    }

    /** Steps whose order may differ from person to person. */
    record Group(Order order, List<Step> steps, List<Step> between) implements Step {
        public enum Order {
            FIXED,
            SHUFFLED,
            COUNTERBALANCED
        }

        @Override
        public List<Block> blocks() {
            return blocksOf(steps);
        }

        @Override
        public long size() {
            return sizeOf(steps) + Math.max(0, steps.size() - 1) * sizeOf(between);
        }

        @Override
        public Step resolved(Map<String, String> visit) {
            return new Group(order, Step.resolved(steps, visit), Step.resolved(between, visit));
        }
    }

    /** Steps for some groups or sessions only. Its two sides may each have a block of the same id. */
    record Branch(Map<String, List<String>> when, List<Step> steps, List<Step> otherwise) implements Step {
        @Override
        public List<Block> blocks() {
            return distinct(Stream.concat(blocksOf(steps).stream(), blocksOf(otherwise).stream()));
        }

        @Override
        public long size() {
            return sizeOf(steps) + sizeOf(otherwise);
        }

        @Override
        public Step resolved(Map<String, String> visit) {
            boolean holds = when.entrySet().stream()
                    .allMatch(factor -> factor.getValue().contains(visit.getOrDefault(factor.getKey(), "")));
            return new Group(Group.Order.FIXED, Step.resolved(holds ? steps : otherwise, visit), List.of());
        }
    }
}
