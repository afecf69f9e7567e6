package org.physiorun.analysis.group;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.physiorun.analysis.data.Progress;
import org.physiorun.analysis.data.Recording;
import org.physiorun.analysis.group.cohort.Cohort;
import org.physiorun.analysis.group.graphs.CohortGraphs;
import org.physiorun.analysis.group.graphs.Graph;
import org.physiorun.analysis.group.questions.CorrelationAndAgreement;
import org.physiorun.analysis.group.questions.CountsAndSummaries;
import org.physiorun.analysis.group.questions.FactorialTests;
import org.physiorun.analysis.group.questions.IndexFamilies;
import org.physiorun.analysis.group.questions.LevelComparisons;
import org.physiorun.analysis.group.questions.PerParticipantTests;
import org.physiorun.analysis.group.questions.SleepStageDetection;
import org.physiorun.analysis.group.questions.TestOutcome;
import org.physiorun.analysis.indices.Indices;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.run.DetectedRun;
import org.physiorun.analysis.run.InclusionRules;
import org.physiorun.analysis.run.ResultsCache;
import org.physiorun.analysis.run.RunResults;
import org.physiorun.analysis.study.people.People;
import org.physiorun.analysis.study.people.PeopleWarnings;
import org.physiorun.analysis.study.storage.EditsFile;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.model.analysis.AnalysisPlan;
import org.physiorun.protocols.model.analysis.PlannedTest;
import org.physiorun.protocols.model.analysis.StatisticalQuestion;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Parallel;
import org.physiorun.protocols.support.TypeSwitch;

/** The whole analysis, in order: load, detect, correct, compute, include and test. */
public final class StudyAnalysis {
    private StudyAnalysis() {}

    /** Analyses the runs on all cores. The results do not depend on their order of finishing. */
    public static StudyResults of(Study study, Progress progress) {
        AnalysisPlan plan = study.protocol().analysis();
        People people = People.of(study);
        if (people.runs().isEmpty()) {
            List<String> warnings = PeopleWarnings.of(people);
            throw BadInput.in(
                    study.root(),
                    warnings.isEmpty()
                            ? "the study has no recordings yet. Add some with `physiorun run` or `physiorun import`."
                            : "the study has no recording that can be analysed. " + String.join("\n", warnings));
        }
        List<Index> indices = indices(study);
        List<RunResults> included = ofRuns(people, progress);
        Cohort cohort = Cohort.of(study, included);
        List<TestOutcome> outcomes = plan.tests().parallelStream()
                .flatMap(test -> plan.acrossIndices()
                        .map(correction ->
                                IndexFamilies.corrected(test(cohort, test).toList(), correction).stream())
                        .orElseGet(() -> test(cohort, test)))
                .toList();
        Optional<Robustness> robustness = outcomes.stream()
                .findFirst()
                .flatMap(main -> Robustness.of(
                        main,
                        cohort,
                        variant -> Cohort.of(
                                study,
                                InclusionRules.apply(
                                        included.stream()
                                                .map(run -> run.under(variant))
                                                .toList(),
                                        people)),
                        other -> test(other, main.test()).findFirst().orElseThrow()));
        List<Graph> graphs =
                plan.figures().stream().flatMap(new CohortGraphs(cohort)::of).toList();
        List<String> warnings = Stream.of(
                        PeopleWarnings.of(people).stream(),
                        StudyWarnings.of(study, included).stream(),
                        StudyWarnings.of(cohort, people),
                        outcomes.stream()
                                .flatMap(outcome -> new MixedRatings(cohort, outcome.test()).warnings(outcome))
                                .distinct(),
                        included.stream().flatMap(run -> run.warnings().stream()))
                .flatMap(each -> each)
                .toList();
        return new StudyResults(
                study.protocolFile(), indices, included, cohort, outcomes, robustness, graphs, people.log(), warnings);
    }

    /** Each run's values, with those that do not count marked so. */
    static List<RunResults> ofRuns(People people, Progress progress) {
        Study study = people.study();
        List<Run> runs = people.runs();
        List<Index> indices = indices(study);
        AtomicInteger done = new AtomicInteger();
        List<RunResults> computed = Parallel.map(runs, run -> {
            RunResults results = ResultsCache.around(study, run, indices, () -> analyze(study, run, indices));
            progress.at(done.incrementAndGet(), runs.size());
            return results;
        });
        return InclusionRules.apply(computed, people);
    }

    /** A damaged file costs the study this run, and no other. */
    private static RunResults analyze(Study study, Run run, List<Index> indices) {
        try {
            List<Recording> loaded = run.recordings();
            DetectedRun detected = new DetectedRun(run, loaded, study.protocol());
            return RunResults.compute(detected, EditsFile.read(study, run), indices);
        } catch (BadInput damage) {
            return RunResults.damaged(run, study.protocol(), indices, damage);
        }
    }

    private static Stream<TestOutcome> test(Cohort everyone, PlannedTest test) {
        Cohort cohort = new MixedRatings(everyone, test).cohort();
        FactorialTests factorials = new FactorialTests(cohort, test);
        CountsAndSummaries counts = new CountsAndSummaries(cohort, test);
        PerParticipantTests nights = new PerParticipantTests(cohort, test);
        return new TypeSwitch<StatisticalQuestion, Stream<TestOutcome>>(StatisticalQuestion.class, test.asked())
                .when(StatisticalQuestion.Compare.class, plan -> new LevelComparisons(cohort, test, plan).outcomes())
                .when(
                        StatisticalQuestion.Cross.class,
                        plan -> plan.indices().stream().map(index -> factorials.cross(plan, index)))
                .when(
                        StatisticalQuestion.Ease.class,
                        plan -> plan.indices().stream().map(index -> factorials.ease(plan, index)))
                .when(StatisticalQuestion.Best.class, plan -> Stream.of(factorials.best(plan)))
                .when(
                        StatisticalQuestion.Correlate.class,
                        plan -> Stream.of(
                                new CorrelationAndAgreement(cohort, test, plan.x(), plan.y(), plan.keep()).correlate()))
                .when(
                        StatisticalQuestion.Agree.class,
                        plan -> Stream.of(new CorrelationAndAgreement(cohort, test, plan.x(), plan.y(), plan.keep())
                                .agree(plan.tolerance())))
                .when(StatisticalQuestion.Count.class, plan -> Stream.of(counts.count(plan)))
                .when(StatisticalQuestion.Split.class, plan -> Stream.of(counts.split(plan)))
                .when(
                        StatisticalQuestion.Describe.class,
                        plan -> plan.indices().stream().map(counts::describe))
                .when(StatisticalQuestion.Poll.class, plan -> Stream.of(counts.poll(plan)))
                .when(StatisticalQuestion.Track.class, plan -> Stream.of(nights.track(plan)))
                .when(StatisticalQuestion.Slopes.class, plan -> Stream.of(nights.slopes(plan)))
                .when(
                        StatisticalQuestion.Detect.class,
                        plan -> Stream.of(new SleepStageDetection(cohort, test, plan).outcome()))
                .result();
    }

    private static List<Index> indices(Study study) {
        return study.protocol().analysis().indices().stream()
                .map(name -> Indices.of(study.protocol(), name))
                .toList();
    }
}
