package io.hpy4j.tests.packaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hpy4j.testing.Headers;
import io.hpy4j.testing.MarkedLines;
import io.hpy4j.testing.Processes;
import io.hpy4j.testing.Processes.Outcome;
import io.hpy4j.testing.Project;
import io.hpy4j.testing.SarifLogs;
import io.hpy4j.tests.cli.Cli;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * An author's loop: a virtual environment, pip and pytest. Debian's packages stand in for an index.
 */
class PythonPackageIT {
  private static final Path TOOLS = Path.of("/usr/lib/python3/dist-packages");

  private static final String NEEDED =
      "(setuptools|pkg_resources|_distutils_hack|wheel|_?pytest|pluggy|iniconfig|attrs?|packaging|py)([-.].*)?";

  @TempDir static Path folder;

  @BeforeAll
  static void makeEnvironment() throws IOException {
    for (String tool : new String[] {"setuptools", "wheel", "pytest"}) {
      assumeTrue(Files.isDirectory(TOOLS.resolve(tool)), "it needs Debian's python3-" + tool);
    }
    Path environment = folder.resolve("my venv");
    succeed(run(Cli.launcher("python", "-m", "venv", environment.toString())));
    // Only these, since pip reads every package that it can see, and pytest every plugin.
    try (var packages = Files.list(TOOLS)) {
      for (Path each :
          packages.filter(file -> file.getFileName().toString().matches(NEEDED)).toList()) {
        Processes.run(Cli.process("cp", "-rL", each, sitePackages()));
      }
    }
  }

  private static Path sitePackages() throws IOException {
    try (var versions = Files.list(folder.resolve("my venv/lib"))) {
      return versions.findFirst().orElseThrow().resolve("site-packages");
    }
  }

  private static Outcome python(Path where, Object... words) {
    return run(Cli.process(folder.resolve("my venv/bin/python"), words).directory(where.toFile()));
  }

  private static Outcome run(ProcessBuilder command) {
    command.environment().put("PYTHONPYCACHEPREFIX", folder.resolve("cache").toString());
    // These processes are too short to gain from the JVM's slower compiler.
    command.environment().put("JDK_JAVA_OPTIONS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
    command.environment().put("PIP_DISABLE_PIP_VERSION_CHECK", "1");
    return Processes.run(command);
  }

  private static Outcome succeed(Outcome outcome) {
    assertThat(outcome.status()).as(outcome.toString()).isZero();
    return outcome;
  }

  @Test
  void aPackageInstallsAndItsMistakesAreReportedAtTheirLines() throws IOException {
    Path project = folder.resolve("project");
    Processes.run(Cli.process("cp", "-r", Project.RESOURCES.resolve("planted"), project));
    Path source = project.resolve("native.c");
    String leak = "native.c:" + MarkedLines.lineOf(source, "leak");
    String crash = "native.c:" + MarkedLines.lineOf(source, "crash");
    String unchecked = "native.c:" + MarkedLines.lineOf(source, "unchecked");

    Outcome installation =
        succeed(
            python(
                project,
                "-m",
                "pip",
                "install",
                "-v",
                "--no-index",
                "--no-compile",
                "--no-build-isolation",
                "."));
    assertThat(installation.out() + installation.err())
        .contains("builds for that in place of cpython");
    assertThat(sitePackages().resolve("planted/_native.hpy0.so")).exists();

    // Isolated, so that the installed package is imported and not its source.
    Outcome tests =
        python(project, "-P", "-m", "pytest", "--hpy-fail-each", "--hpy-sarif=log.sarif", "tests");

    assertThat(tests.status()).as(tests.toString()).isOne();
    assertThat(tests.out()).contains("4 failed, 2 passed");
    assertThat(tests.out().substring(tests.out().lastIndexOf("= HPy findings =")))
        .containsSubsequence(
            crash + ": error: in crash_impl: _native.hpy0.so crashed with a segmentation fault",
            "in tests/test_planted.py::test_crash\n",
            leak + ": error: in leak_impl: the handle from HPyLong_FromLong is never closed",
            "in tests/test_planted.py::test_leak and 1 more\n",
            unchecked + ": error: in first_letter_impl: _native.hpy0.so crashed",
            "when HPyUnicode_AsUTF8AndSize fails here",
            "in tests/test_planted.py::test_first_letter\n",
            "3 places with findings");
    assertThat(SarifLogs.resultsIn(project.resolve("log.sarif")))
        .containsExactly("crash " + crash, "leaked-handle " + leak, "crash " + unchecked);
  }

  @Test
  void aWheelWithCPythonsTagsInstalls() throws IOException {
    String processor = System.getProperty("os.arch").replace("amd64", "x86_64");
    Path wheel = folder.resolve("hello-1-cp311-cp311-linux_" + processor + ".whl");
    try (FileSystem archive = FileSystems.newFileSystem(wheel, Map.of("create", "true"))) {
      Files.copy(Headers.HPY_0_9.extension("hello"), archive.getPath("hello.hpy0.so"));
      Path info = Files.createDirectory(archive.getPath("hello-1.dist-info"));
      Files.writeString(
          info.resolve("METADATA"),
          "Metadata-Version: 2.1\nName: hello\nVersion: 1\nRequires-Dist: hpy\n");
      Files.writeString(info.resolve("WHEEL"), "Wheel-Version: 1.0\nRoot-Is-Purelib: false\n");
      Files.writeString(info.resolve("RECORD"), "hello.hpy0.so,,\n");
    }

    succeed(python(folder, "-m", "pip", "install", "--no-index", wheel));

    assertThat(
            python(folder, "-c", "import hello; print(hello.greet('you'), hello.__file__)").out())
        .isEqualTo("Hello, you! " + sitePackages().resolve("hello.hpy0.so") + "\n");
  }
}
