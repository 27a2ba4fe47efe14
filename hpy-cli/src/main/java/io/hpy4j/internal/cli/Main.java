package io.hpy4j.internal.cli;

import io.hpy4j.HPyLoadException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** The {@code hpy4j} command. Results go to standard output, and all else to standard error. */
@Command(
    name = "hpy4j",
    description = "Builds and runs HPy extensions on the JVM.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    subcommands = {
      BuildCommand.class,
      CallCommand.class,
      InterpreterCommand.Python.class,
      InterpreterCommand.Jython.class
    })
public final class Main {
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
        new CommandLine(new Main())
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler(Main::reportUsage)
            .setExecutionExceptionHandler(Main::reportFailure);
    // What follows the module is the function's, so that -1 is a number.
    Objects.requireNonNull(commandLine.getSubcommands().get("call")).setStopAtPositional(true);
    int status = commandLine.execute(arguments);
    out.flush();
    err.flush();
    return status;
  }

  private static int reportUsage(ParameterException problem, String[] arguments) {
    CommandLine command = problem.getCommandLine();
    command.getErr().println("hpy4j: " + problem.getMessage());
    command.getErr().print(command.getHelp().fullSynopsis());
    command.getErr().println("Try '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return ExitStatus.CANNOT_RUN;
  }

  private static int reportFailure(Exception problem, CommandLine command, ParseResult parsed)
      throws Exception {
    if (problem instanceof CommandException || problem instanceof HPyLoadException) {
      command.getErr().println("hpy4j: " + problem.getMessage());
      return ExitStatus.CANNOT_RUN;
    }
    if (problem instanceof InvalidPathException) {
      command
          .getErr()
          .println(
              "hpy4j: " + problem.getMessage() + "; for a name beyond ASCII, set LC_ALL=C.UTF-8");
      return ExitStatus.CANNOT_RUN;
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
