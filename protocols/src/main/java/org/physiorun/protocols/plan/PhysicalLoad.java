package org.physiorun.protocols.plan;

/**
 * What the body is under during a scene, by the steps before it.
 *
 * @param posture the last one asked for, or empty
 * @param load 0, or during graded steps the level's place over their number
 */
public record PhysicalLoad(String posture, double load) {
    public static final PhysicalLoad NONE = new PhysicalLoad("", 0);
}
