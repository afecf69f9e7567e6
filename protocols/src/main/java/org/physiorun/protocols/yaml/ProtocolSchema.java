package org.physiorun.protocols.yaml;

import org.physiorun.protocols.yaml.language.ProtocolKeys;
import org.physiorun.protocols.yaml.language.StepKeys;
import org.physiorun.protocols.yaml.parsing.JsonSchema;
import org.physiorun.protocols.yaml.parsing.Vocabulary;

/** The JSON Schema with which editors complete and check a protocol. It is made from the reader's own declarations. */
public final class ProtocolSchema {
    private ProtocolSchema() {}

    public static String json(Vocabulary vocabulary) {
        return ProtocolKeys.SHAPE
                .schema(vocabulary)
                .with(
                        "definitions",
                        "{\"step\":" + StepKeys.any().schema(vocabulary).json() + "}")
                .with("title", JsonSchema.quoted("A physiorun protocol"))
                .with("$schema", JsonSchema.quoted("http://json-schema.org/draft-07/schema#"))
                .json();
    }
}
