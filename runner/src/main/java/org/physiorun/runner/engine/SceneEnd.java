package org.physiorun.runner.engine;

/**
 * How a scene ended, and when.
 *
 * @param why what went wrong, after a fault
 */
record SceneEnd(Way way, double time, String why) {
    enum Way {
        /** It ran its time, so the next scene follows without a seam. */
        ON_TIME,
        ANSWERED,
        SKIP,
        REPEAT,
        RECOVER,
        FAULT,
        STOP
    }

    SceneEnd(Way way, double time) {
        this(way, time, "");
    }
}
