package org.physiorun.analysis.results;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.physiorun.analysis.data.Progress;
import org.physiorun.analysis.index.Index;
import org.physiorun.analysis.index.Indices;
import org.physiorun.analysis.study.Run;
import org.physiorun.analysis.study.Study;
import org.physiorun.protocols.model.Protocol;
import org.physiorun.protocols.text.BadInput;
import org.physiorun.protocols.yaml.ProtocolFile;

/**
 * All that the analysis of a study comes to.
 *
 * @param contrasts in the order planned: the first is the main result
 */
public record StudyResults(
        ProtocolFile protocolFile,
        List<Index> indices,
        List<RunResults> runs,
        List<Contrast> contrasts,
        List<String> warnings) {

    /** Analyses the runs on all cores. The results do not depend on their order of finishing. */
    public static StudyResults of(Study study, Progress progress) {
        Protocol protocol = study.protocol();
        List<Run> runs = study.runs();
        if (runs.isEmpty()) {
            throw BadInput.in(
                    study.root(),
                    "the study has no recordings yet. Add some with `physiorun run` or `physiorun import`.");
        }
        List<Index> indices =
                protocol.analysis().indices().stream().map(Indices::named).toList();
        AtomicInteger done = new AtomicInteger();
        List<RunResults> results = Inclusion.apply(runs.parallelStream()
                .map(run -> {
                    RunResults one = RunResults.of(study, run, indices);
                    progress.at(done.incrementAndGet(), runs.size());
                    return one;
                })
                .toList());
        Comparisons comparisons = new Comparisons(
                protocol.design(),
                results.stream().flatMap(run -> run.scores().stream()).toList());
        return new StudyResults(
                study.protocolFile(),
                indices,
                results,
                protocol.analysis().tests().stream()
                        .flatMap(test -> comparisons.of(test).stream())
                        .toList(),
                Stream.concat(
                                StudyWarnings.of(study, runs).stream(),
                                results.stream().flatMap(run -> run.warnings().stream()))
                        .toList());
    }

    public Protocol protocol() {
        return protocolFile.protocol();
    }

    public List<Score> scores() {
        return runs.stream().flatMap(run -> run.scores().stream()).toList();
    }

    /** Whether the tests are of simulated people. They are never of a mixture. */
    public boolean simulated() {
        return runs.stream().allMatch(results -> Inclusion.isSimulated(results.run()));
    }

    public long people() {
        return runs.stream()
                .map(results -> results.run().subject().key())
                .distinct()
                .count();
    }
}
