package org.physiorun.protocols.model.analysis;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.physiorun.protocols.model.signals.RespirationSensor;
import org.physiorun.protocols.model.signals.SleepStage;
import org.physiorun.protocols.model.steps.Block;

/**
 * The indices to compute for each block, and what to make of them.
 *
 * @param groups the columns of participants.tsv that tests may compare
 * @param stages the levels of the factor {@link #STAGE}, each with the scored stages that it takes in
 * @param baseline the block that ratios are taken to; by default the first
 * @param zOver the blocks over which run-wide z-scores are taken; by default the whole run
 * @param mostCorrected the share of a block's intervals past which its values are not tested
 * @param combineRuns whether a person's blocks may come from different runs
 * @param settings the indices' parameters that differ from their defaults, with those of the preset
 */
public record AnalysisPlan(
        List<String> indices,
        List<PlannedTest> tests,
        List<PlannedFigure> figures,
        List<String> groups,
        Map<String, List<SleepStage>> stages,
        Optional<String> baseline,
        List<String> zOver,
        boolean correction,
        double mostCorrected,
        boolean combineRuns,
        RespirationSensor sensor,
        Map<String, Double> settings,
        Optional<StatisticalQuestion.Correction> acrossIndices,
        Optional<Preset> preset) {
    public static final String STAGE = "stage";

    /** The group that every study has: whether a person's run was completed or stopped. */
    public static final String OUTCOME = "outcome";

    public static final AnalysisPlan NONE = of(Optional.empty(), true, RespirationSensor.UNSTATED, Map.of());

    /** Only what the indices themselves depend on. */
    public static AnalysisPlan of(
            Optional<String> baseline, boolean correction, RespirationSensor sensor, Map<String, Double> settings) {
        return new AnalysisPlan(
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                Map.of(),
                baseline,
                List.of(),
                correction,
                0.05,
                false,
                sensor,
                settings,
                Optional.empty(),
                Optional.empty());
    }

    /** The same questions, of values that are computed in another way. */
    public AnalysisPlan with(boolean otherCorrection, Map<String, Double> otherSettings) {
        return new AnalysisPlan(
                indices,
                tests,
                figures,
                groups,
                stages,
                baseline,
                zOver,
                otherCorrection,
                mostCorrected,
                combineRuns,
                sensor,
                otherSettings,
                acrossIndices,
                preset);
    }

    public List<String> covariates() {
        return tests.stream()
                .flatMap(test -> test.asked().covariates().stream())
                .distinct()
                .toList();
    }

    /** The parts of a block that lie in each level of {@link #STAGE}. */
    public List<Block> stagesOf(Block block) {
        return stages.keySet().stream()
                .map(level -> new Block(
                        block.id() + ":" + level,
                        block.length(),
                        Block.with(block.condition(), STAGE, level),
                        block.session()))
                .toList();
    }
}
