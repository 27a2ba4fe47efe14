package io.hpy4j.tests.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import io.hpy4j.testing.Processes;
import io.hpy4j.testing.Processes.Outcome;
import io.hpy4j.testing.Project;
import io.hpy4j.tests.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A copy of a Maven project outside the reactor, whose repository has this build's artifacts. */
final class OtherProject implements AutoCloseable {
  final Path root;
  private final Path repository;

  OtherProject(Path original, Path folder) throws IOException {
    root = folder.resolve("a project");
    repository = folder.resolve("repository");
    Processes.run(Cli.process("cp", "-r", original, root));
    Processes.run(Cli.process("rm", "-rf", root.resolve("target")));

    // Links to all that the user's repository has, except our group.
    Path local = Path.of(System.getProperty("maven.repository"));
    linkToAllBut("io", local, repository);
    linkToAllBut("hpy4j", local.resolve("io"), repository.resolve("io"));
    install("hpy4j-parent", ".pom", Project.ROOT.resolve("pom.xml"));
    for (String name :
        List.of(
            "hpy-api-headers",
            "hpy-context-jni",
            "hpy-runtime",
            "hpy-debug-context",
            "hpy-maven-plugin")) {
      install(name, ".pom", Project.ROOT.resolve(name + "/pom.xml"));
      install(
          name, ".jar", Project.buildFolder(name).resolve(name + "-" + Artifact.VERSION + ".jar"));
    }
    install(Artifact.HEADERS.folder, "-headers.jar", Artifact.HEADERS.jar("-headers"));
  }

  private static void linkToAllBut(String name, Path original, Path links) throws IOException {
    Files.createDirectory(links);
    try (Stream<Path> entries = Files.list(original)) {
      for (Path entry : entries.filter(path -> !path.endsWith(name)).toList()) {
        Files.createSymbolicLink(links.resolve(entry.getFileName()), entry);
      }
    }
  }

  private void install(String artifactId, String ending, Path file) throws IOException {
    Path folder = repository.resolve("io/hpy4j").resolve(artifactId).resolve(Artifact.VERSION);
    String name = artifactId + "-" + Artifact.VERSION + ending;
    Files.copy(file, Files.createDirectories(folder).resolve(name));
  }

  void write(String path, String text) throws IOException {
    Files.createDirectories(root.resolve(path).getParent());
    Files.writeString(root.resolve(path), text);
  }

  void replace(String path, String old, String replacement) throws IOException {
    String text = Files.readString(root.resolve(path));
    assertThat(text).contains(old);
    write(path, text.replace(old, replacement));
  }

  /** Runs Maven, which must succeed, and gives its log. */
  String build(String... words) {
    Outcome outcome = tryToBuild(words);
    assertThat(outcome.status()).as(outcome.toString()).isZero();
    return outcome.out();
  }

  Outcome tryToBuild(String... words) {
    ProcessBuilder maven =
        Cli.process(
            Path.of(System.getProperty("maven.home"), "bin", "mvn"),
            "--batch-mode",
            "--no-snapshot-updates",
            "--no-transfer-progress",
            "-Dmaven.repo.local=" + repository,
            "-Dhpy4j.version=" + Artifact.VERSION);
    maven.command().addAll(List.of(words));
    maven.environment().keySet().removeIf(name -> name.startsWith("MAVEN_"));
    maven.environment().put("MAVEN_OPTS", "-XX:TieredStopAtLevel=1");
    return Processes.run(maven.directory(root.toFile()));
  }

  /** JUnit would warn of each link. */
  @Override
  public void close() {
    Processes.run(Cli.process("find", repository, "-type", "l", "-delete"));
  }
}
