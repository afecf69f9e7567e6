package org.physiorun.analysis.outcomes;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.physiorun.analysis.data.Progress;
import org.physiorun.analysis.index.Index;
import org.physiorun.analysis.index.Indices;
import org.physiorun.analysis.results.Cache;
import org.physiorun.analysis.results.Inclusion;
import org.physiorun.analysis.results.RunResults;
import org.physiorun.analysis.results.Score;
import org.physiorun.analysis.study.Run;
import org.physiorun.analysis.study.Study;
import org.physiorun.protocols.model.AnalysisPlan;
import org.physiorun.protocols.model.Inquiry;
import org.physiorun.protocols.model.PlannedTest;
import org.physiorun.protocols.model.Protocol;
import org.physiorun.protocols.text.BadInput;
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
        List<Outcome> outcomes,
        List<Graph> graphs,
        List<String> warnings) {

    /** Analyses the runs on all cores. The results do not depend on their order of finishing. */
    public static StudyResults of(Study study, Progress progress) {
        AnalysisPlan plan = study.protocol().analysis();
        List<Run> runs = study.runs();
        if (runs.isEmpty()) {
            throw BadInput.in(
                    study.root(),
                    "the study has no recordings yet. Add some with `physiorun run` or `physiorun import`.");
        }
        List<Index> indices = plan.indices().stream().map(Indices::named).toList();
        AtomicInteger done = new AtomicInteger();
        List<RunResults> results = Inclusion.apply(
                runs.parallelStream()
                        .map(run -> {
                            RunResults one = Cache.resultsOf(study, run, indices);
                            progress.at(done.incrementAndGet(), runs.size());
                            return one;
                        })
                        .toList(),
                plan.combineRuns());
        Cohort cohort = Cohort.of(study, results);
        return new StudyResults(
                study.protocolFile(),
                indices,
                results,
                cohort,
                plan.tests().parallelStream()
                        .flatMap(test -> carryOut(cohort, test))
                        .toList(),
                plan.figures().stream().flatMap(new CohortGraphs(cohort)::of).toList(),
                Stream.of(
                                StudyWarnings.of(study, runs).stream(),
                                StudyWarnings.of(cohort),
                                results.stream().flatMap(run -> run.warnings().stream()))
                        .flatMap(warnings -> warnings)
                        .toList());
    }

    private static Stream<Outcome> carryOut(Cohort cohort, PlannedTest test) {
        Inquiry inquiry = test.inquiry();
        if (inquiry instanceof Inquiry.Compare plan) {
            return new Comparisons(cohort, test, plan).outcomes();
        } else if (inquiry instanceof Inquiry.Cross plan) {
            return plan.indices().stream().map(index -> new Factorials(cohort, test).cross(plan, index));
        } else if (inquiry instanceof Inquiry.Ease plan) {
            return plan.indices().stream().map(index -> new Factorials(cohort, test).ease(plan, index));
        } else if (inquiry instanceof Inquiry.Best plan) {
            return Stream.of(new Factorials(cohort, test).best(plan));
        } else if (inquiry instanceof Inquiry.Correlate plan) {
            return Stream.of(new Cases(cohort, test, plan.x(), plan.y(), plan.keep()).correlate());
        } else if (inquiry instanceof Inquiry.Agree plan) {
            return Stream.of(new Cases(cohort, test, plan.x(), plan.y(), plan.keep()).agree(plan.tolerance()));
        } else if (inquiry instanceof Inquiry.Count plan) {
            return Stream.of(new Tallies(cohort, test).count(plan));
        } else if (inquiry instanceof Inquiry.Split plan) {
            return Stream.of(new Tallies(cohort, test).split(plan));
        } else if (inquiry instanceof Inquiry.Describe plan) {
            return plan.indices().stream().map(new Tallies(cohort, test)::describe);
        } else if (inquiry instanceof Inquiry.Poll plan) {
            return Stream.of(new Tallies(cohort, test).poll(plan));
        } else if (inquiry instanceof Inquiry.Track plan) {
            return Stream.of(new Nights(cohort, test).track(plan));
        } else if (inquiry instanceof Inquiry.Slopes plan) {
            return Stream.of(new Nights(cohort, test).slopes(plan));
        }
        return Stream.of(new Detections(cohort, test, (Inquiry.Detect) inquiry).outcome());
    }

    public Protocol protocol() {
        return protocolFile.protocol();
    }

    public List<Score> scores() {
        return runs.stream().flatMap(run -> run.scores().stream()).toList();
    }

    /** Whether the tests are of simulated people. They are never of a mixture. */
    public boolean simulated() {
        return runs.stream().allMatch(results -> results.run().isSimulated());
    }

    public int people() {
        return cohort.members().size();
    }

    /** The run that the examples are of: the first that has the most values in the tests. */
    public RunResults example() {
        return Collections.max(
                runs,
                Comparator.comparingLong(
                        run -> run.scores().stream().filter(Score::included).count()));
    }
}
