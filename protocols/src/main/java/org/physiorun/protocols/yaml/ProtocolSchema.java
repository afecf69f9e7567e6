package org.physiorun.protocols.yaml;

/** The JSON Schema with which editors complete and check a protocol. It is made from the reader's own declarations. */
public final class ProtocolSchema {
    private ProtocolSchema() {}

    public static String json(Vocabulary vocabulary) {
        return ProtocolShape.SHAPE
                .schema(vocabulary)
                .with(
                        "definitions",
                        "{\"step\":" + Steps.any().schema(vocabulary).json() + "}")
                .with("title", Schema.quoted("A physiorun protocol"))
                .with("$schema", Schema.quoted("http://json-schema.org/draft-07/schema#"))
                .json();
    }
}
