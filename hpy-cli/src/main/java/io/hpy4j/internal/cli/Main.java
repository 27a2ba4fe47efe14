package io.hpy4j.internal.cli;

import io.hpy4j.HPyLoadException;
import io.hpy4j.internal.toolchain.BuildFailure;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code hpy4j} command. Results go to standard output, and all else to standard error. */
@Command(
    name = "hpy4j",
    description = "Builds and runs HPy extensions on the JVM.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Main.Version.class)
public final class Main {
  private static final List<Class<?>> SUBCOMMANDS =
      List.of(
          BuildCommand.class,
          CallCommand.class,
          InspectCommand.class,
          ConfigCommand.class,
          CompletionCommand.class,
          InterpreterCommand.Python.class,
          InterpreterCommand.Jython.class);

  private Main() {}

  public static void main(String[] arguments) {
    PrintWriter out =
        new PrintWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8), true);
    PrintWriter err =
        new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true);
    int status = run(arguments, out, err);
    if (System.out.checkError()) {
      err.println("hpy4j: cannot write to standard output");
      status = ExitStatus.CANNOT_RUN;
    }
    System.exit(status);
  }

  /** Runs the command and gives its exit status. */
  public static int run(String[] arguments, PrintWriter out, PrintWriter err) {
    CommandLine commandLine =
        commandLineFor(arguments)
            .setOut(out)
            .setErr(err)
            .registerConverter(Path.class, Main::toPath)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler(Main::reportUsage)
            .setExecutionExceptionHandler(Main::reportFailure);
    try {
      return commandLine.execute(arguments);
    } catch (UnsatisfiedLinkError e) {
      return refuse(commandLine, e.getMessage());
    } finally {
      out.flush();
      err.flush();
    }
  }

  /**
   * Picocli takes long over each subcommand, so a call, which should be quick, gets its own only.
   */
  private static CommandLine commandLineFor(String[] arguments) {
    boolean isCall = arguments.length > 0 && arguments[0].equals("call");
    CommandLine root = new CommandLine(new Main());
    for (Class<?> type : isCall ? List.of(CallCommand.class) : SUBCOMMANDS) {
      // What follows the module is the function's, so that -1 is a number.
      root.addSubcommand(new CommandLine(type).setStopAtPositional(type == CallCommand.class));
    }
    return root;
  }

  private static Path toPath(String word) {
    try {
      return Path.of(word);
    } catch (InvalidPathException e) {
      throw new CommandLine.TypeConversionException(explain(e));
    }
  }

  private static String explain(InvalidPathException problem) {
    return "the path " + problem.getInput() + " " + CommandException.BEYOND_LOCALE;
  }

  private static int refuse(CommandLine command, @Nullable String message) {
    command.getErr().println("hpy4j: " + message);
    return ExitStatus.CANNOT_RUN;
  }

  static void warn(CommandLine command, String message) {
    command.getErr().println("hpy4j: warning: " + message);
  }

  private static String explainUsage(ParameterException problem) {
    CommandLine command = problem.getCommandLine();
    String message = String.valueOf(problem.getMessage()).replaceFirst("^Error: ", "");
    if (!(problem instanceof UnmatchedArgumentException unmatched)) {
      return message;
    }
    if (unmatched.isUnknownOption()) {
      return command.getCommand() instanceof BuildCommand
          ? message + "; pass the compiler's other flags in CFLAGS"
          : message;
    }
    return command.getSubcommands().isEmpty()
        ? message
        : "there is no command '%s'; the commands are %s"
            .formatted(
                unmatched.getUnmatched().get(0),
                String.join(", ", command.getSubcommands().keySet()));
  }

  private static int reportUsage(ParameterException problem, String[] arguments) {
    CommandLine command = problem.getCommandLine();
    refuse(command, explainUsage(problem));
    command.getErr().print(command.getHelp().fullSynopsis());
    command.getErr().println("Try '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return ExitStatus.CANNOT_RUN;
  }

  private static int reportFailure(Exception problem, CommandLine command, ParseResult parsed)
      throws Exception {
    if (problem instanceof CommandException
        || problem instanceof BuildFailure
        || problem instanceof HPyLoadException) {
      return refuse(command, problem.getMessage());
    }
    if (problem instanceof InvalidPathException invalid) {
      return refuse(command, explain(invalid));
    }
    throw problem;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "hpy4j "
            + Objects.requireNonNullElse(
                Main.class.getPackage().getImplementationVersion(), "(not packaged)")
      };
    }
  }
}
