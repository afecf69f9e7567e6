package org.physiorun.runner.platform;

import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;

/** Readies the process on Windows, and finds the arguments as the user typed them. */
public final class StartUp {
    private StartUp() {}

    /** Refuses where letters were lost on the way, since two people's IDs could then become one. */
    public static List<String> prepare(List<String> arguments, String mainClass) {
        if (!Windows.IS_THIS_SYSTEM) {
            return requireWhole(arguments, "\uFFFD");
        }
        try {
            Windows.useUtf8InConsole();
            Windows.useFineTimer();
            return trueArguments(arguments, Windows.commandLine(), mainClass);
        } catch (LinkageError blocked) {
            // A lab's policy may forbid loading a library from the temporary folder.
            return requireWhole(arguments, "?");
        }
    }

    static List<String> requireWhole(List<String> arguments, String lostLetter) {
        arguments.stream()
                .filter(argument -> argument.contains(lostLetter))
                .findFirst()
                .ifPresent(argument -> {
                    throw new BadInput(
                            "Some letters of " + Words.quote(argument)
                                    + " were lost on their way to physiorun. Type it in the window, or use only the letters A to Z and digits.");
                });
        return arguments;
    }

    /** Java's own are right where every letter is ASCII, and they have had their wildcards expanded. */
    static List<String> trueArguments(List<String> own, List<String> commandLine, String mainClass) {
        List<String> typed = commandLine.subList(Math.max(0, commandLine.indexOf(mainClass)) + 1, commandLine.size());
        return typed.stream().allMatch(argument -> argument.matches("\\p{ASCII}*"))
                ? own
                : typed.stream().flatMap(StartUp::expanded).toList();
    }

    /** A pattern that matches no file is left as it is. */
    private static Stream<String> expanded(String argument) {
        int name = Math.max(argument.lastIndexOf('/'), argument.lastIndexOf('\\')) + 1;
        String folder = argument.substring(0, name);
        String pattern = "(?iu)" + Pattern.quote(argument.substring(name)).replace("*", "\\E.*\\Q");
        List<String> matches = Stream.ofNullable(
                        argument.indexOf('*', name) < 0 ? null : new File(folder.isEmpty() ? "." : folder).list())
                .flatMap(Arrays::stream)
                .filter(file -> file.matches(pattern))
                .sorted()
                .map(file -> folder + file)
                .toList();
        return matches.isEmpty() ? Stream.of(argument) : matches.stream();
    }
}
