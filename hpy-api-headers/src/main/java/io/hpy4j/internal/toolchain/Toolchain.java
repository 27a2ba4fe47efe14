package io.hpy4j.internal.toolchain;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Runs the C and C++ compilers. Every argument goes to them as it is, never through a shell. */
public final class Toolchain {
  /** HPy's build has the last three too, so extensions count on them. */
  public static final List<String> EXTENSION_FLAGS =
      List.of("-fPIC", "-fvisibility=hidden", "-fwrapv", "-DHPY", "-DHPY_ABI_UNIVERSAL");

  private static final Pattern CPP_FILE =
      Pattern.compile(".*\\.(cpp|cc|cxx|c\\+\\+|C)", Pattern.DOTALL);
  private static final Pattern LINKER_INPUT = Pattern.compile(".*\\.(o|a|so)", Pattern.DOTALL);
  private static final Pattern WORD = Pattern.compile("(?:\"[^\"]*\"|'[^']*'|\\S)+");

  private final Map<String, String> environment;
  private final PrintWriter diagnostics;

  public Toolchain(Map<String, String> environment, PrintWriter diagnostics) {
    this.environment = environment;
    this.diagnostics = diagnostics;
  }

  /** Compiles and links. An existing output is replaced only by a whole new one. */
  public void build(List<Path> inputs, List<String> flags, List<String> linkFlags, Path output)
      throws IOException {
    Path folder =
        Files.createDirectories(
            Objects.requireNonNull(output.toAbsolutePath().getParent()).normalize());
    try (ScratchFolder scratch = new ScratchFolder(folder)) {
      Path library = scratch.path().resolve(output.getFileName());
      List<Path> objects = compile(inputs, flags, scratch.path());
      run(linkCommand(inputs, objects, linkFlags, library), "link " + output);
      Files.move(library, output, StandardCopyOption.ATOMIC_MOVE);
    }
  }

  List<String> linkCommand(
      List<Path> inputs, List<Path> objects, List<String> linkFlags, Path library) {
    List<String> command = driver(inputs.stream().anyMatch(Toolchain::isCpp));
    command.addAll(List.of("-shared", "-Wl,--no-undefined", "-o", library.toString()));
    objects.forEach(object -> command.add(object.toString()));
    command.addAll(words("LDFLAGS", ""));
    command.addAll(linkFlags);
    command.add("-lm");
    return command;
  }

  /**
   * Compiles the sources among the inputs, in parallel, and gives what the linker takes for each.
   */
  public List<Path> compile(List<Path> inputs, List<String> flags, Path folder) {
    return inParallel(inputs.size(), i -> compile(inputs.get(i), flags, folder.resolve(i + ".o")));
  }

  /** Failures are collected, so that no compiler is still writing when the caller cleans up. */
  static List<Path> inParallel(int count, IntFunction<Path> step) {
    List<RuntimeException> failures = new CopyOnWriteArrayList<>();
    List<Path> products =
        IntStream.range(0, count)
            .parallel()
            .boxed()
            .<Path>mapMulti(
                (i, results) -> {
                  try {
                    results.accept(step.apply(i));
                  } catch (BuildFailure | UncheckedIOException e) {
                    failures.add(e);
                  }
                })
            .toList();
    if (!failures.isEmpty()) {
      throw failures.get(0);
    }
    return products;
  }

  private Path compile(Path input, List<String> flags, Path object) {
    // Such a name would read as an option, or as a file of options.
    Path safe = input.toString().matches("(?s)[-@].*") ? Path.of(".").resolve(input) : input;
    if (LINKER_INPUT.matcher(input.toString()).matches()) {
      return safe;
    }
    if (!isSource(input.toString())) {
      throw new BuildFailure(
          "cannot compile "
              + input
              + ": its name ends in none of .c, .cpp, .cc, .cxx, .o, .a and .so");
    }
    run(compileCommand(safe, flags, object), "compile " + input);
    return object;
  }

  List<String> compileCommand(Path source, List<String> flags, Path object) {
    List<String> command = driver(isCpp(source));
    command.addAll(flags);
    command.addAll(List.of("-c", source.toString(), "-o", object.toString()));
    return command;
  }

  public static boolean isSource(String name) {
    return name.endsWith(".c") || CPP_FILE.matcher(name).matches();
  }

  private static boolean isCpp(Path input) {
    return CPP_FILE.matcher(input.toString()).matches();
  }

  /** The user's flags come after ours, so that theirs win. */
  private List<String> driver(boolean cpp) {
    List<String> command = new ArrayList<>(cpp ? words("CXX", "c++") : words("CC", "cc"));
    command.addAll(List.of("-O2", "-g"));
    command.addAll(EXTENSION_FLAGS);
    command.addAll(words("CFLAGS", ""));
    if (cpp) {
      command.addAll(words("CXXFLAGS", ""));
    }
    return command;
  }

  /** Splits a variable at spaces outside quotes. Nothing is expanded. */
  private List<String> words(String variable, String whenBlank) {
    String value = environment.getOrDefault(variable, "");
    return WORD.matcher(value.isBlank() ? whenBlank : value)
        .results()
        .map(word -> word.group().replaceAll("\"([^\"]*)\"|'([^']*)'", "$1$2"))
        .toList();
  }

  void run(List<String> command, String action) {
    try {
      Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
      process.getOutputStream().close();
      diagnostics.print(
          new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
      diagnostics.flush();
      if (process.waitFor() != 0) {
        throw new BuildFailure(
            "cannot "
                + action
                + ": "
                + command.get(0)
                + " exited with status "
                + process.exitValue());
      }
    } catch (IOException e) {
      throw new BuildFailure(
          "cannot run the compiler '" + command.get(0) + "'; install it, or set CC and CXX");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new BuildFailure("cannot " + action + ": interrupted");
    }
  }
}
