package org.physiorun.runner.setup;

import java.awt.Font;
import java.awt.GraphicsEnvironment;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.physiorun.analysis.indices.LiveMonitor;
import org.physiorun.analysis.study.people.BenchAllocation;
import org.physiorun.analysis.study.people.People;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.model.Protocol;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.model.steps.LiveMonitoring;
import org.physiorun.protocols.plan.RunPlan;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;
import org.physiorun.protocols.yaml.ProtocolFile;
import org.physiorun.runner.devices.FeedDescription;

/** Checks now what could fail later. */
public final class ReadinessChecks {
    /** A value in the journal, and again in the compressed table. */
    private static final double BYTES_A_VALUE = 14;

    private static final double SPARE_BYTES = 5e6;
    private static final double ENDLESS_SECONDS = 10 * 3600;

    private ReadinessChecks() {}

    public static ReadinessCheck disk(Study study, List<FeedDescription> feeds) {
        double seconds = study.protocol().blocks().stream()
                        .anyMatch(block -> block.length().isEndless())
                ? ENDLESS_SECONDS
                : 1.5 * RunPlan.ofEveryBranch(study.protocol()).duration().toSeconds();
        double needed = SPARE_BYTES
                + seconds
                        * BYTES_A_VALUE
                        * feeds.stream()
                                .mapToDouble(feed -> feed.rateHz() * feed.width())
                                .sum();
        try {
            study.transaction(transaction -> {
                Files.delete(Files.createTempFile(study.root(), ".probe", ""));
                return study;
            });
            long free = Files.getFileStore(study.root()).getUsableSpace();
            return free >= needed
                    ? ReadinessCheck.good("The study's folder can be written, and has room.")
                    : ReadinessCheck.stop("The disk has " + Math.round(free / 1e6) + " MB free, and this run may need "
                            + Math.round(needed / 1e6) + " MB. Make room first.");
        } catch (IOException e) {
            return ReadinessCheck.stop(BadInput.of(study.root(), e).getMessage());
        } catch (BadInput e) {
            return ReadinessCheck.stop(e.getMessage());
        }
    }

    public static Optional<ReadinessCheck> channels(Protocol protocol, List<FeedDescription> feeds) {
        List<String> lacking = protocol.channels().stream()
                .filter(channel ->
                        feeds.stream().noneMatch(feed -> feed.channels().contains(channel)))
                .map(Channel::word)
                .toList();
        return Optional.of(lacking)
                .filter(words -> !words.isEmpty())
                .map(words -> ReadinessCheck.warning(
                        "The protocol lists " + Words.list(words) + ", which no device delivers. The indices that need "
                                + (words.size() == 1 ? "it" : "them") + " will have no value."));
    }

    /** Whether people were recorded with other steps than the next one will have. */
    public static Optional<ReadinessCheck> steps(Study study, List<Run> runs) {
        return runs.stream()
                .filter(run -> !run.isSimulated())
                .collect(Collectors.toMap(
                        run -> run.info().protocolSha256(), run -> run, (first, later) -> first, TreeMap::new))
                .values()
                .stream()
                .filter(run -> !study.hasStepsOf(run))
                .findFirst()
                .map(
                        run -> ReadinessCheck.warning(
                                "The protocol's steps were changed after "
                                        + Words.quote(run.subject().id())
                                        + " was recorded. For other steps, make a new study. The earlier protocol is in code/versions."));
    }

    /** Whether an ID is one that another bench may use too. */
    public static Optional<ReadinessCheck> allocation(Study study, ParticipantId subject) {
        BenchAllocation allocation = BenchAllocation.of(study);
        return allocation.owns(subject)
                ? Optional.empty()
                : Optional.of(ReadinessCheck.warning("This bench's IDs start with " + allocation.prefix()
                        + ". Another bench may use " + Words.quote(subject.id()) + " too."));
    }

    public static Optional<ReadinessCheck> subject(List<Run> runs, ParticipantId subject, String session) {
        return runs.stream()
                .filter(run -> run.subject().isSame(subject) && run.session().equals(session))
                .reduce((earlier, later) -> later)
                .map(last -> ReadinessCheck.warning(Words.quote(last.subject().id())
                        + " has been recorded before" + (session.isEmpty() ? "" : " in session " + Words.quote(session))
                        + ". That is kept, and this becomes run " + (last.number() + 1)
                        + ". If it is complete, it counts in the tests instead of the earlier one."));
    }

    /** An ID that was corrected is easily typed again. */
    public static Optional<ReadinessCheck> formerId(People people, ParticipantId subject) {
        return people.formerlyCalled(subject)
                .filter(person -> !people.hasRuns(subject))
                .map(person -> ReadinessCheck.warning(Words.quote(subject.id()) + " was renamed "
                        + Words.quote(person.id().id()) + ". A run under the former ID is a new person's."));
    }

    /** A later visit of somebody unknown is most often a mistyped ID. */
    public static Optional<ReadinessCheck> earlierSession(
            Study study, List<Run> runs, ParticipantId subject, String session, RunInfo.Origin origin) {
        return study.protocol().people().sessions().stream()
                .takeWhile(name -> !name.equals(session))
                .filter(name -> runs.stream()
                        .noneMatch(run -> run.subject().isSame(subject)
                                && run.session().equals(name)
                                && run.info().origin().evidence() >= origin.evidence()))
                .findFirst()
                .map(name -> ReadinessCheck.warning(Words.quote(subject.id()) + " has no run of the earlier session "
                        + Words.quote(name) + " here. Check the ID and the session."));
    }

    /** A character that no font has would show as a box. */
    public static Optional<ReadinessCheck> fonts(ProtocolFile protocol) {
        int[] unusual = (protocol.text().replaceAll("(?m)^\\s*#.*", "")
                        + protocol.language().phrases().values())
                .codePoints()
                .filter(c -> c > 0x24F && Character.isLetter(c))
                .distinct()
                .toArray();
        if (unusual.length == 0) {
            return Optional.empty();
        }
        Font[] fonts = GraphicsEnvironment.getLocalGraphicsEnvironment().getAllFonts();
        return Arrays.stream(unusual)
                .filter(c -> Arrays.stream(fonts).noneMatch(font -> font.canDisplay(c)))
                .mapToObj(c -> ReadinessCheck.warning("No font on this computer has the protocol's "
                        + Character.UnicodeScript.of(c).name().toLowerCase(Locale.ROOT)
                        + " letters, so they would show as boxes. Install one, such as Noto Sans."))
                .findFirst();
    }

    /** A rule on a channel that nobody records would stay silent, and the operator would rely on it. */
    public static List<ReadinessCheck> rules(Protocol protocol, List<FeedDescription> feeds) {
        Set<Channel> recorded =
                feeds.stream().flatMap(feed -> feed.channels().stream()).collect(Collectors.toSet());
        return protocol.live().rules().stream()
                .flatMap(rule -> LiveMonitor.named(rule.monitor()).channels().stream()
                        .filter(channel -> !recorded.contains(channel)
                                && !(channel == Channel.ECG && recorded.contains(Channel.PULSE)))
                        .limit(1)
                        .map(channel -> ReadinessCheck.warning(
                                "The " + (rule.action() == LiveMonitoring.Action.STOP ? "stop" : "alarm") + " rule "
                                        + Words.quote(rule.words()) + " cannot fire, because no device delivers the "
                                        + channel.label() + ". Watch for it yourself.")))
                .toList();
    }
}
