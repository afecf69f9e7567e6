package org.physiorun.reports.pages;

import java.util.List;
import java.util.Set;

/**
 * A table of text. The first cell of each row heads it.
 *
 * @param numeric the places of the columns that are set flush right
 */
public record Table(List<String> headings, Set<Integer> numeric, List<List<String>> rows) implements PagePart {
    static final String NONE = "–";

    public String style(int column) {
        return numeric.contains(column) ? "number" : "text";
    }
}
