package org.physiorun.reports.figures;

import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import org.physiorun.analysis.group.ParticipantFlow;
import org.physiorun.protocols.support.Words;

/** The flow of participants, as in Schulz, Altman and Moher, "CONSORT 2010 Statement". */
public final class FlowFigure {
    private static final int TEXT = 14;
    private static final int BOX = 30;
    private static final int STEP = 66;

    private final Drawing drawing;

    private FlowFigure(String description) {
        drawing = new Drawing(Chart.WIDE, 2 * STEP + BOX + 4, description, new ArrayList<>(), new ArrayList<>());
    }

    public static Figure of(ParticipantFlow flow) {
        FlowFigure figure = new FlowFigure("Of " + Words.count(flow.enrolled(), "person") + " enrolled, "
                + flow.withdrawn() + " withdrew and " + flow.analysed() + " are analysed");
        double middle = Chart.WIDE / 2.0;
        double room = (double) Chart.WIDE / flow.arms().size();
        figure.box(middle, 0, 200, "Enrolled: " + flow.enrolled());
        if (flow.withdrawn() > 0) {
            figure.line(middle + 100, BOX / 2.0 + 2, middle + 140, BOX / 2.0 + 2);
            figure.box(middle + 255, 0, 230, "Withdrew, data deleted: " + flow.withdrawn());
        }
        double fork = (BOX + STEP) / 2.0 + 2;
        figure.line(middle, BOX + 2, middle, fork);
        figure.line(room / 2, fork, Chart.WIDE - room / 2, fork);
        for (int i = 0; i < flow.arms().size(); i++) {
            ParticipantFlow.Arm arm = flow.arms().get(i);
            double x = room * (i + 0.5);
            double width = Math.min(300, room - 12);
            figure.line(x, fork, x, STEP + 2);
            figure.box(
                    x,
                    1,
                    width,
                    (arm.group().isEmpty()
                                    ? (flow.arms().size() == 1 ? "In the study" : "In no group")
                                    : (flow.withdrawn() > 0 ? "Remained in " : "Assigned to ")
                                            + TextMetrics.fitted(arm.group(), TEXT, width - 125))
                            + ": " + arm.people());
            figure.line(x, STEP + BOX + 2, x, 2 * STEP + 2);
            figure.box(x, 2, width, "Analysed: " + arm.analysed() + "; left out: " + (arm.people() - arm.analysed()));
        }
        return new Figure(
                "flow",
                "The flow of participants into the main analysis."
                        + (flow.withdrawn() > 0 && flow.arms().size() > 1
                                ? " Whoever withdrew may have been assigned first: their group was deleted with their data."
                                : ""),
                figure.drawing);
    }

    private void box(double middle, int row, double width, String text) {
        drawing.outlines()
                .add(new Drawing.Outline(
                        new Path2D.Float(new Rectangle2D.Double(middle - width / 2, 2.0 + row * STEP, width, BOX)),
                        Chart.GREY,
                        1.2f));
        drawing.labels().add(new Drawing.Label(text, middle, row * STEP + BOX / 2.0 + 7, TEXT, true));
    }

    private void line(double x1, double y1, double x2, double y2) {
        drawing.line(x1, y1, x2, y2, Chart.GREY, 1.2f);
    }
}
