package io.hpy4j.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs other processes, for what cannot be tried inside the JVM of the tests. */
public final class Processes {
  public static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();

  public record Outcome(int status, String out, String err) {}

  private Processes() {}

  public static Outcome run(ProcessBuilder command) {
    try {
      Path folder = Files.createTempDirectory(Project.buildFolder("tests"), "process");
      Path out = folder.resolve("out");
      Path err = folder.resolve("err");
      Process process = command.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
      try {
        process.getOutputStream().close();
        return new Outcome(process.waitFor(), Files.readString(out), Files.readString(err));
      } finally {
        process.destroyForcibly();
        for (Path file : List.of(out, err, folder)) {
          Files.delete(file);
        }
      }
    } catch (IOException | InterruptedException e) {
      throw new AssertionError("cannot run " + command.command(), e);
    }
  }

  /** The most memory that this process has had resident, in bytes. */
  public static long peakResidentBytes() throws IOException {
    return Files.readAllLines(Path.of("/proc/self/status")).stream()
        .filter(line -> line.startsWith("VmHWM:"))
        .mapToLong(line -> 1024 * Long.parseLong(line.replaceAll("\\D", "")))
        .sum();
  }

  /** Removes the variables of the environment that would change what HPy4J does or prints. */
  public static ProcessBuilder withoutOurVariables(ProcessBuilder command) {
    command
        .environment()
        .keySet()
        .removeAll(List.of("HPY", "HPY_DEBUG_IGNORE", "HPY_LOG", "HPY_PATH", "JAVA_TOOL_OPTIONS"));
    return command;
  }

  /** A command that runs a Java source file in its own folder, with the tests' class path. */
  public static ProcessBuilder javaSource(Path file) {
    return withoutOurVariables(
            new ProcessBuilder(
                JAVA,
                "--enable-native-access=ALL-UNNAMED",
                "-XX:TieredStopAtLevel=1",
                "-Dpython.cachedir.skip=true",
                "-cp",
                System.getProperty("java.class.path"),
                file.toString()))
        .directory(file.getParent().toFile());
  }

  /** A command that runs a main class of the tests in a new JVM. */
  public static ProcessBuilder java(List<String> jvmOptions, Class<?> main, String... arguments) {
    List<String> command = new ArrayList<>(List.of(JAVA, "--enable-native-access=ALL-UNNAMED"));
    if (!Setup.IS_FULL_RUN) {
      // Most of these programs are brief, and the optimizing compiler would only take a core.
      command.add("-XX:TieredStopAtLevel=1");
    }
    command.addAll(jvmOptions);
    for (String property : List.of("project.root", "build.folder")) {
      command.add("-D" + property + "=" + System.getProperty(property));
    }
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command);
  }
}
