package io.hpy4j.tests.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import io.hpy4j.testing.Processes;
import io.hpy4j.testing.Processes.Outcome;
import io.hpy4j.testing.Project;
import io.hpy4j.tests.cli.Cli;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleDescriptor.Exports;
import java.lang.module.ModuleFinder;
import java.nio.file.Path;
import java.util.Locale;
import org.bytedeco.javacpp.Loader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The jars that {@code mvn install} publishes. */
class ArtifactsIT {

  @ParameterizedTest
  @EnumSource
  void eachHasAModuleNameSourcesAndJavadoc(Artifact artifact) throws IOException {
    assertThat(ModuleFinder.of(artifact.jar("")).findAll())
        .extracting(module -> module.descriptor().name())
        .containsExactly("io.hpy4j." + artifact.name().toLowerCase(Locale.ROOT));
    assertThat(artifact.entries("-sources")).contains(artifact.someClass + ".java");
    assertThat(artifact.entries("-javadoc"))
        .anyMatch(name -> name.endsWith(artifact.someClass + ".html"));
    if (!artifact.someClass.contains("/internal/")) {
      assertThat(artifact.entries("-javadoc")).noneMatch(name -> name.contains("/internal/"));
    }
  }

  @ParameterizedTest
  @EnumSource
  void eachInternalPackageSaysSo(Artifact artifact) throws IOException {
    Path sources = Project.ROOT.resolve(artifact.folder).resolve("src/main/java");
    assertThat(
            artifact.entries("").stream()
                .filter(name -> name.matches(".*/internal/.*\\.class"))
                .map(name -> sources.resolve(name).resolveSibling("package-info.java"))
                .distinct())
        .isNotEmpty()
        .allSatisfy(
            file -> assertThat(file).content().containsPattern("^/\\*\\*[\\s*]+Internal: "));
  }

  @ParameterizedTest
  @EnumSource
  void eachExportsItsInternalsOnlyToOurOwnModules(Artifact artifact) {
    ModuleDescriptor module =
        ModuleFinder.of(artifact.jar("")).findAll().iterator().next().descriptor();

    assertThat(module.isAutomatic() || module.isOpen()).isFalse();
    assertThat(module.exports().stream().filter(each -> !each.isQualified()).map(Exports::source))
        .containsExactlyInAnyOrderElementsOf(
            module.packages().stream()
                .filter(name -> !name.contains(".internal.") && !name.contains(".headers."))
                .toList());
    assertThat(module.exports().stream().flatMap(each -> each.targets().stream()))
        .allMatch(name -> name.startsWith("io.hpy4j."));
  }

  @Test
  void theNativeLibraryIsWhereJavaCppLooks() throws IOException {
    assertThat(Artifact.JNI.entries(""))
        .contains("io/hpy4j/internal/jni/" + Loader.Detector.getPlatform() + "/libjnihpy4j.so");
  }

  @Test
  void aSeparateProjectCompilesAnExtensionAndRunsIt(@TempDir Path folder) throws IOException {
    try (OtherProject project = new OtherProject(Project.RESOURCES.resolve("consumer"), folder)) {
      assertThat(project.build("--quiet", "verify")).contains("[again, again]\n");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ujson      | dumps    | "x"
          kiwisolver | Variable | x
          """)
  void anExampleJarIsImportedFromTheModulePath(String name, String function, String printed) {
    Path example =
        Project.buildFolder("extensions-examples/jars/" + name)
            .resolve("hpy-example-%s-%s.jar".formatted(name, Artifact.VERSION));
    Path program = Project.RESOURCES.resolve("ImportsByName.java");
    Path libraries = Project.buildFolder("hpy-cli").resolve("lib");

    Outcome outcome =
        Processes.run(
            Cli.process(
                Processes.JAVA,
                "--module-path=" + libraries + ":" + example,
                "--add-modules=io.hpy4j.debug,io.hpy4j.examples." + name,
                "--enable-native-access=io.hpy4j.jni,org.bytedeco.javacpp",
                program,
                name,
                function));

    assertThat(outcome).isEqualTo(Cli.success(printed));
  }
}
