package org.physiorun.runner.devices.simulated;

import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import org.physiorun.analysis.data.Hypnogram;
import org.physiorun.protocols.model.steps.Activity;
import org.physiorun.protocols.model.steps.Arithmetic;
import org.physiorun.protocols.plan.PhysicalLoad;
import org.physiorun.protocols.plan.Scene;

/**
 * How one person's body answers what it is put through. The sizes are those of a textbook, times the person's own
 * reactivity and a little chance for each scene. None is fitted to a study.
 */
final class PhysiologicalResponses {
    private static final double SLEEP_SECONDS = 3600;
    private static final double WARNING_SECONDS = 150;

    private final ParticipantTraits traits;
    private final SplittableRandom random;
    private final Hypnogram night;
    private Optional<Scene.Timed> scene = Optional.empty();
    private PhysicalLoad load = PhysicalLoad.NONE;
    private double start;
    private double chance;
    private double faintFrom = Double.POSITIVE_INFINITY;

    PhysiologicalResponses(ParticipantTraits traits, SplittableRandom random) {
        this.traits = traits;
        this.random = random;
        this.night = SimulatedSleep.night(random.split());
    }

    /** A still block of an hour or more is slept through. */
    static boolean sleepsThrough(Scene.Timed scene) {
        return scene.type() == Scene.Type.BLOCK
                && scene.activity() instanceof Activity.Still
                && scene.seconds() >= SLEEP_SECONDS;
    }

    Hypnogram night() {
        return night;
    }

    /** Between scenes, the posture and the load stay. */
    void meet(Optional<Scene.Timed> next, double sceneStart) {
        scene = next;
        start = sceneStart;
        load = next.map(Scene.Timed::load).orElse(load);
        chance = 0.12 * random.nextGaussian();
        faintFrom = load.load() <= traits.tolerance()
                ? Double.POSITIVE_INFINITY
                : Math.min(faintFrom, sceneStart + random.nextDouble(10, 100));
    }

    /** What the body is heading for at a time. */
    AutonomicState at(double time) {
        if (scene.filter(PhysiologicalResponses::sleepsThrough).isPresent()) {
            int epoch = (int) Math.max(0, (time - start) / Hypnogram.EPOCH_SECONDS);
            return AutonomicState.REST.towards(
                    SimulatedSleep.tone(
                            night.stages().get(epoch % night.stages().size()).stage()),
                    Math.min(1, 0.45 + 0.45 * traits.reactivity()));
        }
        AutonomicState state = AutonomicState.REST.aroused(chance
                + traits.reactivity() * (posture() + task())
                + (load.load() == 0 ? 0 : (0.5 + 0.5 * traits.reactivity()) * (1.5 + 3 * load.load())));
        if (time < faintFrom) {
            return state;
        }
        // The vagus breaks through, unsteadily at first; then the heart rate and the pressure fall.
        boolean falling = time > faintFrom + WARNING_SECONDS;
        return new AutonomicState(
                state.bpm() - (falling ? 35 : 0), 0.7, 0.6, 3, 1.5, falling ? -40 : state.mmHg(), 1, 1);
    }

    /** The quick part of a reflex, in bpm, on top of the tone that settles slowly. */
    double reflexBpm(double time) {
        if (scene.isEmpty() || !(scene.get().activity() instanceof Activity.Manoeuvre activity)) {
            return 0;
        }
        DoubleBinaryOperator bell = (centre, width) -> Math.exp(-Math.pow((time - start - centre) / width, 2) / 2);
        double strength = 0.5 + 0.5 * traits.reactivity();
        if (activity instanceof Activity.Valsalva valsalva) {
            double end = valsalva.strainSeconds();
            return strength
                    * (26 * bell.applyAsDouble(end + 1, time - start < end + 1 ? end / 2.5 : 2)
                            - 13 * bell.applyAsDouble(end + 8, time - start < end + 8 ? 2 : 6));
        }
        return activity instanceof Activity.StandUp
                ? strength * (19 * bell.applyAsDouble(10, 4) - 8 * bell.applyAsDouble(22, 3.5))
                : 0;
    }

    /** In the mouthpiece, in mmHg. */
    double airwayPressure(double time) {
        return scene.isPresent() && scene.get().activity() instanceof Activity.Valsalva valsalva
                ? valsalva.mmHg()
                        * Math.max(
                                0, Math.min(1, Math.min(time - start, 3 * (start + valsalva.strainSeconds() - time))))
                : 0;
    }

    private double posture() {
        String posture = load.posture().toLowerCase(Locale.ROOT);
        return posture.matches(".*(stand|upright|tilt).*")
                ? 1
                : posture.matches(".*(supine|lying|lie|prone).*") ? -0.4 : 0;
    }

    private double task() {
        Activity activity = scene.map(Scene.Timed::activity).orElse(new Activity.Still());
        return activity instanceof Arithmetic
                ? 0.55
                : activity instanceof Activity.Calm || activity instanceof Activity.Video ? -0.15 : 0;
    }
}
