package io.hpy4j.internal.toolchain;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Builds one library in a folder that is kept, and repeats only the steps whose command or inputs
 * have changed. It compares contents, since a checkout or an unpacking changes times.
 */
public final class IncrementalBuild {
  private static final Pattern WORD_OF_RULE = Pattern.compile("(?:\\\\[ #]|\\S)+");

  private final Toolchain toolchain;
  private final Path folder;
  private final AtomicInteger compiled = new AtomicInteger();

  private interface Inputs {
    List<Path> list() throws IOException;
  }

  public IncrementalBuild(Toolchain toolchain, Path folder) {
    this.toolchain = toolchain;
    this.folder = folder;
  }

  /** How many sources it has had to compile. */
  public int compiledCount() {
    return compiled.get();
  }

  /** Gives the library, which lies in the folder. The sources' paths must be absolute. */
  public Path update(List<Path> sources, List<String> flags, List<String> linkFlags, String name)
      throws IOException {
    Path library = Files.createDirectories(folder).resolve(name);
    try {
      List<Path> objects =
          Toolchain.inParallel(sources.size(), i -> compile(sources.get(i), flags));
      List<String> command = toolchain.linkCommand(sources, objects, linkFlags, library);
      runIfStale(command, "link " + name, library, () -> filesToLink(command, library));
      return library;
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private Path compile(Path source, List<String> flags) {
    String stem = source.getFileName() + "-" + digest(source.toString().getBytes(UTF_8), 4);
    Path object = folder.resolve(stem + ".o");
    Path rule = folder.resolve(stem + ".d");
    List<String> command = toolchain.compileCommand(source, flags, object);
    command.addAll(List.of("-MMD", "-MT", "object", "-MF", rule.toString()));
    if (runIfStale(command, "compile " + source, object, () -> prerequisitesIn(rule))) {
      compiled.incrementAndGet();
    }
    return object;
  }

  /** Reads the rule for Make that the compiler has written. */
  private static List<Path> prerequisitesIn(Path rule) throws IOException {
    String text = Files.exists(rule) ? new String(Files.readAllBytes(rule), UTF_8) : "";
    return WORD_OF_RULE
        .matcher(text.replace("\\\n", " "))
        .results()
        .skip(1)
        .map(word -> Path.of(word.group().replaceAll("\\\\([ #])", "$1").replace("$$", "$")))
        .toList();
  }

  /** The files that the command names, and the archives in the folders that it names. */
  private static List<Path> filesToLink(List<String> command, Path library) {
    List<String> archives = valuesOf("-l", command).map(name -> "lib" + name + ".a").toList();
    Stream<Path> searched =
        valuesOf("-L", command).flatMap(place -> archives.stream().map(Path.of(place)::resolve));
    return Stream.concat(command.stream().skip(1).map(Path::of), searched)
        .filter(file -> !file.equals(library) && Files.isRegularFile(file))
        .toList();
  }

  private static Stream<String> valuesOf(String flag, List<String> command) {
    return command.stream()
        .filter(word -> word.startsWith(flag))
        .map(word -> word.substring(flag.length()));
  }

  private boolean runIfStale(List<String> command, String action, Path product, Inputs inputs) {
    Path receipt = product.resolveSibling(product.getFileName() + ".made");
    try {
      if (Files.exists(product)
          && Files.exists(receipt)
          && Files.readString(receipt).equals(describe(command, inputs))) {
        return false;
      }
      Files.deleteIfExists(receipt);
      toolchain.run(command, action);
      Files.writeString(receipt, describe(command, inputs));
      return true;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String describe(List<String> command, Inputs inputs) throws IOException {
    List<String> lines = new ArrayList<>(command);
    for (Path input : inputs.list()) {
      lines.add(input + " " + (Files.exists(input) ? digest(Files.readAllBytes(input), 32) : ""));
    }
    return String.join("\n", lines);
  }

  private static String digest(byte[] contents, int length) {
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(contents), 0, length);
    } catch (NoSuchAlgorithmException impossible) {
      throw new LinkageError("every Java has SHA-256", impossible);
    }
  }
}
