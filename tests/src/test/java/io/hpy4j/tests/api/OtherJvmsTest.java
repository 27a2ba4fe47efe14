package io.hpy4j.tests.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.hpy4j.internal.jni.ApiFunction;
import io.hpy4j.testing.Groups;
import io.hpy4j.testing.Headers;
import io.hpy4j.testing.Processes;
import io.hpy4j.testing.Processes.Outcome;
import io.hpy4j.testing.Project;
import io.hpy4j.testing.ReachedFunctions;
import io.hpy4j.testing.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What ends a JVM, or depends on how it was started. */
class OtherJvmsTest {
  private static final int ABORTED = 128 + 6;
  private static final Pattern VERSION = Pattern.compile("JAVA_VERSION=\"(\\d+)");

  /** Any core file lands here. */
  @TempDir Path folder;

  private ProcessBuilder child(String scenario, Table table, String... jvmOptions) {
    String library = Headers.OURS.extension("api_scenarios").toString();
    return quiet(
        Processes.java(List.of(jvmOptions), ChildProgram.class, scenario, table.name(), library));
  }

  private ProcessBuilder quiet(ProcessBuilder command) {
    return Processes.withoutOurVariables(command).directory(folder.toFile());
  }

  @ParameterizedTest
  @EnumSource
  void aFatalErrorPrintsItsMessageAndAborts(Table table) {
    Outcome outcome = Processes.run(child("fatal error", table));

    assertThat(outcome.status()).isEqualTo(ABORTED);
    assertThat(outcome.err()).contains("Fatal Python error: the invariant is broken");
    ReachedFunctions.add(ApiFunction.HPy_FatalError);
  }

  @Test
  void localReferencesDoNotPileUpOverMillionsOfUpcallsInOneCall() {
    Outcome outcome = Processes.run(child("upcalls", Table.PLAIN, "-Xcheck:jni"));

    assertThat(outcome.err()).isEmpty();
    // One reference for each of the four million upcalls would take 32 MB.
    assertThat(Long.parseLong(outcome.out().strip())).isLessThan(4 << 20);
  }

  @Test
  void twoClassLoadersShareNoStaticDataSinceTheyShareNoLock() {
    String library = Headers.OURS.extension("threads").toString();
    ProcessBuilder command =
        Processes.java(List.of(), ChildProgram.class, "two class loaders", "FAST", library);

    assertThat(Processes.run(quiet(command))).isEqualTo(new Outcome(0, "1\n1\n2\n", ""));
  }

  @Test
  void virtualThreadsThatWaitInsideCAreNotStuckBehindOneWithNoCarrier() throws IOException {
    ProcessBuilder command =
        Processes.java(
            List.of("-Djdk.virtualThreadScheduler.parallelism=2"),
            ChildProgram.class,
            "virtual threads",
            "FAST",
            Headers.OURS.extension("threads").toString());
    command.command().set(0, recentJdk().resolve("bin/java").toString());

    assertThat(Processes.run(command.directory(folder.toFile())))
        .isEqualTo(new Outcome(0, "[left, met]\n", ""));
  }

  @Test
  void java24AndLaterPrintNoWarningWithNativeAccessEnabled() throws IOException {
    ProcessBuilder command = child("reverse", Table.FAST);
    command.command().set(0, recentJdk().resolve("bin/java").toString());
    assertThat(Processes.run(command)).isEqualTo(new Outcome(0, "[b, a]\n", ""));

    command.command().removeIf(word -> word.startsWith("--enable-native-access"));
    assertThat(Processes.run(command).err()).contains("--enable-native-access");
  }

  @Test
  @Tag(Groups.SLOW)
  void java24AndLaterPrintNoWarningThroughTheLauncher() throws IOException {
    ProcessBuilder command =
        quiet(
            new ProcessBuilder(
                Project.ROOT.resolve("hpy4j").toString(), "call", "ujson", "dumps", "7"));
    command.environment().put("JAVA_HOME", recentJdk().toString());

    assertThat(Processes.run(command)).isEqualTo(new Outcome(0, "'7'\n", ""));
  }

  /** This JDK, or one where Linux distributions install theirs. */
  private static Path recentJdk() throws IOException {
    List<Path> homes = new ArrayList<>(List.of(Path.of(System.getProperty("java.home"))));
    Path installed = Path.of("/usr/lib/jvm");
    if (Files.isDirectory(installed)) {
      try (Stream<Path> folders = Files.list(installed)) {
        folders.sorted().forEach(homes::add);
      }
    }
    for (Path home : homes) {
      Path release = home.resolve("release");
      var version = VERSION.matcher(Files.exists(release) ? Files.readString(release) : "");
      if (version.find() && Integer.parseInt(version.group(1)) >= 24) {
        return home;
      }
    }
    return Assumptions.abort("no JDK 24 or later is installed");
  }
}
