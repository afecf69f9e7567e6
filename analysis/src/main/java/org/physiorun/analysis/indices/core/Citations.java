package org.physiorun.analysis.indices.core;

/** The works that define the indices. */
public final class Citations {
    public static final String IRR =
            "Fuwa, Akada, Nagata, Hanafusa, Ikeda and Shiota, \"A new index of respiratory regularity and its characteristics\"";
    public static final String POSTURE =
            "Fuwa, \"The accuracy of evaluation of autonomic nervous system activity by heart rate variability under natural respiration and controlled respiration\"";
    public static final String RSA =
            "Yoshida and Yokoyama, \"Estimation of respiration variability by heart rate time series\"";
    public static final String NEP =
            "Yoshida, \"心拍変動時系列による状態推定のための連続モニタリング手法の開発に関する研究\" (thesis, Aichi Institute of Technology)";
    public static final String SLEEP = "Kochiya, \"呼吸・心電図による睡眠時生理情報解析システムの確立と応用\" (thesis, Tokyo Kasei University)";
    public static final String TASK_FORCE =
            "Task Force of the European Society of Cardiology and the North American Society of"
                    + " Pacing and Electrophysiology, \"Heart rate variability: standards of measurement, physiological"
                    + " interpretation and clinical use\" (1996)";
    public static final String POINCARE =
            "Brennan, Palaniswami and Kamen, \"Do existing measures of Poincaré plot geometry reflect nonlinear features of heart rate variability?\"";
    public static final String SAMPEN =
            "Richman and Moorman, \"Physiological time-series analysis using approximate entropy and sample entropy\"";
    public static final String DFA =
            "Peng, Havlin, Stanley and Goldberger, \"Quantification of scaling exponents and crossover phenomena in nonstationary heartbeat time series\"";
    public static final String KUBIOS =
            "Tarvainen, Niskanen, Lipponen, Ranta-aho and Karjalainen, \"Kubios HRV – heart rate variability analysis software\" (2014)";
    public static final String ZIEGLER =
            "Ziegler and others, \"Assessment of cardiovascular autonomic function: age-related normal ranges and reproducibility of spectral analysis, vector analysis, and standard tests of heart rate variation and blood pressure responses\" (1992)";
    public static final String EWING =
            "Ewing, Martyn, Young and Clarke, \"The value of cardiovascular autonomic function tests: 10 years experience in diabetes\" (1985)";
    public static final String PEAK_VALLEY =
            "Grossman, van Beek and Wientjes, \"A comparison of three quantification methods for estimation of respiratory sinus arrhythmia\" (1990)";
    public static final String PORGES =
            "Lewis, Furman, McCool and Porges, \"Statistical strategies to quantify respiratory sinus arrhythmia: are commonly used metrics equivalent?\" (2012)";
    public static final String SEQUENCES =
            "Parati and others, \"Evaluation of the baroreceptor-heart rate reflex by 24-hour intra-arterial blood pressure monitoring in humans\" (1988)";
    public static final String ECG_BREATHING =
            "Moody, Mark, Zoccola and Mantero, \"Derivation of respiratory signals from multi-lead ECGs\" (1985)";
    public static final String USUAL = "the usual definition";
    public static final String OURS = "physiorun's own, and not validated elsewhere";

    public static final String NONE = "a plain count";

    private Citations() {}
}
