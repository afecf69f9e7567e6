package org.physiorun.analysis.run;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.physiorun.analysis.indices.Indices;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.indices.core.IndexSetting;
import org.physiorun.protocols.model.analysis.AnalysisPlan;
import org.physiorun.protocols.model.signals.Channel;

/** Another defensible way to compute the main test's index. Each turns one of the protocol's choices round. */
public enum AnalysisVariant {
    CORRECTION,
    DETRENDING;

    private static final double USUAL_LAMBDA = 500;

    public static Optional<Index> mainIndex(AnalysisPlan plan) {
        return plan.tests().stream()
                .limit(1)
                .flatMap(test -> test.asked().testedIndices().stream())
                .findFirst()
                .map(Indices::named);
    }

    public boolean concerns(Index index) {
        return this == DETRENDING
                ? index.dependsOn(IndexSetting.DETREND_LAMBDA)
                : index.channels().contains(Channel.ECG) || index.channels().contains(Channel.PULSE);
    }

    private static boolean detrends(AnalysisPlan plan) {
        return IndexSetting.DETREND_LAMBDA.in(plan.settings()) > 0;
    }

    AnalysisPlan of(AnalysisPlan plan) {
        Map<String, Double> settings = new TreeMap<>(plan.settings());
        if (this == DETRENDING) {
            settings.put(IndexSetting.DETREND_LAMBDA.word(), detrends(plan) ? 0 : USUAL_LAMBDA);
        }
        return plan.with(plan.correction() != (this == CORRECTION), settings);
    }

    /** As in "no beat correction". */
    public String words(AnalysisPlan plan) {
        return this == DETRENDING
                ? (detrends(plan) ? "no detrending" : "detrending")
                : plan.correction() ? "no beat correction" : "beat correction";
    }
}
