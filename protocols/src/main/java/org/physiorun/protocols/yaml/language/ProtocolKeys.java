package org.physiorun.protocols.yaml.language;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.physiorun.protocols.language.Language;
import org.physiorun.protocols.model.Protocol;
import org.physiorun.protocols.model.WorksheetQuestion;
import org.physiorun.protocols.model.analysis.AnalysisPlan;
import org.physiorun.protocols.model.analysis.PublishedResults;
import org.physiorun.protocols.model.people.PeoplePlan;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.model.steps.Block;
import org.physiorun.protocols.model.steps.LiveMonitoring;
import org.physiorun.protocols.model.steps.Step;
import org.physiorun.protocols.model.steps.StepDuration;
import org.physiorun.protocols.support.Words;
import org.physiorun.protocols.yaml.parsing.JsonSchema;
import org.physiorun.protocols.yaml.parsing.Key;
import org.physiorun.protocols.yaml.parsing.MappingType;
import org.physiorun.protocols.yaml.parsing.ParseContext;
import org.physiorun.protocols.yaml.parsing.ParsedMapping;
import org.physiorun.protocols.yaml.parsing.PlainValues;
import org.physiorun.protocols.yaml.parsing.QuantityValues;
import org.snakeyaml.engine.v2.nodes.Node;

public final class ProtocolKeys {
    private static final Key<Integer> FORMAT = Key.required(
            "format", PlainValues.whole(1, 1000).then(ProtocolKeys::format), "1", "The version of the language.");
    private static final Key<String> NAME = Key.required(
            "name",
            PlainValues.TEXT.then(ProtocolKeys::name),
            "paced-vs-natural",
            "A short name of letters, digits and hyphens. It goes into file names.");
    private static final Key<String> TITLE = Key.optional(
            "title",
            PlainValues.TEXT,
            "Paced against natural breathing",
            "The report's heading. By default, the name.");
    private static final Key<String> DESCRIPTION = Key.optional(
            "description",
            PlainValues.TEXT,
            "Does a pacer make breathing more regular?",
            "The study's question, for the report.");
    private static final Key<String> LANGUAGE = Key.optional(
            "language",
            PlainValues.TEXT
                    .<String>then((name, node, reading) -> Language.SHIPPED.contains(name.toLowerCase(Locale.ROOT))
                            ? Optional.of(name.toLowerCase(Locale.ROOT))
                            : QuantityValues.file(
                                    name,
                                    node,
                                    reading,
                                    "a language. Give " + String.join(", ", Language.SHIPPED)
                                            + ", or a file of your own such as words_fr.properties.",
                                    List.of(".properties")))
                    .describedBy(vocabulary -> JsonSchema.anyOf(
                            JsonSchema.oneOf(Language.SHIPPED), JsonSchema.matching(".+\\.properties"))),
            "de",
            "Of all that a participant sees and hears, and of the worksheet: en (the default), de, es, ja, or a file of your own.");
    private static final Key<String> QUESTION = Key.required(
            "question",
            PlainValues.TEXT,
            "Why does the heart rate rise when you stand up?",
            "It is printed with room to answer.");
    private static final Key<String> ANSWER =
            Key.optional("answer", PlainValues.TEXT, "The baroreflex speeds it up.", "For the instructor's key.");
    private static final Key<List<WorksheetQuestion>> WORKSHEET = Key.optional(
            "worksheet",
            PlainValues.listOf(new MappingType<>(
                    "a worksheet's question",
                    "Each student's worksheet ends with these.",
                    List.of(QUESTION, ANSWER),
                    section -> section.get(QUESTION)
                            .map(question -> new WorksheetQuestion(
                                    question, section.get(ANSWER).orElse(""))))),
            "[{question: What did you expect?}]",
            "The questions on each student's worksheet.");
    private static final Key<List<Channel>> CHANNELS = Key.optional(
            "channels",
            PlainValues.distinct(PlainValues.choice("a channel", Channel.class)),
            "[respiration, ecg]",
            "What is recorded: " + String.join(", ", Channel.words()) + ".");
    private static final Key<List<Step>> STEPS = Key.required(
            "steps",
            PlainValues.some(StepKeys.outermost(), "steps").then(ProtocolKeys::steps),
            "[{block: rest, duration: 3 min}]",
            "What happens, in order.");
    private static final Key<LiveMonitoring> LIVE = Key.optional(
            "live", LiveMonitoringKeys.SHAPE, "{monitors: [lirr_12s]}", "What is computed during the run.");
    private static final Key<AnalysisPlan> ANALYSIS =
            Key.optional("analysis", AnalysisKeys.SHAPE, "{indices: [rmssd]}", "The indices and tests.");
    private static final Key<PublishedResults> PUBLISHED = Key.optional(
            "published", PublishedKeys.SHAPE, "{source: 'Authors, title'}", "The study that this one reproduces.");

    public static final MappingType<Protocol> SHAPE = new MappingType<>(
            "a protocol",
            "The keys at the top of the file.",
            List.of(
                    FORMAT,
                    NAME,
                    TITLE,
                    DESCRIPTION,
                    LANGUAGE,
                    CHANNELS,
                    PeopleKeys.SESSIONS,
                    PeopleKeys.ASSIGN,
                    PeopleKeys.PARTICIPANTS,
                    PeopleKeys.MISSING,
                    STEPS,
                    LIVE,
                    ANALYSIS,
                    WORKSHEET,
                    PUBLISHED),
            ProtocolKeys::build);

    private ProtocolKeys() {}

    private static Optional<Protocol> build(ParsedMapping section) {
        List<Channel> channels = section.get(CHANNELS).orElse(List.of());
        String language = section.get(LANGUAGE).orElse(Language.ENGLISH.code());
        section.reading().declareEnglish(language.equals(Language.ENGLISH.code()));
        PeoplePlan people = PeopleKeys.read(section);
        List<Step> steps = section.get(STEPS).orElse(List.of());
        section.reading().declareSteps(steps);
        LiveMonitoring live = section.get(LIVE).orElse(LiveMonitoring.NONE);
        AnalysisPlan analysis = section.get(ANALYSIS).orElseGet(() -> AnalysisKeys.withoutIndices(section.reading()));
        warnOfUnlistedChannels(channels, section.reading());
        return section.get(NAME)
                .map(name -> new Protocol(
                        name,
                        section.get(TITLE).orElse(name),
                        section.get(DESCRIPTION),
                        channels,
                        people,
                        steps,
                        live,
                        analysis,
                        section.get(PUBLISHED),
                        language,
                        section.get(WORKSHEET).orElse(List.of())));
    }

    private static void warnOfUnlistedChannels(List<Channel> listed, ParseContext reading) {
        for (ParseContext.Need need : reading.needs()) {
            // Beats can come from a pulse wave too.
            if (!listed.contains(need.channel())
                    && !(need.channel() == Channel.ECG && listed.contains(Channel.PULSE))) {
                reading.warn(
                        need.line(),
                        need.name() + " needs " + need.channel().word()
                                + ", which is not listed. Add it to \"channels\".");
            }
        }
    }

    private static Optional<List<Step>> steps(List<Step> steps, Node node, ParseContext reading) {
        if (Step.sizeOf(steps) > ParseContext.MOST_STEPS) {
            return reading.refuse(node, ParseContext.TOO_MANY_STEPS);
        }
        List<Block> blocks = Step.blocksOf(steps);
        if (blocks.stream()
                        .filter(block -> !block.length().isEndless())
                        .mapToLong(block -> block.length().most().toSeconds())
                        .sum()
                > StepDuration.LONGEST.toSeconds()) {
            return reading.refuse(
                    node,
                    "the blocks come to over " + Words.duration(StepDuration.LONGEST)
                            + ". Check the units and the repeats.");
        }
        Set<String> ids = new HashSet<>();
        if (reading.mistakes().isEmpty()) {
            blocks.stream()
                    .filter(block -> !ids.add(block.id().toLowerCase(Locale.ROOT)))
                    .forEach(block -> reading.mistake(
                            reading.lineOf(block.id()),
                            "a repeat also makes a block " + Words.quote(block.id())
                                    + ". Give one of them another id."));
        }
        return Optional.of(steps);
    }

    private static Optional<Integer> format(int format, Node node, ParseContext reading) {
        return format <= Protocol.FORMAT
                ? Optional.of(format)
                : reading.refuse(
                        node,
                        "format " + format + " is newer than this physiorun reads (" + Protocol.FORMAT
                                + "). Update physiorun.");
    }

    private static Optional<String> name(String name, Node node, ParseContext reading) {
        if (name.matches("[A-Za-z0-9][A-Za-z0-9_.-]{0,59}")) {
            return Optional.of(name);
        }
        String corrected =
                name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-").replaceAll("^-|-$", "");
        return reading.refuse(
                node,
                "the name goes into file names, so it takes up to 60 of a-z, 0-9 and hyphens. Write "
                        + Words.quote(corrected.isEmpty() ? "my-study" : corrected)
                        + ", and put other text in \"title\".");
    }
}
