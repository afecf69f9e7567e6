package org.physiorun.runner.devices.simulated;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleUnaryOperator;
import org.physiorun.analysis.data.Hypnogram;
import org.physiorun.analysis.study.storage.PhysioFile;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.model.steps.Activity;
import org.physiorun.protocols.model.steps.BreathPhase;
import org.physiorun.protocols.plan.Pacer;
import org.physiorun.protocols.plan.Scene;
import org.physiorun.runner.devices.AutomaticResponder;
import org.physiorun.runner.devices.Device;
import org.physiorun.runner.devices.FeedDescription;
import org.physiorun.runner.devices.SampleChunk;

/** A simulated participant with sensors on. The same seed and the same scenes give the same samples. */
public final class Simulator implements Device {
    public static final double RATE_HZ = 250;
    private static final double BEAT_LASTS_SECONDS = 1.2;

    /** The body's tone moves in steps of this length, and takes about {@link #SETTLING_SECONDS} to follow a change. */
    private static final double TONE_SECONDS = 0.5;

    private static final double SETTLING_SECONDS = 10;

    private record SeenScene(double from, double start, Optional<Scene.Timed> scene) {}

    private final FeedDescription feed;
    private final List<Channel> channels;
    private final ParticipantTraits traits;
    private final SimulatedLungs lungs;
    private final SimulatedHeart heart;
    private final PhysiologicalResponses reactions;
    private final SimulatedAnswers answers;

    /** Without effects, these drive the heart, so that it has a rhythm of breathing that says nothing of the real one. */
    private final Optional<SimulatedLungs> decoy;

    private AutonomicState state = AutonomicState.REST;
    private long toneSteps;
    private final SplittableRandom noise;
    private final DoubleConsumer onBeat;
    private final Deque<Double> beats = new ArrayDeque<>();
    private final Queue<SeenScene> sights = new ArrayDeque<>();
    private double origin = Double.NaN;
    private long next;

    public Simulator(long seed, List<Channel> channels, DoubleConsumer onBeat) {
        this(seed, channels, RATE_HZ, true, onBeat);
    }

    public Simulator(long seed, List<Channel> channels, double rateHz, boolean effects, DoubleConsumer onBeat) {
        this(seed, 0, channels, rateHz, effects, onBeat);
    }

    /**
     * Makes a person.
     *
     * @param day from 0; on each they have the same traits, and other luck
     *
     * @param effects false for one whose body takes no notice of the protocol
     * @param onBeat is told the true time of each R peak
     */
    public Simulator(
            long seed, int day, List<Channel> channels, double rateHz, boolean effects, DoubleConsumer onBeat) {
        SplittableRandom random = new SplittableRandom(seed);
        this.channels = channels.isEmpty() ? List.of(Channel.RESPIRATION, Channel.ECG) : channels;
        this.onBeat = onBeat;
        traits = ParticipantTraits.draw(random.split());
        for (int earlier = 0; earlier < day; earlier++) {
            random = random.split();
        }
        lungs = new SimulatedLungs(traits, random.split());
        heart = new SimulatedHeart(traits, random.split());
        noise = random.split();
        reactions = new PhysiologicalResponses(traits, random.split());
        answers = new SimulatedAnswers(traits, random.split());
        decoy = effects
                ? Optional.empty()
                : Optional.of(new SimulatedLungs(ParticipantTraits.draw(random.split()), random.split()));
        feed = FeedDescription.ideal(
                "sim:" + seed + (effects ? "" : ",effects=off"),
                RunInfo.Origin.SIMULATED,
                rateHz,
                this.channels.stream().map(Simulator::column).toList());
    }

    private static PhysioFile.Column column(Channel channel) {
        return new PhysioFile.Column(
                channel,
                channel == Channel.RESPIRATION || channel == Channel.PULSE
                        ? "arbitrary"
                        : channel == Channel.PRESSURE || channel == Channel.AIRWAY ? "mmHg" : "mV");
    }

    @Override
    public FeedDescription feed() {
        return feed;
    }

    @Override
    public Optional<AutomaticResponder> respondent() {
        return Optional.of(answers);
    }

    /** The stages that they go through in a scene, from its start, if they sleep in it. */
    public Optional<Hypnogram> hypnogram(Scene scene) {
        return scene instanceof Scene.Timed timed && PhysiologicalResponses.sleepsThrough(timed)
                ? Optional.of(reactions.night())
                : Optional.empty();
    }

    @Override
    public void witness(double from, double start, Optional<Scene.Timed> scene) {
        // A scene that was due, and then paused before it began, is never seen.
        sights.removeIf(sight -> sight.from > from + 0.1);
        sights.add(new SeenScene(from, start, scene));
    }

    @Override
    public List<SampleChunk> poll(double now) {
        origin = Double.isNaN(origin) ? now : origin;
        long end = (long) Math.floor((now - origin) * feed.rateHz() + 1e-6) + 1;
        if (end <= next) {
            return List.of();
        }
        double[] values = new double[(int) (end - next) * channels.size()];
        long first = next;
        for (; next < end; next++) {
            double time = next / feed.rateHz();
            double level = live(time);
            for (int c = 0; c < channels.size(); c++) {
                values[(int) (next - first) * channels.size() + c] =
                        Math.rint(1e4 * sense(channels.get(c), time, level)) / 1e4;
            }
        }
        return List.of(new SampleChunk(0, first, origin + (end - 1) / feed.rateHz(), values));
    }

    /** Moves the body on by one sample, and gives the lungs' level. */
    private double live(double time) {
        while (!sights.isEmpty() && sights.element().from - origin < time) {
            SeenScene sight = sights.remove();
            if (decoy.isEmpty()) {
                lungs.follow(sight.scene.map(Simulator::cues).orElse(List.of()), sight.start - origin, time);
                reactions.meet(sight.scene, sight.start - origin);
            }
        }
        if (decoy.isEmpty() && time >= toneSteps * TONE_SECONDS) {
            toneSteps++;
            state = state.towards(reactions.at(time), TONE_SECONDS / SETTLING_SECONDS);
            lungs.vary(state.irregular());
        }
        double level = lungs.level(time);
        heart.step(
                        time,
                        1 / feed.rateHz(),
                        decoy.isEmpty() ? level : decoy.get().level(time),
                        state,
                        reactions.reflexBpm(time))
                .ifPresent(beat -> {
                    beats.add(beat);
                    onBeat.accept(origin + beat);
                });
        if (!beats.isEmpty() && beats.element() < time - BEAT_LASTS_SECONDS) {
            beats.remove();
        }
        return level;
    }

    private static List<Pacer.Cue> cues(Scene.Timed scene) {
        if (scene.activity() instanceof Activity.Valsalva valsalva) {
            return List.of(new Pacer.Cue(Duration.ZERO, valsalva.strain(), BreathPhase.HOLD, 0, 0));
        }
        return scene.activity() instanceof Activity.Hold
                ? List.of(new Pacer.Cue(Duration.ZERO, scene.duration(), BreathPhase.HOLD, 0, 0))
                : scene.pacer().map(Pacer::cues).orElse(List.of());
    }

    private double sense(Channel channel, double time, double level) {
        return switch (channel) {
            case RESPIRATION -> level + 0.04 * Math.sin(time / 23) + 0.01 * noise.nextGaussian();
            case ECG ->
                traits.rWaveMv()
                                * (1 - 0.06 * level)
                                * sum(time, since -> BeatWaveforms.ecg(since, traits.tWaveShare()))
                        + 0.08 * level
                        + 0.012 * noise.nextGaussian();
            case PULSE -> sum(time, BeatWaveforms::pulse) - 0.1 * level + 0.004 * noise.nextGaussian();
            case PRESSURE ->
                72 + state.mmHg() + 46 * sum(time, BeatWaveforms::pulse) - 3 * level + 0.2 * noise.nextGaussian();
            case AIRWAY -> reactions.airwayPressure(time) + 0.3 * noise.nextGaussian();
            case EEG ->
                0.008 * state.delta() * Math.sin(12 * time + 6 * Math.sin(time / 1.7)) + 0.02 * noise.nextGaussian();
            case EMG -> 0.01 * state.muscle() * noise.nextGaussian();
        };
    }

    private double sum(double time, DoubleUnaryOperator wave) {
        double sum = 0;
        for (double beat : beats) {
            sum += wave.applyAsDouble(time - beat);
        }
        return sum;
    }
}
