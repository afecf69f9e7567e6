package org.physiorun.protocols.yaml;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.physiorun.protocols.language.Language;
import org.physiorun.protocols.model.Protocol;
import org.physiorun.protocols.support.FileNames;
import org.physiorun.protocols.support.Sha256;
import org.physiorun.protocols.support.TextFile;
import org.physiorun.protocols.yaml.language.ProtocolKeys;
import org.physiorun.protocols.yaml.parsing.ParseContext;
import org.physiorun.protocols.yaml.parsing.ProtocolProblem;
import org.physiorun.protocols.yaml.parsing.Vocabulary;
import org.physiorun.protocols.yaml.parsing.YamlSyntax;
import org.snakeyaml.engine.v2.nodes.Node;

/**
 * A protocol that has passed every check, with the text that it was read from.
 *
 * @param origin the file or library name, for messages
 * @param warnings what is allowed, but probably not meant
 * @param folder where its sounds and videos are
 * @param media their paths from there
 */
public record ProtocolFile(
        String origin,
        String text,
        Protocol protocol,
        List<ProtocolProblem> warnings,
        Path folder,
        List<String> media) {
    /** Throws {@link BadProtocol} with every mistake in it, missing sounds and videos among them. */
    public static ProtocolFile read(Path file, Vocabulary vocabulary) {
        return parse(file.toString(), TextFile.read(file), vocabulary, file.resolveSibling(""), true);
    }

    /** For analysis, which needs no sound or video. */
    public static ProtocolFile readWithoutMedia(Path file, Vocabulary vocabulary) {
        return parse(file.toString(), TextFile.read(file), vocabulary, file.resolveSibling(""), false);
    }

    /** Throws {@link BadProtocol} with every mistake in it. */
    public static ProtocolFile parse(String origin, String text, Vocabulary vocabulary) {
        return parse(origin, text, vocabulary, Path.of(""), false);
    }

    /** With media, its sounds and videos must be in the folder. */
    public static ProtocolFile parse(
            String origin, String text, Vocabulary vocabulary, Path folder, boolean withMedia) {
        ParseContext reading = new ParseContext(
                vocabulary, file -> !withMedia || Files.isRegularFile(FileNames.onDisk(folder.resolve(file))));
        Optional<Node> root = YamlSyntax.parse(text, reading);
        Optional<Protocol> protocol = root.flatMap(node -> ProtocolKeys.SHAPE.read(node, reading));
        if (!reading.mistakes().isEmpty()) {
            throw new BadProtocol(origin, reading.mistakes());
        }
        return new ProtocolFile(origin, text, protocol.orElseThrow(), reading.warnings(), folder, reading.media());
    }

    /** The SHA-256 of the text in UTF-8, in hex. */
    public String sha256() {
        return Sha256.of(text);
    }

    /** A lab's own file is read now. */
    public Language language() {
        return Language.named(protocol.language(), folder);
    }
}
