package org.physiorun.analysis.index;

/** The works that define the indices. */
final class Sources {
    static final String IRR =
            "Fuwa, Akada, Nagata, Hanafusa, Ikeda and Shiota, \"A new index of respiratory regularity and its characteristics\"";
    static final String SLEEP = "Kochiya, \"呼吸・心電図による睡眠時生理情報解析システムの確立と応用\" (thesis, Tokyo Kasei University)";
    static final String TASK_FORCE =
            "Task Force of the European Society of Cardiology and the North American Society of"
                    + " Pacing and Electrophysiology, \"Heart rate variability: standards of measurement, physiological"
                    + " interpretation and clinical use\" (1996)";

    private Sources() {}
}
