package org.physiorun.reports.pages;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.TemplateOutput;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.physiorun.reports.figures.Figure;
import org.physiorun.reports.figures.Svg;

/** A whole document. */
public record Document(
        String title,
        String lead,
        String about,
        List<String> banners,
        List<Section> sections,
        String footer,
        String language) {
    public Document(
            String title, String lead, String about, List<String> banners, List<Section> sections, String footer) {
        this(title, lead, about, banners, sections, footer, "en");
    }

    /** Its label, unless empty, is its link at the top of the page. */
    public record Section(String id, String heading, String label, List<PagePart> parts) {}

    /** How a figure gets into the markup. */
    public interface Medium {
        Medium WEB = figure -> Svg.of(figure.drawing());

        String markup(Figure figure);

        default boolean isPaper() {
            return false;
        }
    }

    public void render(Medium medium, TemplateOutput out) {
        TemplateEngine.createPrecompiled(ContentType.Html)
                .render("page.jte", Map.of("page", this, "medium", medium), out);
    }

    /** Those that are not folded away, by the names of their files. */
    public Map<String, Figure> figures() {
        Map<String, Figure> figures = new LinkedHashMap<>();
        for (Section section : sections) {
            section.parts().stream()
                    .flatMap(part -> (part instanceof PagePart.Card card
                                    ? card.figures()
                                    : part instanceof PagePart.Figures own ? own.figures() : List.<Figure>of())
                            .stream())
                    .forEach(figure -> {
                        String name = figure.name().replaceAll("[^A-Za-z0-9_]+", "-");
                        figures.put(
                                String.format(
                                        Locale.ROOT,
                                        "%02d-%s.svg",
                                        figures.size() + 1,
                                        name.substring(0, Math.min(80, name.length()))),
                                figure);
                    });
        }
        return figures;
    }
}
