package io.hpy4j.tests.hosts;

import static org.assertj.core.api.Assertions.assertThat;

import io.hpy4j.jython.JythonExtensions;
import io.hpy4j.testing.Groups;
import io.hpy4j.testing.Headers;
import io.hpy4j.testing.Project;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.python.core.Py;
import org.python.core.PyObject;
import org.python.core.PySystemState;
import org.python.util.PythonInterpreter;

/** The runtime in an embedder's interpreters. */
@Tag(Groups.SLOW)
class JythonEmbeddingTest {
  static {
    System.setProperty("python.cachedir.skip", "true");
  }

  /** An interpreter with a {@code sys} of its own, whose path has the extension. */
  private static PythonInterpreter interpreterFor(String extension, String label) {
    PySystemState.initialize();
    PythonInterpreter python = new PythonInterpreter(null, new PySystemState());
    Path folder = Headers.OURS.extension(extension).getParent();
    python.getSystemState().path.append(Py.fileSystemEncode(folder.toString()));
    python.set("Ledger", JythonLedger.class);
    python.execfile(Project.RESOURCES.resolve("jython/support.py").toString());
    python.exec("sys.label = '" + label + "'");
    return python;
  }

  @Test
  void closingRunsTheDestructorsAndLeavesTheInterpreterUsable() {
    try (PythonInterpreter python = interpreterFor("lifetimes", "only")) {
      JythonExtensions extensions = JythonExtensions.install(python);
      python.exec("import lifetimes; ledger = Ledger(); node = lifetimes.Node(ledger.address())");
      assertThat(python.eval("ledger.destroyed()").asInt()).isZero();
      extensions.close();
      extensions.close();
      assertThat(python.eval("ledger.destroyed()").asInt()).isOne();
      python.exec(
          """
          raises(RuntimeError, "the HPy runtime is closed", lifetimes.recall)
          raises(RuntimeError, "the HPy runtime is closed", getattr, node, "next")
          raises(ImportError, "lifetimes", __import__, "lifetimes")
          """);
    }
  }

  @Test
  void eachInterpreterKeepsItsGlobalsAndItsSysOnEveryThread() {
    try (PythonInterpreter first = interpreterFor("lifetimes", "first");
        JythonExtensions firstExtensions = JythonExtensions.install(first);
        PythonInterpreter second = interpreterFor("lifetimes", "second");
        JythonExtensions secondExtensions = JythonExtensions.install(second)) {
      assertThat(firstExtensions).isNotSameAs(secondExtensions);
      String setUp =
          """
          import lifetimes
          lifetimes.remember(sys.label)
          label_now = lambda *ignored: __import__("sys").label
          seen = []
          mortal = lifetimes.Mortal(Ledger().address())
          mortal.last_wish = lambda self: seen.append(label_now())
          del mortal
          """;
      first.exec(setUp);
      second.exec(setUp);
      for (PythonInterpreter python : new PythonInterpreter[] {first, second}) {
        String label = python.eval("sys.label").asString();
        python.exec("collect_until(lambda: seen)");
        assertThat(python.eval("seen[0]").asString()).as("in a finalizer").isEqualTo(label);
        assertThat(python.eval("lifetimes.recall()").asString()).isEqualTo(label);
        PyObject callBack = python.eval("lifetimes.Bag().while_half_built");
        PyObject labelNow = python.get("label_now");
        assertThat(CompletableFuture.supplyAsync(() -> callBack.__call__(labelNow)).join())
            .as("on a thread of Java's")
            .hasToString(label);
      }
    }
  }
}
