package org.physiorun.reports.pages;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.physiorun.reports.figures.Figure;

/** One piece of a page. The web page and the PDF are laid out from the same pieces. */
public sealed interface PagePart
        permits Table, PagePart.Text, PagePart.Heading, PagePart.Figures, PagePart.Card, PagePart.Fold, PagePart.Terms {
    /** A paragraph. Its style is a class of the style sheet; in one of style "blanks", [[this]] is marked. */
    record Text(String style, String text) implements PagePart {
        static Text quiet(String text) {
            return new Text("quiet", text);
        }

        /** Plain text and blanks in turn. */
        public List<String> pieces() {
            return style.equals("blanks") ? List.of(text.split("\\[\\[|]]", -1)) : List.of(text);
        }
    }

    record Heading(String text) implements PagePart {}

    record Figures(List<Figure> figures) implements PagePart {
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
    record Card(String heading, boolean main, List<Text> texts, List<Figure> figures) implements PagePart {}

    /** Shut on the screen until it is opened, and open in the PDF. */
    record Fold(String name, String about, List<PagePart> parts) implements PagePart {}

    record Terms(Map<String, String> meanings) implements PagePart {}
}
