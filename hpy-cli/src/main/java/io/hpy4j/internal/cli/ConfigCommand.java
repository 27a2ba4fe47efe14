package io.hpy4j.internal.cli;

import io.hpy4j.internal.toolchain.HeaderKit;
import io.hpy4j.internal.toolchain.Toolchain;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "config",
    description = "Prints what other tools need to build an extension, or to call one from Java.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ConfigCommand implements Callable<Integer> {
  /** The launcher names the folder that holds the headers and the helpers here. */
  private static final String HEADERS_PROPERTY = "hpy4j.headers";

  private static final Pattern SPECIAL_TO_SHELL = Pattern.compile("[\\p{ASCII}&&[^-\\w./=+,:@%]]");

  @Spec private CommandSpec spec;

  @ArgGroup(exclusive = false, multiplicity = "1")
  private Wanted wanted;

  @Option(names = "--lines", description = "Prints one word on each line, with nothing escaped.")
  private boolean lines;

  static final class Wanted {
    @Option(names = "--cflags", description = "The flags for the C and C++ compilers.")
    boolean flags;

    @Option(names = "--sources", description = "The C files that become part of every extension.")
    boolean sources;

    @Option(names = "--classpath", description = "The class path for a Java program, unescaped.")
    boolean classPath;
  }

  @Override
  public Integer call() {
    spec.commandLine().getOut().println(wanted.classPath ? classPath() : compilerWords());
    return ExitStatus.SUCCESS;
  }

  private String classPath() {
    if (wanted.flags || wanted.sources) {
      throw new CommandException(
          "--classpath is for Java, and cannot go with --cflags or --sources");
    }
    return System.getProperty("java.class.path");
  }

  private String compilerWords() {
    HeaderKit kit = installedKit();
    List<String> words = new ArrayList<>();
    if (wanted.flags) {
      words.add("-I" + kit.include());
      words.addAll(Toolchain.EXTENSION_FLAGS);
    }
    if (wanted.sources) {
      kit.helpers().forEach(helper -> words.add(helper.toString()));
    }
    return lines
        ? String.join("\n", words)
        : words.stream().map(ConfigCommand::escaped).collect(Collectors.joining(" "));
  }

  private static HeaderKit installedKit() {
    String folder = System.getProperty(HEADERS_PROPERTY);
    if (folder == null) {
      throw new CommandException("this jar has no headers on disk; start it with the hpy4j script");
    }
    try {
      return HeaderKit.in(Path.of(folder));
    } catch (IOException e) {
      throw CommandException.cannot("read the headers in " + folder, e);
    }
  }

  /** With backslashes, as pkg-config does. */
  private static String escaped(String word) {
    return SPECIAL_TO_SHELL.matcher(word).replaceAll("\\\\$0");
  }
}
