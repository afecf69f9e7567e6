package org.physiorun.analysis.group.cohort;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.physiorun.analysis.run.BlockValue;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.protocols.model.analysis.BlockFilter;

/** One index's values as a model takes them: each array has an entry for each person who is in it.
 *
 * @param values one array for each level; NaN where a person lacks it
 */
public record ModelData(
        List<String> groups,
        int[] groupOf,
        List<double[]> values,
        List<double[]> covariates,
        List<Exclusion> leftOut,
        List<BlockValue> counted) {
    /** A person needs every covariate, and every level unless {@code partial}. */
    public static ModelData of(
            Cohort cohort,
            String index,
            Optional<String> group,
            List<BlockFilter> levels,
            List<String> covariates,
            boolean partial) {
        List<String> groups = new ArrayList<>();
        List<Integer> groupOf = new ArrayList<>();
        List<double[]> rows = new ArrayList<>();
        List<Exclusion> leftOut = new ArrayList<>(cohort.outside(group));
        List<BlockValue> counted = new ArrayList<>();
        cohort.by(group).forEach((name, people) -> {
            List<DesignMatrix> grids = levels.stream()
                    .map(level -> people.grid(index, List.of(level)))
                    .toList();
            Map<String, List<BlockValue>> countedOf = grids.stream()
                    .flatMap(grid -> grid.counted().stream())
                    .collect(
                            Collectors.groupingBy(value -> value.run().subject().key()));
            for (ParticipantResults person : people.participants()) {
                ParticipantId subject = person.subject();
                List<Exclusion> lacks = grids.stream()
                        .flatMap(grid -> grid.leftOut().stream())
                        .filter(lack -> lack.subject().isSame(subject))
                        .toList();
                Optional<String> unknown = covariates.stream()
                        .filter(column -> !Double.isFinite(cohort.covariate(column, subject)))
                        .findFirst();
                if (lacks.size() >= (partial ? levels.size() : 1)) {
                    leftOut.add(lacks.get(0));
                } else if (unknown.isPresent()) {
                    leftOut.add(new Exclusion(subject, "participants.tsv gives no number for " + unknown.get()));
                } else {
                    if (!groups.contains(name)) {
                        groups.add(name);
                    }
                    groupOf.add(groups.size() - 1);
                    rows.add(DoubleStream.concat(
                                    grids.stream()
                                            .mapToDouble(grid -> grid.people().contains(subject)
                                                    ? grid.columns()
                                                            .get(0)[
                                                            grid.people().indexOf(subject)]
                                                    : Double.NaN),
                                    covariates.stream().mapToDouble(column -> cohort.covariate(column, subject)))
                            .toArray());
                    counted.addAll(countedOf.getOrDefault(subject.key(), List.of()));
                }
            }
        });
        List<double[]> columns = IntStream.range(0, levels.size() + covariates.size())
                .mapToObj(
                        column -> rows.stream().mapToDouble(row -> row[column]).toArray())
                .toList();
        return new ModelData(
                groups,
                groupOf.stream().mapToInt(place -> place).toArray(),
                columns.subList(0, levels.size()),
                columns.subList(levels.size(), columns.size()),
                leftOut,
                counted);
    }

    /** Of one value for each person, those of a group that are there. */
    public double[] inGroup(int group, double[] all) {
        return Numbers.present(IntStream.range(0, groupOf.length)
                .filter(person -> groupOf[person] == group)
                .mapToDouble(person -> all[person])
                .toArray());
    }

    /** How many people lack a level. */
    public long incomplete() {
        return IntStream.range(0, groupOf.length)
                .filter(person -> values.stream().anyMatch(level -> Double.isNaN(level[person])))
                .count();
    }
}
