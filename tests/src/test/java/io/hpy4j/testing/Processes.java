package io.hpy4j.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Runs other processes, for what cannot be tried inside the JVM of the tests. */
public final class Processes {
  public static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();

  /** Most of these programs are brief, and the optimizing compiler would only take a core. */
  private static final String QUICK_COMPILER = "-XX:TieredStopAtLevel=1";

  public record Outcome(int status, String out, String err) {}

  private Processes() {}

  public static Outcome run(ProcessBuilder command) {
    try {
      if (Objects.equals(command.environment().get("JAVA_HOME"), System.getenv("JAVA_HOME"))) {
        command.environment().put("JAVA_HOME", quickJavaHome().toString());
      }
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

  /** Gives that option to the JVMs that scripts start. A variable would make them print a note. */
  private static Path quickJavaHome() {
    Path home =
        Project.buildFolder("tests").resolve("java-" + Integer.toHexString(JAVA.hashCode()));
    Path script = home.resolve("bin/java");
    String text = "#!/bin/sh\nexec '%s' %s \"$@\"\n".formatted(JAVA, QUICK_COMPILER);
    RunFiles.makeOnce(
        script,
        () -> {
          try {
            Files.writeString(script, text).toFile().setExecutable(true);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
    return home;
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
                QUICK_COMPILER,
                "-Dpython.cachedir.skip=true",
                "-cp",
                System.getProperty("java.class.path"),
                file.toString()))
        .directory(file.getParent().toFile());
  }

  /** A command that runs a main class of the tests in a new JVM. */
  public static ProcessBuilder java(List<String> jvmOptions, Class<?> main, String... arguments) {
    List<String> command = new ArrayList<>(List.of(JAVA, "--enable-native-access=ALL-UNNAMED"));
    command.add(QUICK_COMPILER);
    command.addAll(jvmOptions);
    for (String property : List.of("project.root", "build.folder")) {
      command.add("-D" + property + "=" + System.getProperty(property));
    }
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command);
  }
}
