package io.hpy4j.tests.hosts;

import static org.assertj.core.api.Assertions.assertThat;

import io.hpy4j.HPyObject;
import io.hpy4j.HPyRuntime;
import io.hpy4j.graalpy.GraalPyExtensions;
import io.hpy4j.jython.JythonExtensions;
import io.hpy4j.testing.Groups;
import io.hpy4j.testing.Headers;
import io.hpy4j.testing.Processes;
import io.hpy4j.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.io.IOAccess;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.python.util.PythonInterpreter;

/** An embedded interpreter and its extensions see one folder, environment and set of files. */
@Tag(Groups.SLOW)
class ProcessSettingsTest {
  private static final String EARLY = "import os; os.environ['SET_EARLY'] = 'early'";
  private static final String SETTINGS = "check_environment(); check_folder()";

  @ParameterizedTest
  @ValueSource(strings = {"java", "native", "jython"})
  void cSeesWhatPythonSees(String backend, @TempDir Path folder) throws IOException {
    Files.copy(Headers.OURS.extension("surroundings"), folder.resolve("surroundings.hpy0.so"));
    Files.createDirectory(folder.resolve("inner"));
    String script = Project.RESOURCES.resolve("scripts/process_settings.py").toString();
    ProcessBuilder command =
        Processes.java(
            List.of("-Dpython.cachedir.skip=true"), ProcessSettingsTest.class, backend, script);
    command.directory(folder.toFile()).environment().put("INHERITED", "inherited");

    Processes.Outcome outcome = Processes.run(command);

    assertThat(outcome.status()).as(outcome.err()).isZero();
  }

  public static void main(String[] words) throws IOException {
    String script = Files.readString(Path.of(words[1]));
    if (words[0].equals("jython")) {
      runJython(script);
    } else {
      runGraalPy(script, words[0].equals("native"));
    }
    // GraalPy's native backend changes the process itself, and for good.
    if (!words[0].equals("native")) {
      assertThat(Path.of("inner")).isDirectory();
      try (HPyRuntime hpy = HPyRuntime.builder().build()) {
        HPyObject surroundings = hpy.load(Path.of("surroundings.hpy0.so"));
        assertThat(surroundings.call("variable", "SET_EARLY")).isNull();
        assertThat(surroundings.call("variable", "INHERITED")).hasToString("b'inherited'");
      }
    }
  }

  private static void runJython(String script) {
    try (PythonInterpreter python = new PythonInterpreter()) {
      python.exec(EARLY);
      JythonExtensions extensions = JythonExtensions.install(python);
      python.exec(script + SETTINGS + "; check_descriptors()");
      extensions.close();
    }
  }

  private static void runGraalPy(String script, boolean isNative) {
    Context.Builder builder = Context.newBuilder("python").allowIO(IOAccess.ALL);
    if (isNative) {
      builder.allowNativeAccess(true).option("python.PosixModuleBackend", "native");
    }
    try (Context context = builder.build()) {
      context.eval("python", EARLY);
      GraalPyExtensions.install(context);
      context.eval("python", script + SETTINGS + (isNative ? "; check_descriptors()" : ""));
    }
  }
}
