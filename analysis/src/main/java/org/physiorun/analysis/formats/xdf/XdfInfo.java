package org.physiorun.analysis.formats.xdf;

import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.physiorun.analysis.formats.core.ColumnLabels;
import org.physiorun.analysis.formats.core.Decimals;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.formats.core.SizeLimits;
import org.physiorun.analysis.formats.core.TrackKind;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * What a stream of Lab Streaming Layer says of itself, live or in an XDF file.
 *
 * @param rateHz 0 for a stream of irregular events
 * @param width bytes a value; 0 for text
 * @param fields what says where a live stream comes from
 */
public record XdfInfo(
        String name,
        double rateHz,
        boolean floating,
        int width,
        List<String> labels,
        List<String> units,
        Map<String, String> fields) {
    private static final Map<String, Integer> WIDTHS =
            Map.of("string", 0, "int8", 1, "int16", 2, "int32", 4, "int64", 8, "float32", 4, "double64", 8);

    public static XdfInfo parse(String xml, Function<String, BadInput> damaged) {
        Element info = root(xml, damaged);
        String format = text(info, "channel_format");
        double count = Decimals.parse(text(info, "channel_count"), false);
        double rate = Decimals.parse(text(info, "nominal_srate").replace(',', '.'), false);
        if (!WIDTHS.containsKey(format)
                || !(count >= 1 && count <= SizeLimits.MOST_CHANNELS)
                || !(rate == 0 || (rate >= 1e-4 && rate <= ReadOptions.HIGHEST_RATE_HZ))) {
            throw damaged.apply("the header of the stream " + Words.quote(text(info, "name"))
                    + " has no usable format, rate or channels");
        }

        List<Element> channels = children(info, "desc")
                .flatMap(desc -> children(desc, "channels"))
                .flatMap(all -> children(all, "channel"))
                .toList();
        BiFunction<Integer, String, String> of = (i, key) -> i < channels.size() ? text(channels.get(i), key) : "";
        return new XdfInfo(
                text(info, "name"),
                rate,
                format.matches("float32|double64"),
                WIDTHS.get(format),
                IntStream.range(0, (int) count)
                        .mapToObj(i ->
                                label(of.apply(i, "label"), of.apply(i, "type"), info, count > 1 ? " " + (i + 1) : ""))
                        .toList(),
                IntStream.range(0, (int) count)
                        .mapToObj(i -> of.apply(i, "unit"))
                        .toList(),
                Stream.of("type", "source_id", "uid", "hostname", "v4data_port", "v4service_port")
                        .collect(Collectors.toMap(key -> key, key -> text(info, key))));
    }

    /** A channel's own label where that says what it is, and else with its type or its stream's before it. */
    private static String label(String own, String type, Element info, String place) {
        String wider = Stream.of(type, text(info, "type"), text(info, "name"))
                .filter(word -> TrackKind.ofLabel(word).isPresent() || ColumnLabels.isMarker(word))
                .findFirst()
                .orElse(text(info, "name"));
        return TrackKind.ofLabel(own).isPresent()
                        || ColumnLabels.isMarker(own)
                        || ColumnLabels.isTime(own)
                        || ColumnLabels.isCounter(own)
                ? own
                : own.isEmpty() ? wider + place : wider + " " + own;
    }

    /** XML that may come from anywhere. */
    public static Element root(String xml, Function<String, BadInput> damaged) {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.setAttribute("jdk.xml.maxElementDepth", "100");
            DocumentBuilder builder = factory.newDocumentBuilder();
            builder.setErrorHandler(new DefaultHandler());
            return builder.parse(new InputSource(new StringReader(xml.strip()))).getDocumentElement();
        } catch (ParserConfigurationException | SAXException | IOException e) {
            throw damaged.apply("the header of a stream is not XML");
        }
    }

    private static Stream<Element> children(Element parent, String name) {
        return Stream.iterate(parent.getFirstChild(), Objects::nonNull, Node::getNextSibling)
                .filter(node -> node instanceof Element && node.getNodeName().equals(name))
                .map(Element.class::cast);
    }

    private static String text(Element parent, String name) {
        return children(parent, name)
                .map(child -> child.getTextContent().strip())
                .findFirst()
                .orElse("");
    }

    public String field(String key) {
        return fields.getOrDefault(key, "");
    }
}
