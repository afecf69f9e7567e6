package org.physiorun.runner.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.physiorun.analysis.study.storage.ProgramVersion;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.FileNames;
import org.physiorun.protocols.support.Words;
import org.physiorun.runner.cli.people.MoveCommand;
import org.physiorun.runner.cli.people.PeopleCommand;
import org.physiorun.runner.cli.people.RenameCommand;
import org.physiorun.runner.cli.people.WithdrawCommand;
import org.physiorun.runner.cli.terminal.Terminal;
import org.physiorun.runner.platform.StartUp;
import org.physiorun.runner.ui.WindowLauncher;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;

/** The physiorun command. It exits with 0, with 1 for bad input, and with 2 for bad usage. */
@Command(
        name = "physiorun",
        description =
                "Runs physiology experiments: from a YAML protocol, through the recording, to a statistical report.",
        footer =
                "%nWith no command, the window opens. To see a report at once, try `physiorun demo`. Each command has its own --help.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        sortOptions = false,
        sortSynopsis = false,
        usageHelpAutoWidth = false,
        usageHelpWidth = 100,
        versionProvider = Main.Release.class)
public final class Main implements Runnable, Supplier<Terminal> {
    private static final List<Class<?>> COMMANDS = List.of(
            DemoCommand.class,
            ProtocolsCommand.class,
            CheckCommand.class,
            InitCommand.class,
            RunCommand.class,
            DevicesCommand.class,
            ImportCommand.class,
            AnalyzeCommand.class,
            PeopleCommand.class,
            RenameCommand.class,
            MoveCommand.class,
            WithdrawCommand.class,
            BenchesCommand.class,
            MergeCommand.class,
            ExportCommand.class,
            RecoverCommand.class,
            ReviewCommand.class,
            BeatsCommand.class,
            BreathsCommand.class,
            IndicesCommand.class,
            TimingCommand.class,
            SchemaCommand.class,
            CompletionCommand.class);

    private static final int BAD_INPUT = 1;
    private static final int BAD_USAGE = 2;

    private final Terminal terminal;

    private Main(Terminal terminal) {
        this.terminal = terminal;
    }

    static final class Release implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"physiorun " + ProgramVersion.NUMBER};
        }
    }

    public static void main(String[] arguments) {
        // Figures need no display, and AWT must not look for one.
        System.setProperty("java.awt.headless", "true");

        Terminal terminal = new Terminal(writer(FileDescriptor.out), writer(FileDescriptor.err), isTerminal());
        try {
            System.exit(execute(
                    terminal,
                    StartUp.prepare(List.of(arguments), Main.class.getName()).toArray(String[]::new)));
        } catch (BadInput e) {
            terminal.error(e.getMessage());
            System.exit(BAD_INPUT);
        }
    }

    /** Java 17 cannot tell whether standard error is a terminal, so the launcher says so where it can. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean isTerminal() {
        return Boolean.parseBoolean(
                System.getProperty("physiorun.terminal", Boolean.toString(System.console() != null)));
    }

    private static PrintWriter writer(FileDescriptor stream) {
        return new PrintWriter(new BufferedWriter(new OutputStreamWriter(new FileOutputStream(stream), UTF_8)));
    }

    /** Describing every command takes a fifth of a second, so where the arguments name one, it alone is added. */
    static CommandLine commandLine(Terminal terminal, String... arguments) {
        List<Class<?>> named = COMMANDS.stream()
                .filter(type -> arguments.length > 0
                        && type.getAnnotation(Command.class).name().equals(arguments[0])
                        && !arguments[0].equals("help"))
                .toList();
        CommandLine line = new CommandLine(new Main(terminal));
        (named.isEmpty() ? COMMANDS : named).forEach(line::addSubcommand);
        return line.setOut(terminal.out())
                .setErr(terminal.err())
                .registerConverter(Path.class, typed -> FileNames.onDisk(Path.of(typed)))
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((fault, given) -> misused(terminal, fault))
                .setExecutionExceptionHandler((fault, command, parsed) -> failed(terminal, fault));
    }

    static int execute(Terminal terminal, String... arguments) {
        int status;
        try {
            status = commandLine(terminal, arguments).execute(arguments);
        } catch (OutOfMemoryError e) {
            terminal.error(
                    "This needs more memory than Java was given. Take a shorter part of the file, or set PHYSIORUN_JAVA_OPTS=-Xmx4g.");
            status = BAD_INPUT;
        }
        terminal.err().flush();
        if (terminal.out().checkError() && status == 0) {
            terminal.error("The output could not be written to its end. Check the disk or the pipe.");
            return BAD_INPUT;
        }
        return status;
    }

    private static int misused(Terminal terminal, ParameterException fault) {
        String suggestion = "";
        if (fault instanceof CommandLine.UnmatchedArgumentException unmatched) {
            String word = unmatched.getUnmatched().get(0);
            if (fault.getCommandLine().getParent() == null && new File(word).isDirectory()) {
                suggestion =
                        " A folder needs a command before it, such as `analyze` or `review`. `physiorun` alone opens the window.";
            } else if (!unmatched.getSuggestions().isEmpty()) {
                suggestion = " Did you mean " + unmatched.getSuggestions().get(0) + "?";
            }
        }
        terminal.error(String.valueOf(fault.getMessage()).replaceFirst("[.]?$", ".") + suggestion + " See `"
                + fault.getCommandLine().getCommandSpec().qualifiedName() + " --help`.");
        return BAD_USAGE;
    }

    private static int failed(Terminal terminal, Exception fault) {
        Optional<BadInput> cause = BadInput.behind(fault);
        if (cause.isPresent()) {
            terminal.error(cause.get().getMessage());
        } else if (fault instanceof InvalidPathException path) {
            terminal.error(Words.quote(path.getInput()) + " cannot be a file's name on this computer. Check it.");
        } else {
            terminal.error("physiorun met a fault of its own (" + fault
                    + (fault.getStackTrace().length > 0 ? ", in " + fault.getStackTrace()[0] : "")
                    + "). No recording was changed. Please report this line.");
        }
        return BAD_INPUT;
    }

    @Override
    public Terminal get() {
        return terminal;
    }

    @Override
    public void run() {
        WindowLauncher.home();
    }
}
