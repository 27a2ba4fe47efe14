package io.hpy4j.tests.hosts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.hpy4j.internal.call.RuntimeLock;
import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.jython.JythonHost;
import io.hpy4j.internal.loader.Contexts;
import io.hpy4j.internal.loader.ModeSelection;
import io.hpy4j.internal.loader.ModuleLoader;
import io.hpy4j.testing.Groups;
import io.hpy4j.testing.Headers;
import io.hpy4j.testing.Project;
import io.hpy4j.testing.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.python.core.Py;
import org.python.core.PyObject;
import org.python.util.PythonInterpreter;

/** Runs the test functions of Python 2 scripts on every table, each with a host of its own. */
@Tag(Groups.SLOW)
class JythonHostTest {
  private static final List<Engine> ENGINES = new ArrayList<>();

  static {
    System.setProperty("python.cachedir.skip", "true");
  }

  @AfterAll
  static void closeRuntimes() {
    ENGINES.forEach(Engine::close);
  }

  @TestFactory
  Stream<DynamicTest> values() {
    return Arrays.stream(Table.values()).flatMap(table -> testsIn("values.py", table));
  }

  @TestFactory
  Stream<DynamicTest> classes() {
    return Arrays.stream(Table.values()).flatMap(table -> testsIn("classes.py", table));
  }

  private static Stream<DynamicTest> testsIn(String script, Table table) {
    PythonInterpreter python = new PythonInterpreter();
    Engine engine = new Engine(new JythonHost(python.getSystemState()), RuntimeLock.SHARED);
    ENGINES.add(engine);
    ModeSelection modes = ModeSelection.parse(table == Table.DEBUG ? "debug" : null);
    Contexts contexts = new Contexts(engine, table == Table.FAST, modes);
    ModuleLoader loader = new ModuleLoader(engine, false, List.of(), contexts::forModule);
    python.set(
        "load",
        new PyObject() {
          @Override
          public PyObject __call__(PyObject[] arguments, String[] keywords) {
            return (PyObject) loader.load(Headers.OURS.extension(arguments[0].asString()), null);
          }
        });
    python.set("Ledger", JythonLedger.class);
    for (String file : List.of("support.py", script)) {
      python.execfile(Project.RESOURCES.resolve("jython").resolve(file).toString());
    }
    List<String> names =
        Arrays.stream(Py.unpackSequence(python.getLocals(), python.getLocals().__len__()))
            .map(PyObject::asString)
            .filter(name -> name.startsWith("test_"))
            .sorted()
            .toList();
    assertThat(names).isNotEmpty();
    return names.stream()
        .map(name -> dynamicTest(name + " on " + table, () -> python.get(name).__call__()));
  }
}
