package org.physiorun.analysis.stats.models;

import org.apache.commons.math3.linear.RealMatrix;
import org.physiorun.analysis.stats.TestResult;

/** A model of groups of people, each measured at some levels of a factor. There may be one group, or one level. */
public abstract class GroupsByLevels {
    /** The group, or level, that stands for the mean over all. */
    public static final int ALL = -1;

    final int groups;
    final int levels;

    GroupsByLevels(int groups, int levels) {
        this.groups = groups;
        this.levels = levels;
    }

    public abstract TestResult ofGroups();

    public abstract TestResult ofLevels();

    public abstract TestResult interaction();

    public abstract TestResult covariate(int place);

    /** The t test of one row of weights on the groups, and one on the levels. */
    abstract TestResult contrast(RealMatrix onGroups, RealMatrix onLevels);

    private static RealMatrix at(int count, int place) {
        return place == ALL ? Weights.mean(count) : Weights.level(count, place);
    }

    /** Level a less level b, in one group. */
    public TestResult betweenLevels(int a, int b, int group) {
        return contrast(at(groups, group), Weights.pair(levels, a, b));
    }

    /** Group a less group b, at one level. */
    public TestResult betweenGroups(int a, int b, int level) {
        return contrast(Weights.pair(groups, a, b), at(levels, level));
    }

    /** The first group's change from the first level to the second, less the second group's. */
    public TestResult differenceOfChanges() {
        return contrast(Weights.pair(groups, 0, 1), Weights.pair(levels, 1, 0));
    }
}
