package io.hpy4j.internal.graalpy.launcher;

import io.hpy4j.graalpy.GraalPyExtensions;
import io.hpy4j.internal.graalpy.PythonSources;
import io.hpy4j.internal.interpreter.Executable;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;

/**
 * {@code hpy4j python}: GraalPy with the runtime installed. GraalPy's own launcher is final, and
 * gives no access to its context before the program runs.
 */
public final class PythonCommand {
  private static final int FAILURE = 1;
  private static final int USAGE_ERROR = 2;

  /** Python's frames are large here, and each call into C asks for room of its own. */
  private static final long STACK_BYTES = 16L << 20;

  private PythonCommand() {}

  public static void main(String[] words) throws InterruptedException {
    AtomicInteger status = new AtomicInteger(FAILURE);
    Thread python = new Thread(null, () -> status.set(run(List.of(words))), "python", STACK_BYTES);
    python.start();
    python.join();
    System.exit(status.get());
  }

  private static int run(List<String> words) {
    CommandLine commandLine;
    Context context;
    try {
      commandLine = new CommandLine(words);
      if (commandLine.has('h')) {
        System.out.print(CommandLine.USAGE);
        return 0;
      }
      context = newContext(commandLine);
    } catch (IllegalArgumentException e) {
      System.err.println("hpy4j python: " + e.getMessage() + "\nTry `hpy4j python -h`.");
      return USAGE_ERROR;
    }
    try {
      return runProgram(context, commandLine);
    } catch (PolyglotException e) {
      if (e.isExit()) {
        return e.getExitStatus();
      }
      throw e;
    } finally {
      close(context);
    }
  }

  private static int runProgram(Context context, CommandLine commandLine) {
    // The runtime closes with the context, after Python's threads and exit handlers.
    GraalPyExtensions.install(context);
    return PythonSources.run(context, "graalpy_main.py")
        .execute(
            commandLine.has('V'),
            commandLine.program,
            // It tells pip, setuptools and pytest that the hpy package is installed.
            Executable.jarOf(PythonCommand.class).resolveSibling("site").toString(),
            System.getProperty("hpy4j.examples", ""),
            commandLine.implementationOptions)
        .asInt();
  }

  private static void close(Context context) {
    try {
      context.close();
    } catch (IllegalStateException | PolyglotException e) {
      // A daemon thread is still in C, or Python has exited already. The process ends either way.
    }
  }

  private static Context newContext(CommandLine commandLine) {
    Map<String, String> options = commandLine.graalPyOptions(System.getenv());
    String executable =
        options.computeIfAbsent(
            "python.Executable",
            unused -> Executable.path(PythonCommand.class, "python").toString());
    // Or a subprocess would split the path at its spaces.
    options.putIfAbsent("python.ExecutableList", executable);
    return Context.newBuilder("python")
        .allowAllAccess(true)
        .in(new FileInputStream(FileDescriptor.in))
        .out(new FileOutputStream(FileDescriptor.out))
        .err(new FileOutputStream(FileDescriptor.err))
        .arguments("python", commandLine.arguments.toArray(String[]::new))
        .option("engine.WarnInterpreterOnly", "false")
        .option("python.WarnExperimentalFeatures", "false")
        .option("python.PosixModuleBackend", "native")
        .option("python.RunViaLauncher", "true")
        .options(options)
        .build();
  }
}
