package io.hpy4j.internal.cli;

import io.hpy4j.HPyException;
import io.hpy4j.HPyLoadException;
import io.hpy4j.HPyObject;
import io.hpy4j.HPyRuntime;
import io.hpy4j.debug.Debugger;
import io.hpy4j.debug.HPyDebugException;
import io.hpy4j.internal.toolchain.Toolchain;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "call",
    description = "Calls a function of an extension, and prints the repr of its result.",
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:success",
      "1:the extension raised an exception",
      "2:bad usage, or the module cannot be loaded",
      "3:the debug context found something"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CallCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Mixin private DebugOptions options;

  @Parameters(
      index = "0",
      paramLabel = "MODULE",
      description = "A path, or a name on HPY_PATH or among the examples.")
  private String module;

  @Parameters(
      index = "1",
      paramLabel = "FUNCTION",
      description = "A function or a type of the module.")
  private String function;

  @Parameters(
      index = "2..*",
      paramLabel = "ARG",
      description = "JSON, or @FILE for a file's text. Write name=ARG for a keyword.")
  private List<String> arguments = new ArrayList<>();

  @Override
  public Integer call() {
    checkWords();
    @Nullable Object[] values = CallArguments.parse(arguments);
    PrintWriter err = spec.commandLine().getErr();
    HPyRuntime hpy =
        options.open(
            SearchPath.addTo(HPyRuntime.builder())
                .onWarning(warning -> err.println(warning.getMessage())));
    OptionalInt failedCalls = OptionalInt.empty();
    int status;
    try (hpy) {
      HPyObject builtins = hpy.importModule("builtins");
      HPyObject callable = findFunction(load(hpy), builtins);
      status = callAndPrint(callable, values, builtins);
      if (options.failsEach()) {
        // The function may change its arguments, so each run gets its own.
        failedCalls =
            OptionalInt.of(
                Debugger.of(hpy)
                    .failEach(() -> callable.invoke(CallArguments.copyOf(values)))
                    .failedCalls());
      }
    } catch (HPyDebugException e) {
      status = ExitStatus.FINDINGS;
    }
    return options.report(hpy, failedCalls, err) ? ExitStatus.FINDINGS : status;
  }

  private void checkWords() {
    if (module.isEmpty()) {
      throw new CommandException("MODULE is empty");
    }
    if (Toolchain.isSource(module) && Files.isRegularFile(Path.of(module))) {
      throw new CommandException(
          "cannot load " + module + ": it is a source file; compile it with 'hpy4j build'");
    }
    for (String word : Stream.concat(Stream.of(function), arguments.stream()).toList()) {
      if (spec.optionsMap().containsKey(word.split("=", -1)[0])) {
        throw new CommandException("the option " + word + " must come before MODULE");
      }
    }
  }

  private int callAndPrint(HPyObject callable, @Nullable Object[] values, HPyObject builtins) {
    try {
      Object result = callable.invoke(CallArguments.copyOf(values));
      spec.commandLine().getOut().println(builtins.call("repr", new Object[] {result}));
      return ExitStatus.SUCCESS;
    } catch (HPyException e) {
      spec.commandLine().getErr().println(e.getMessage());
      return ExitStatus.EXTENSION_RAISED;
    }
  }

  private HPyObject load(HPyRuntime hpy) {
    if (module.contains("/") || module.endsWith(".so")) {
      return hpy.load(Path.of(module));
    }
    try {
      return hpy.importModule(module);
    } catch (HPyException e) {
      if (e.getCause() instanceof HPyLoadException failure) {
        throw failure;
      }
      if (!e.pythonMessage().equals("No module named '" + module + "'")) {
        throw new CommandException(
            "cannot load " + module + ": its initialization raised " + e.getMessage());
      }
      return loadUnlisted(hpy);
    }
  }

  /** For a name that is not on the search path. */
  private HPyObject loadUnlisted(HPyRuntime hpy) {
    String fileName = module + ".hpy0.so";
    if (Files.exists(Path.of(module))) {
      // Without the tag in its name it cannot load, and the loader says why.
      return hpy.load(Path.of(module));
    }
    String hint =
        Files.exists(Path.of(fileName)) ? "; for the one in this folder, write ./" + fileName : "";
    throw new CommandException(
        "cannot load "
            + module
            + ": there is no "
            + fileName
            + " on HPY_PATH or among the examples"
            + hint);
  }

  private HPyObject findFunction(HPyObject loaded, HPyObject builtins) {
    Predicate<String> isCallable =
        name ->
            loaded.has(name)
                && builtins.call("callable", new Object[] {loaded.get(name)}) instanceof Boolean yes
                && yes;
    if (isCallable.test(function) && loaded.get(function) instanceof HPyObject callable) {
      return callable;
    }
    List<?> names = (List<?>) Objects.requireNonNull(builtins.call("dir", loaded));
    String available =
        names.stream()
            .map(String::valueOf)
            .filter(name -> !name.startsWith("__"))
            .filter(isCallable)
            .collect(Collectors.joining(", "));
    throw new CommandException(
        module
            + " has no function '"
            + function
            + "'"
            + (available.isEmpty() ? "" : "; it has " + available));
  }
}
