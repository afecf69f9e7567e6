package org.physiorun.analysis.stats;

/** Every test that there is: its name in tests.csv, and what a report calls it and its figures. */
public enum Procedure {
    PAIRED_T(
            "paired_t",
            "paired t test",
            "paired t",
            "cohen_dz",
            "dz",
            "paired t tests, with Cohen's dz (the mean difference over the SD of the differences)"),
    STUDENT_T(
            "student_t",
            "Student's t test",
            "Student's t",
            "cohen_d",
            "d",
            "Student's t tests for independent samples, with Cohen's d on the pooled SD"),
    WELCH_T(
            "welch_t",
            "Welch's t test",
            "Welch's t",
            "cohen_d_average",
            "d",
            "Welch's t tests, with Cohen's d on the root of the mean of the two variances"),
    ONE_SAMPLE_T("one_sample_t", "one-sample t test", "t", "cohen_d", "d", "one-sample t tests"),
    SIGNED_RANK(
            "wilcoxon",
            "Wilcoxon signed-rank test",
            "Wilcoxon's V",
            "rank_biserial",
            "r",
            "Wilcoxon signed-rank tests (exact under 50 people where there are no ties or zeros, and else by the normal approximation with a continuity correction), with the Hodges–Lehmann estimate and the rank-biserial r"),
    RANK_SUM(
            "wilcoxon_rank_sum",
            "Wilcoxon rank-sum test",
            "Wilcoxon's W",
            "rank_biserial",
            "r",
            "Wilcoxon rank-sum tests (exact for groups under 50 where there are no ties), with the Hodges–Lehmann estimate and the rank-biserial r"),
    F_VARIANCE(
            "f_variance",
            "F test of the variances",
            "F",
            "",
            "",
            "F tests of the ratio of two variances, which hold only for separate groups"),
    PITMAN_MORGAN(
            "pitman_morgan",
            "Pitman–Morgan test",
            "t",
            "",
            "",
            "Pitman–Morgan tests of equal variances in paired values"),
    LEVENE("levene", "Levene's test", "F", "", "", "Levene's tests of equal variances, centred on the medians"),
    SHAPIRO_WILK(
            "shapiro_wilk", "Shapiro–Wilk test", "W", "", "", "Shapiro–Wilk tests of normality, after Royston (1995)"),
    ANOVA("anova", "one-way ANOVA", "F", "eta_squared", "η²", "one-way ANOVA, with η²"),
    RM_ANOVA(
            "rm_anova",
            "repeated-measures ANOVA",
            "F",
            "partial_eta_squared",
            "partial η²",
            "repeated-measures ANOVA with the Greenhouse–Geisser correction, with partial η²"),
    MIXED_ANOVA(
            "mixed_anova",
            "mixed ANOVA",
            "F",
            "partial_eta_squared",
            "partial η²",
            "mixed ANOVA (type III, covariates centred) with the Greenhouse–Geisser correction, with partial η²"),
    ANCOVA(
            "ancova",
            "ANCOVA",
            "F",
            "partial_eta_squared",
            "partial η²",
            "ANCOVA (type III, one slope for all groups), with partial η²"),
    MIXED_MODEL(
            "mixed_model",
            "mixed model",
            "F",
            "",
            "",
            "linear mixed models with a random intercept for each person (REML; type III tests with Satterthwaite's degrees of freedom)"),
    CONTRAST(
            "contrast",
            "contrast",
            "t",
            "",
            "",
            "t tests of contrasts between a model's means (simple effects), on its pooled error"),
    TOST(
            "tost",
            "equivalence test (TOST)",
            "t",
            "",
            "",
            "two one-sided t tests of equivalence (paired, or Welch's), with the larger p and a 90 % interval"),
    ORDER(
            "order_effect",
            "test of order",
            "F",
            "partial_eta_squared",
            "partial η²",
            "F tests of a block's place in the run, after the person and the condition"),
    FRIEDMAN("friedman", "Friedman test", "Friedman's χ²", "kendall_w", "W", "Friedman tests, with Kendall's W"),
    PEARSON("pearson", "Pearson's correlation", "t", "r", "r", "Pearson's correlations, with Fisher's intervals"),
    REGRESSION("regression", "linear regression", "t", "r_squared", "R²", "least-squares regression"),
    SLOPES(
            "slopes",
            "comparison of slopes",
            "t",
            "",
            "",
            "t tests of the difference between two slopes, on the pooled residual variance"),
    DZ_DIFFERENCE(
            "dz_difference",
            "jackknife test of two effect sizes",
            "t",
            "",
            "",
            "jackknife t tests of the difference between two effect sizes in the same people"),
    PROPORTION("proportion", "count", "count", "", "", "counts with Clopper–Pearson intervals"),
    ROC(
            "roc",
            "ROC analysis",
            "cut-off",
            "sensitivity_specificity",
            "sensitivity = specificity",
            "ROC curves, with the trapezoid area and the cut-off at which sensitivity is nearest to specificity"),
    MEAN("mean", "mean", "SD", "", "", "means with t intervals");

    private final String word;
    private final String label;
    private final String symbol;
    private final String effect;
    private final String effectSymbol;
    private final String method;

    Procedure(String word, String label, String symbol, String effect, String effectSymbol, String method) {
        this.word = word;
        this.label = label;
        this.symbol = symbol;
        this.effect = effect;
        this.effectSymbol = effectSymbol;
        this.method = method;
    }

    public String word() {
        return word;
    }

    public String label() {
        return label;
    }

    /** Of its statistic. */
    public String symbol() {
        return symbol;
    }

    /** The effect size's name in tests.csv, or empty. */
    public String effect() {
        return effect;
    }

    public String effectSymbol() {
        return effectSymbol;
    }

    /** For a Methods section. */
    public String method() {
        return method;
    }
}
