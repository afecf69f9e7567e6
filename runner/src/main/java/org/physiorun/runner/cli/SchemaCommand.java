package org.physiorun.runner.cli;

import java.nio.file.Path;
import org.physiorun.analysis.formats.core.JsonSidecar;
import org.physiorun.analysis.indices.Indices;
import org.physiorun.protocols.yaml.ProtocolSchema;
import org.physiorun.runner.cli.base.Subcommand;
import picocli.CommandLine.Command;

@Command(
        name = "schema",
        header = "Print the JSON Schema of protocols.",
        description =
                "With it, an editor completes and checks a protocol as you type. Start the protocol with the line: # yaml-language-server: $schema=protocol.schema.json",
        footer = "%nExample: physiorun schema > protocol.schema.json")
final class SchemaCommand extends Subcommand {
    @Override
    public void run() {
        terminal()
                .print(JsonSidecar.parse(Path.of("schema"), ProtocolSchema.json(Indices.VOCABULARY))
                        .json());
    }
}
