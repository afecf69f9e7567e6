package org.physiorun.analysis.outcomes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.physiorun.analysis.study.Event;
import org.physiorun.analysis.study.Run;
import org.physiorun.analysis.study.RunInfo;
import org.physiorun.analysis.study.Study;
import org.physiorun.protocols.model.Protocol;
import org.physiorun.protocols.text.BadInput;

/** What a reader must know of a study's runs before trusting that they belong together. */
final class StudyWarnings {
    private static final int MOST_NAMED = 8;

    private StudyWarnings() {}

    static List<String> of(Study study, List<Run> runs) {
        Protocol now = study.protocol();
        List<String> warnings = new ArrayList<>();
        try {
            warnings.addAll(study.losses(runs));
        } catch (BadInput unreadable) {
            warnings.add("participants.tsv cannot be read, so nothing shows whether a person's files are gone.");
        }
        if (now.analysis().indices().isEmpty()) {
            warnings.add("The protocol lists no indices. Add \"analysis\" to code/protocol.yaml in the study.");
        }
        if (!runs.stream().allMatch(Run::isSimulated)) {
            add(warnings, runs, Run::isSimulated, "Simulated runs are left out of the tests");
        }
        add(
                warnings,
                runs,
                run -> run.info().origin() == RunInfo.Origin.REPLAYED,
                "These runs replay a file, so their signals are no response to this protocol");
        add(
                warnings,
                runs,
                run -> run.info().notes().stream().anyMatch(note -> note.contains("no steady clock")),
                "The device of these runs had no steady clock, so their intervals are rough");
        Map<String, Optional<Protocol>> versions = new HashMap<>();
        Function<Run, Optional<Protocol>> then =
                run -> versions.computeIfAbsent(run.info().protocolSha256(), hash -> study.protocolOf(run));
        add(
                warnings,
                runs,
                run -> then.apply(run)
                        .filter(old -> old.steps().equals(now.steps()))
                        .isEmpty(),
                "The protocol's steps were changed after these runs, and they are analysed by the new ones");
        add(
                warnings,
                runs,
                run -> then.apply(run)
                        .filter(old -> !old.analysis().equals(now.analysis()))
                        .isPresent(),
                "The analysis plan was changed after these runs");
        add(
                warnings,
                runs,
                run -> run.events().stream()
                        .anyMatch(event -> event.is(Event.BLOCK)
                                && now.block(event.block()).isEmpty()),
                "These runs have blocks that the protocol no longer has, which are not analysed");
        return warnings;
    }

    private static void add(List<String> warnings, List<Run> runs, Predicate<Run> concerned, String warning) {
        List<String> names = runs.stream()
                .filter(concerned)
                .map(run -> run.subject().id() + " (run " + run.number() + ")")
                .toList();
        if (!names.isEmpty()) {
            warnings.add(warning + ": " + String.join(", ", names.subList(0, Math.min(MOST_NAMED, names.size())))
                    + (names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more." : "."));
        }
    }
}
