package org.physiorun.protocols.yaml;

import org.physiorun.protocols.support.Words;
import org.physiorun.protocols.yaml.language.ProtocolKeys;
import org.physiorun.protocols.yaml.parsing.Key;
import org.physiorun.protocols.yaml.parsing.MappingType;

/** The reference tables of the protocol language, as Markdown, made from the declarations that the reader uses. */
public final class LanguageReference {
    private LanguageReference() {}

    public static String markdown() {
        StringBuilder page = new StringBuilder();
        for (MappingType<?> shape : ProtocolKeys.SHAPE.shapes()) {
            String heading = Words.capital(shape.name());
            page.append("### ")
                    .append(heading)
                    .append("\n\n")
                    .append(shape.help())
                    .append("\n\n");
            page.append("| key | example | meaning |\n|---|---|---|\n");
            for (Key<?> key : shape.keys()) {
                page.append("| `" + key.name() + "`" + (key.required() ? " (required)" : "") + " | `" + key.example()
                        + "` | " + key.help() + " |\n");
            }
            page.append('\n');
        }
        return page.toString();
    }
}
