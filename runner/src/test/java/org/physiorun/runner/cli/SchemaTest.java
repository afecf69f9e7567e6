package org.physiorun.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.physiorun.protocols.library.Library;
import org.physiorun.runner.Manual;

/** The schema is held against an independent validator. */
class SchemaTest {
    private static final JsonSchema SCHEMA = JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7)
            .getSchema(Cli.ok("schema").out());

    @Test
    void theLibraryAndTheManualsExamplesAreValid() throws IOException {
        List<String> protocols = new ArrayList<>(Manual.protocols());
        Library.NAMES.forEach(name -> protocols.add(Cli.ok("protocols", name).out()));
        assertThat(protocols)
                .allSatisfy(text ->
                        assertThat(SCHEMA.validate(text, InputFormat.YAML)).isEmpty());
    }

    @ParameterizedTest
    @CsvSource({"duration, duraton", "40 s, 40", "mean_hr, mean_hrr", "ecg, ekg", "format: 1, ''"})
    void mistakesAreNot(String right, String wrong) {
        assertThat(SCHEMA.validate(Studies.TWO_BLOCKS.replace(right, wrong), InputFormat.YAML))
                .isNotEmpty();
    }
}
