package io.hpy4j.tests.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import io.hpy4j.HPyRuntime;
import io.hpy4j.internal.jni.Platform;
import io.hpy4j.testing.Processes;
import io.hpy4j.testing.Processes.Outcome;
import io.hpy4j.testing.Project;
import io.hpy4j.tests.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The sample application, and through it the Maven plugin. */
class SampleApplicationIT {
  @TempDir Path folder;

  private OtherProject project;

  @BeforeEach
  void copyTheSample() throws IOException {
    project = new OtherProject(Project.ROOT.resolve("sample-application"), folder);
  }

  @AfterEach
  void tidy() {
    project.close();
  }

  private Outcome runTheJar() throws IOException {
    Path elsewhere = Files.createDirectories(folder.resolve("my programs"));
    Files.move(project.root.resolve("target/averages-1.jar"), elsewhere.resolve("averages.jar"));
    Processes.run(Cli.process("rm", "-r", project.root));
    ProcessBuilder java = Cli.process(Processes.JAVA, "-jar", "averages.jar", 2, 4, 9, 5);
    java.environment().put("PATH", elsewhere.toString());
    return Processes.run(java.directory(elsewhere.toFile()));
  }

  @Test
  void itsJarRunsAnywhereWithNoCompiler() throws IOException {
    assertThat(project.build("package"))
        .contains("Tests run: 2, Failures: 0, Errors: 0, Skipped: 0")
        .containsPattern("Minimized \\d+ -> ")
        // Shade says this of JavaCPP's descriptor, whatever the filters are.
        .doesNotContainPattern("\\[WARNING] (?!Removing module-info)");
    String readme = Files.readString(project.root.resolve("README.md"));

    Outcome outcome = runTheJar();

    assertThat(outcome).isEqualTo(Cli.success("2.0 3.0 5.0 6.0"));
    assertThat(readme).contains(" 2 4 9 5\n" + outcome.out());
  }

  @Test
  void relocationFailsWithAMessageThatNamesIt() throws IOException {
    project.replace(
        "pom.xml",
        "<filters>",
        "<relocations><relocation><pattern>io.hpy4j</pattern><shadedPattern>mine.hpy</shadedPattern>"
            + "</relocation></relocations><filters>");
    project.build("package", "-Dmaven.test.skip");

    assertThat(runTheJar().err())
        .contains("the package io.hpy4j.internal.jni has been relocated to mine.hpy.internal.jni");
  }

  @Test
  void thePluginRepeatsOnlyWhatHasChanged() throws IOException {
    String header = "src/main/hpy/acme.answer/the answer.h";
    Path resources = project.root.resolve("target/classes/META-INF/hpy/" + Platform.current());
    project.write(header, "#define ANSWER 41\n");
    project.write(
        "src/main/hpy/acme.answer/inner/module.cpp",
        """
        #include "the answer.h"
        #include <hpy.h>
        #include <string>
        HPyDef_METH(get, "get", HPyFunc_NOARGS)
        static HPy get_impl(HPyContext *ctx, HPy) {
            return HPyUnicode_FromString(ctx, std::to_string(ANSWER).c_str());
        }
        static HPyDef *definitions[] = {&get, nullptr};
        static HPyModuleDef module = {.defines = definitions};
        HPy_MODINIT(answer, module)
        """);
    project.build("hpy:compile");

    project.write(header, "#define ANSWER 42\nint wrong = nothing;\n");
    Outcome failure = project.tryToBuild("hpy:compile");
    assertThat(failure.status()).isOne();
    assertThat(failure.out())
        .containsPattern("\\[ERROR] .*the answer.h:2:13: error: .nothing. was not declared");

    project.write(header, "#define ANSWER 42\n");
    assertThat(project.build("hpy:compile"))
        .contains("acme.answer: compiled 1 of ", "averages: compiled 0 of ");
    try (HPyRuntime hpy = HPyRuntime.builder().searchPath(resources).build()) {
      assertThat(hpy.importModule("acme.answer").call("get")).isEqualTo("42");
    }

    Processes.run(Cli.process("rm", "-r", project.root.resolve(header).getParent()));
    project.build("hpy:compile");
    assertThat(resources.resolve("acme/answer.hpy0.so")).doesNotExist();
    assertThat(resources.resolve("averages.hpy0.so")).exists();
  }
}
