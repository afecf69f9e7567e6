package org.physiorun.protocols.yaml.language;

import java.time.Duration;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.physiorun.protocols.model.steps.BreathPhase;
import org.physiorun.protocols.model.steps.Pace;
import org.physiorun.protocols.model.steps.Sound;
import org.physiorun.protocols.support.Words;
import org.physiorun.protocols.yaml.parsing.DurationValues;
import org.physiorun.protocols.yaml.parsing.Key;
import org.physiorun.protocols.yaml.parsing.MappingType;
import org.physiorun.protocols.yaml.parsing.ParsedMapping;
import org.physiorun.protocols.yaml.parsing.PlainValues;
import org.physiorun.protocols.yaml.parsing.QuantityValues;
import org.physiorun.protocols.yaml.parsing.ValueType;

final class PaceKeys {
    private static final Duration SHORTEST_TURN = Duration.ofMillis(300);
    private static final ValueType<Duration> TURN = DurationValues.atLeast(SHORTEST_TURN);
    private static final Map<BreathPhase, Sound> TICKS = Map.of(
            BreathPhase.INHALE,
            new Sound.Tone(880, 0.08),
            BreathPhase.HOLD,
            new Sound.Tone(660, 0.04),
            BreathPhase.EXHALE,
            new Sound.Tone(440, 0.08));

    private enum Cue {
        BAR,
        VOICE,
        TICK
    }

    private static final Key<Duration> INHALE = Key.optional(
            "inhale", TURN, "2 s", "How long each breath in lasts. Give this and `exhale`, or give `rate`.");
    private static final Key<Duration> EXHALE = Key.optional("exhale", TURN, "2 s", "How long each breath out lasts.");
    private static final Key<Double> RATE =
            Key.optional("rate", QuantityValues.PER_MINUTE, "6 a minute", "Breaths/min, holds included.");
    private static final Key<Double> RATIO = Key.optional(
            "ratio",
            PlainValues.number(0.2, 5),
            "1.5",
            "With `rate`: the breath out over the breath in. By default, 1.");
    private static final Key<Duration> HOLD_IN = Key.optional("hold_in", TURN, "1 s", "A hold after each breath in.");
    private static final Key<Duration> HOLD_OUT =
            Key.optional("hold_out", TURN, "1 s", "A hold after each breath out.");
    private static final Key<Double> RAMP_TO = Key.optional(
            "ramp_to", QuantityValues.PER_MINUTE, "20 a minute", "The rate moves evenly to this one by the end.");
    private static final Key<Double> VARY_DEPTH = Key.optional(
            "vary_depth",
            QuantityValues.share(40),
            "20 %",
            "The SD of the depth from breath to breath, drawn from the seed and cut off at 2 SD.");
    private static final Key<Double> VARY_PERIOD =
            Key.optional("vary_period", QuantityValues.share(30), "10 %", "Likewise for the length of each breath.");
    private static final Key<Double> AM = Key.optional(
            "am",
            PlainValues.number(0, 1),
            "0.4",
            "Follows the pseudo-breathing of Fuwa and others, with this k for its amplitude modulation.");
    private static final Key<Double> FM =
            Key.optional("fm", PlainValues.number(0, 1), "0.4", "Likewise for its frequency modulation.");
    private static final Key<List<Cue>> CUES = Key.optional(
            "cues",
            PlainValues.distinct(PlainValues.choice("a cue", Cue.class)),
            "[bar, voice]",
            "The bar, the voice, or both (the default). `tick` is a metronome in place of the voice.");
    private static final Key<Map<BreathPhase, String>> WORDS = Key.optional(
            "words",
            byPhase("the words", "What is shown and said at each turn.", PlainValues.NAME, phase -> phase.word()),
            "{inhale: in, exhale: out}",
            "Your own words.");
    private static final Key<Map<BreathPhase, String>> SOUNDS = Key.optional(
            "sounds",
            byPhase(
                    "the sounds",
                    "WAV files of any rate, in the protocol's folder. Silence at their start is cut off.",
                    PlainValues.TEXT.then((file, node, reading) -> QuantityValues.file(
                            file, node, reading, "a WAV file. Save the sound as .wav.", List.of(".wav"))),
                    phase -> phase.word() + ".wav"),
            "{inhale: in.wav, exhale: out.wav}",
            "Your own recordings, played in place of the voice.");

    static final MappingType<Pace> SHAPE = new MappingType<>(
            "a pace",
            "The rhythm to breathe in. It starts with a breath in, at the block's start.",
            List.of(
                    INHALE,
                    EXHALE,
                    RATE,
                    RATIO,
                    HOLD_IN,
                    HOLD_OUT,
                    RAMP_TO,
                    VARY_DEPTH,
                    VARY_PERIOD,
                    AM,
                    FM,
                    CUES,
                    WORDS,
                    SOUNDS),
            PaceKeys::build);

    private PaceKeys() {}

    private static MappingType<Map<BreathPhase, String>> byPhase(
            String name, String help, ValueType<String> type, Function<BreathPhase, String> example) {
        Map<BreathPhase, Key<String>> keys = new EnumMap<>(BreathPhase.class);
        Arrays.stream(BreathPhase.values())
                .forEach(phase -> keys.put(
                        phase,
                        Key.optional(
                                phase.word(),
                                type,
                                example.apply(phase),
                                "At the start of each "
                                        + (phase == BreathPhase.HOLD
                                                ? "hold."
                                                : phase == BreathPhase.INHALE ? "breath in." : "breath out."))));
        return new MappingType<>(name, help, List.copyOf(keys.values()), section -> {
            Map<BreathPhase, String> values = new EnumMap<>(BreathPhase.class);
            keys.forEach((phase, key) -> {
                if (section.has(key)) {
                    // A faulty one keeps its place, so that the voice is not blamed for it too.
                    values.put(phase, section.get(key).orElse(phase.word()));
                }
            });
            return Optional.of(values);
        });
    }

    private static Optional<Pace> build(ParsedMapping section) {
        Duration holdIn = section.get(HOLD_IN).orElse(Duration.ZERO);
        Duration holdOut = section.get(HOLD_OUT).orElse(Duration.ZERO);
        List<Cue> cues = section.get(CUES).orElse(List.of(Cue.BAR, Cue.VOICE));
        if (cues.isEmpty() || cues.containsAll(List.of(Cue.VOICE, Cue.TICK))) {
            section.refuse(CUES, "give the bar, one sound (voice or tick), or both.");
        }
        Map<BreathPhase, String> words = new EnumMap<>(BreathPhase.class);
        Arrays.stream(BreathPhase.values()).forEach(phase -> words.put(phase, phase.word()));
        words.putAll(section.get(WORDS).orElse(Map.of()));
        Map<BreathPhase, Sound> sounds =
                sounds(section, cues, words, !holdIn.plus(holdOut).isZero());
        double varyDepth = section.get(VARY_DEPTH).orElse(0.0);
        if ((section.has(AM) || section.has(FM))
                && Stream.of(VARY_DEPTH, VARY_PERIOD, RAMP_TO).anyMatch(section::has)) {
            section.refuse(
                    section.has(AM) ? AM : FM,
                    "pseudo-breathing cannot be ramped or varied too. Keep one or the other.");
        }
        if (varyDepth > 0 && !cues.contains(Cue.BAR)) {
            section.refuse(VARY_DEPTH, "only the bar shows depth. Add it to \"cues\".");
        }
        return turns(section, holdIn.plus(holdOut))
                .map(turns -> new Pace(
                        turns.get(0),
                        holdIn,
                        turns.get(1),
                        holdOut,
                        section.get(RAMP_TO).map(OptionalDouble::of).orElse(OptionalDouble.empty()),
                        varyDepth,
                        section.get(VARY_PERIOD).orElse(0.0),
                        section.get(AM).orElse(0.0),
                        section.get(FM).orElse(0.0),
                        cues.contains(Cue.BAR),
                        Map.copyOf(words),
                        sounds));
    }

    /** The breath in, and the breath out. */
    private static Optional<List<Duration>> turns(ParsedMapping section, Duration holds) {
        if (section.has(RATE)
                ? section.has(INHALE) || section.has(EXHALE)
                : section.has(RATIO) || !section.has(INHALE) || !section.has(EXHALE)) {
            return section.refuse(
                    RATE,
                    "a pace needs either \"inhale\" and \"exhale\", as in {inhale: 2 s, exhale: 2 s}, or \"rate\" and perhaps \"ratio\".");
        }
        if (!section.has(RATE)) {
            return section.get(INHALE).flatMap(inhale -> section.get(EXHALE).map(exhale -> List.of(inhale, exhale)));
        }
        return section.get(RATE).flatMap(rate -> {
            Duration moving = Duration.ofNanos(Math.round(60e9 / rate)).minus(holds);
            Duration inhale = Duration.ofNanos(
                    Math.round(moving.toNanos() / (1 + section.get(RATIO).orElse(1.0))));
            return inhale.compareTo(SHORTEST_TURN) < 0 || moving.minus(inhale).compareTo(SHORTEST_TURN) < 0
                    ? section.refuse(
                            RATE,
                            "this rate leaves under " + Words.duration(SHORTEST_TURN)
                                    + " to breathe in or out. Lower it, or shorten the holds.")
                    : Optional.of(List.of(inhale, moving.minus(inhale)));
        });
    }

    private static Map<BreathPhase, Sound> sounds(
            ParsedMapping section, List<Cue> cues, Map<BreathPhase, String> words, boolean holds) {
        Map<BreathPhase, String> files = section.get(SOUNDS).orElse(Map.of());
        if (!cues.contains(Cue.VOICE)) {
            if (!files.isEmpty()) {
                section.refuse(SOUNDS, "these sounds take the voice's place, and \"cues\" has no voice. Add it there.");
            }
            return cues.contains(Cue.TICK) ? TICKS : Map.of();
        }
        Map<BreathPhase, Sound> sounds = new EnumMap<>(BreathPhase.class);
        words.forEach((phase, word) -> {
            if (files.containsKey(phase)) {
                sounds.put(phase, new Sound.Clip(files.get(phase)));
            } else if (holds || phase != BreathPhase.HOLD) {
                sounds.put(phase, new Sound.Speech(word));
                section.reading()
                        .unspeakable(word)
                        .ifPresent(
                                why -> section.refuse(
                                        WORDS,
                                        why
                                                + " Set \"language\", record it and give it under \"sounds\", or set \"cues: [bar]\"."));
            }
        });
        return Map.copyOf(sounds);
    }
}
