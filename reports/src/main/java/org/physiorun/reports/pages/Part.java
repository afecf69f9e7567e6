package org.physiorun.reports.pages;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.physiorun.reports.figures.Figure;

/** One piece of a page. The web page and the PDF are laid out from the same pieces. */
public sealed interface Part permits Table, Part.Text, Part.Heading, Part.Figures, Part.Card, Part.Fold, Part.Terms {
    /** A paragraph. Its style is a class of the style sheet; in one of style "blanks", [[this]] is marked. */
    record Text(String style, String text) implements Part {
        static Text quiet(String text) {
            return new Text("quiet", text);
        }

        /** Plain text and blanks in turn. */
        public List<String> pieces() {
            return style.equals("blanks") ? List.of(text.split("\\[\\[|]]", -1)) : List.of(text);
        }
    }

    record Heading(String text) implements Part {}

    record Figures(List<Figure> figures) implements Part {
        /** As they lie on paper: a wide one alone, and narrow ones in twos. */
        public List<List<Figure>> rows() {
            List<List<Figure>> rows = new ArrayList<>();
            for (int i = 0; i < figures.size(); i += rows.get(rows.size() - 1).size()) {
                boolean pair = i + 1 < figures.size()
                        && !figures.get(i).isWide()
                        && !figures.get(i + 1).isWide();
                rows.add(figures.subList(i, i + (pair ? 2 : 1)));
            }
            return rows;
        }
    }

    /** Some paragraphs, with their figures beside them. */
    record Card(String heading, boolean main, List<Text> texts, List<Figure> figures) implements Part {}

    /** Shut on the screen until it is opened, and open in the PDF. */
    record Fold(String name, String about, List<Part> parts) implements Part {}

    record Terms(Map<String, String> meanings) implements Part {}
}
