package org.physiorun.analysis.group;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.physiorun.analysis.group.cohort.Cohort;
import org.physiorun.analysis.group.graphs.Graph;
import org.physiorun.analysis.group.questions.TestOutcome;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.run.BlockValue;
import org.physiorun.analysis.run.RunResults;
import org.physiorun.analysis.study.log.ChangeLog;
import org.physiorun.protocols.model.Protocol;
import org.physiorun.protocols.yaml.ProtocolFile;

/**
 * All that the analysis of a study comes to.
 *
 * @param outcomes in the order planned: the first is the main result
 * @param graphs those that the protocol asks for of everyone together
 */
public record StudyResults(
        ProtocolFile protocolFile,
        List<Index> indices,
        List<RunResults> runs,
        Cohort cohort,
        List<TestOutcome> outcomes,
        Optional<Robustness> robustness,
        List<Graph> graphs,
        ChangeLog log,
        List<String> warnings) {

    public Protocol protocol() {
        return protocolFile.protocol();
    }

    public List<BlockValue> scores() {
        return runs.stream().flatMap(run -> run.values().stream()).toList();
    }

    /** Whether the tests are of simulated people. They are never of a mixture. */
    public boolean simulated() {
        return runs.stream().allMatch(results -> results.run().isSimulated());
    }

    public ParticipantFlow flow() {
        return ParticipantFlow.of(this);
    }

    public List<Verdict> verdicts() {
        return Verdict.of(protocol(), outcomes);
    }

    public int people() {
        return cohort.participants().size();
    }

    /** The run that the examples are of: the first that has the most values in the tests. */
    public RunResults example() {
        return Collections.max(
                runs,
                Comparator.comparingLong(run ->
                        run.values().stream().filter(BlockValue::included).count()));
    }
}
