package io.hpy4j.internal.interpreter;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The value of {@code sys.executable}, which must be one word: a script that runs this command. */
public final class Executable {
  private Executable() {}

  /**
   * The script is beside the jar if it can be, since a subprocess may outlive this one.
   *
   * @param main the main class of the command's jar
   * @param subcommand the word that selects it after {@code hpy4j}
   */
  public static Path path(Class<?> main, String subcommand) {
    String name = "hpy4j-" + subcommand;
    try {
      Path jar = jarOf(main);
      String script = script(jar, subcommand);
      Path beside = jar.resolveSibling(name + "-" + Integer.toHexString(script.hashCode()));
      if (Files.isExecutable(beside) && Files.readString(beside).equals(script)) {
        return beside;
      }
      if (Files.isWritable(jar.getParent())) {
        Path draft = write(Files.createTempFile(jar.getParent(), name, ""), script);
        return Files.move(draft, beside, StandardCopyOption.ATOMIC_MOVE);
      }
      Path temporary = write(Files.createTempFile(name, ""), script);
      temporary.toFile().deleteOnExit();
      return temporary;
    } catch (IOException e) {
      throw new IllegalStateException("cannot write the script for sys.executable", e);
    }
  }

  public static Path jarOf(Class<?> main) {
    try {
      return Path.of(main.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException("cannot locate the command's jar", e);
    }
  }

  private static Path write(Path file, String script) throws IOException {
    Files.writeString(file, script);
    return Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
  }

  private static String script(Path jar, String subcommand) {
    String launcher = System.getProperty("hpy4j.launcher");
    Stream<String> command =
        launcher != null
            ? Stream.of(launcher, subcommand)
            : Stream.of(
                System.getProperty("java.home") + "/bin/java",
                "-Dhpy4j.examples=" + System.getProperty("hpy4j.examples", ""),
                "-jar",
                jar.toString());
    // A virtual environment links to the script, and is found through the name of that link.
    String ownName =
        subcommand.equals("python") ? " --python.Executable=\"$(realpath -s \"$0\")\"" : "";
    return command
        .map(word -> "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" ", "#!/bin/sh\nexec ", ownName + " \"$@\"\n"));
  }
}
