package org.physiorun.analysis.indices;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.physiorun.analysis.indices.breathing.BreathingIndices;
import org.physiorun.analysis.indices.breathing.Lirr;
import org.physiorun.analysis.indices.breathing.PaceCompliance;
import org.physiorun.analysis.indices.circulation.Baroreflex;
import org.physiorun.analysis.indices.circulation.BloodPressure;
import org.physiorun.analysis.indices.circulation.PulseArrival;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.indices.core.IndexSetting;
import org.physiorun.analysis.indices.coupling.BreathByBreathRsa;
import org.physiorun.analysis.indices.coupling.CardiorespiratoryCoupling;
import org.physiorun.analysis.indices.coupling.EcgDerivedRespiration;
import org.physiorun.analysis.indices.coupling.RsaWavelet;
import org.physiorun.analysis.indices.hrv.FrequencyDomain;
import org.physiorun.analysis.indices.hrv.Nonlinear;
import org.physiorun.analysis.indices.hrv.Reflexes;
import org.physiorun.analysis.indices.hrv.RhythmAdaptability;
import org.physiorun.analysis.indices.hrv.RrExtrema;
import org.physiorun.analysis.indices.hrv.TimeDomain;
import org.physiorun.analysis.indices.hrv.WholeRunSeries;
import org.physiorun.analysis.indices.sleep.SleepIndices;
import org.physiorun.protocols.model.Protocol;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.model.steps.Step;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Spelling;
import org.physiorun.protocols.support.Words;
import org.physiorun.protocols.yaml.parsing.Vocabulary;

/** Every index that there is. A new one is one declaration in one of these families. */
public final class Indices {
    public static final List<Index> ALL = Stream.of(
                    Lirr.ALL,
                    BreathingIndices.ALL,
                    List.of(RhythmAdaptability.BREATH),
                    PaceCompliance.ALL,
                    TimeDomain.ALL,
                    FrequencyDomain.ALL,
                    Nonlinear.ALL,
                    RrExtrema.ALL,
                    RsaWavelet.ALL,
                    List.of(RhythmAdaptability.HEART),
                    WholeRunSeries.ALL,
                    BreathByBreathRsa.ALL,
                    CardiorespiratoryCoupling.ALL,
                    List.of(EcgDerivedRespiration.INDEX),
                    Reflexes.ALL,
                    BloodPressure.ALL,
                    List.of(Baroreflex.INDEX, PulseArrival.INDEX),
                    SleepIndices.ALL,
                    TaskIndices.ALL)
            .flatMap(List::stream)
            .toList();

    /** What protocols are checked against. */
    public static final Vocabulary VOCABULARY = new Vocabulary() {
        @Override
        public List<String> indexNames() {
            return names();
        }

        @Override
        public Optional<List<Channel>> channelsFor(String index) {
            return find(index, List.of()).map(Index::channels);
        }

        @Override
        public List<String> companions(String index) {
            return IndexTransforms.companions(index);
        }

        @Override
        public List<String> viewNames() {
            return PlotViews.ALL.stream().map(PlotView::name).toList();
        }

        @Override
        public Map<String, Bounds> settings() {
            return IndexSetting.bounds();
        }

        @Override
        public Map<String, List<Channel>> monitors() {
            return LiveMonitor.ALL.stream()
                    .collect(Collectors.toMap(
                            LiveMonitor::name, LiveMonitor::channels, (first, second) -> first, LinkedHashMap::new));
        }
    };

    private Indices() {}

    public static List<String> names() {
        return ALL.stream().map(Index::name).toList();
    }

    public static Index named(String name) {
        return named(name, List.of());
    }

    /** With the unit that the protocol gives it, if it is a reading. */
    public static Index of(Protocol protocol, String name) {
        return named(name, name.contains("reading(") ? protocol.questions() : List.of());
    }

    private static Index named(String name, List<Step.Question> questions) {
        return find(name, questions)
                .orElseThrow(
                        () -> new BadInput(Words.quote(name) + " is not an index. " + Spelling.advice(name, names())));
    }

    private static Optional<Index> find(String name, List<Step.Question> questions) {
        return ALL.stream()
                .filter(index -> index.name().equals(name))
                .findFirst()
                .or(() -> Lirr.named(name))
                .or(() -> TaskIndices.reading(name, questions))
                .or(() -> IndexTransforms.named(name, inner -> find(inner, questions)));
    }
}
