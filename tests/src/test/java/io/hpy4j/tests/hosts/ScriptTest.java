package io.hpy4j.tests.hosts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.hpy4j.testing.Groups;
import io.hpy4j.testing.Headers;
import io.hpy4j.testing.Processes;
import io.hpy4j.testing.Project;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInstance;

/** Runs the same Python scripts, those in {@code resources/scripts}, on both interpreters. */
@Tag(Groups.SLOW)
class ScriptTest {
  private static final Path SCRIPTS = Project.RESOURCES.resolve("scripts");
  private static final int ABORTED = 128 + 6;

  @Nested
  class OnGraalPy extends Scripts {
    @Override
    ScriptInterpreter start() {
      return new ScriptInterpreter.GraalPy();
    }
  }

  @Nested
  class OnJython extends Scripts {
    @Override
    ScriptInterpreter start() {
      return new ScriptInterpreter.Jython();
    }
  }

  @TestInstance(TestInstance.Lifecycle.PER_CLASS)
  abstract static class Scripts {
    private ScriptInterpreter python;
    private AutoCloseable extensions;

    abstract ScriptInterpreter start();

    @BeforeAll
    void startInterpreter() {
      python = start();
      python.execute("import sys; sys.dont_write_bytecode = True");
      python.execute("sys.path.append(r'" + SCRIPTS + "')");
      python.execute("original_finders = list(sys.meta_path)");
      install();
    }

    private void install() {
      extensions = python.install();
      python.execute("import support");
      for (String name :
          List.of(
              "scripted", "passing", "ujson", "kiwisolver", "versioned", "abi_records", "drafts")) {
        python.execute(
            "support.libraries['%s'] = r'%s'".formatted(name, Headers.OURS.extension(name)));
      }
    }

    @AfterAll
    void stopInterpreter() throws Exception {
      extensions.close();
      python.close();
    }

    private Stream<DynamicTest> casesOf(String script) {
      return Arrays.stream(python.evaluate("support.case_names('" + script + "')").split(" "))
          .map(
              name ->
                  dynamicTest(
                      name,
                      () -> assertThat(python.evaluate("support.run('" + name + "')")).isEmpty()));
    }

    @TestFactory
    Stream<DynamicTest> importing() {
      return casesOf("importing");
    }

    @TestFactory
    Stream<DynamicTest> theHpyPackage() {
      return casesOf("hpy_package");
    }

    @TestFactory
    Stream<DynamicTest> theAdditions() {
      return casesOf("additions");
    }

    @TestFactory
    Stream<DynamicTest> thePorts() {
      return casesOf("ports");
    }

    @TestFactory
    Stream<DynamicTest> threads() {
      return casesOf("threads");
    }

    @TestFactory
    Stream<DynamicTest> identities() {
      return casesOf("identities");
    }

    @TestFactory
    Stream<DynamicTest> python3Names() {
      return casesOf("python3_names");
    }

    @Test
    void installingTwiceIsHarmlessAndClosingUndoesIt() throws Exception {
      python.execute("sys.path.append(r'" + Headers.OURS.extension("hello").getParent() + "')");
      try {
        python.execute("import hello; finders = list(sys.meta_path)");
        AutoCloseable second = python.install();
        assertThat(python.evaluate("sys.meta_path == finders")).isEqualTo("True");
        assertThat(python.evaluate("hello.greet(u'again')")).isEqualTo("Hello, again!");

        second.close();
        extensions.close();
        assertThat(python.evaluate("sys.meta_path == original_finders")).isEqualTo("True");
        assertThatThrownBy(() -> python.execute("hello.greet(u'late')"))
            .hasMessageContaining("the HPy runtime is closed");
        for (String name : List.of("hello", "hpy.universal")) {
          assertThatThrownBy(() -> python.execute("import " + name))
              .hasMessageContaining("No module named");
        }
      } finally {
        python.execute(
            "for name in ('support importing hpy_package additions ports threads identities'"
                + " ' python3_names').split():"
                + " sys.modules.pop(name, None)");
        install();
      }
      python.execute("import hello; sys.path.pop()");
      assertThat(python.evaluate("hello.greet(u'anew')")).isEqualTo("Hello, anew!");
    }

    @Test
    void anInvalidHandleWithNoHookIsFatalAfterItsReport() {
      Processes.Outcome outcome =
          Processes.run(
              new ProcessBuilder(
                      Processes.JAVA,
                      "-jar",
                      python.launcher().toString(),
                      "-B",
                      SCRIPTS.resolve("fatal.py").toString(),
                      Headers.OURS.extension("scripted").toString())
                  .directory(Project.buildFolder("tests").toFile()));

      assertThat(outcome.status()).as(outcome.err()).isEqualTo(ABORTED);
      assertThat(outcome.out()).isEqualTo("before\n");
      assertThat(outcome.err())
          .containsSubsequence(
              "scripted.c:",
              "[double-close]",
              "object: [1, 2]",
              "Fatal Python error: Invalid usage of already closed handle",
              "fatal.py\", line 10");
    }
  }
}
