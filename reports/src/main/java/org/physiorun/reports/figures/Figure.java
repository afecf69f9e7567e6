package org.physiorun.reports.figures;

/**
 * A drawing in its place in a report.
 *
 * @param name for its file
 */
public record Figure(String name, String caption, Drawing drawing) {
    public boolean isWide() {
        return drawing.width() > Chart.NARROW;
    }
}
