package io.hpy4j.tests.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hpy4j.HPyException;
import io.hpy4j.HPyObject;
import io.hpy4j.HPyRuntime;
import io.hpy4j.Tuple;
import io.hpy4j.testing.Headers;
import io.hpy4j.testing.HostKind;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class ImportsAndCodeTest extends ProbeTest {
  private HPyObject imported(String name) {
    return (HPyObject) probe.call("HPyImport_ImportModule", cString(name));
  }

  @Test
  void anExtensionImportsAnotherFromTheSearchPathOnce() {
    assumeJavaHost("a search path in place of sys.path");
    Path folder = Headers.OURS.extension("api_scenarios").getParent();
    HPyRuntime other = open(builder().searchPath(folder));
    HPyObject importer = other.load(Headers.OURS.extension("api_probe"));

    HPyObject module =
        (HPyObject) importer.call("HPyImport_ImportModule", cString("api_scenarios"));

    assertThat(module.call("build_list", List.of("a", "b"))).isEqualTo(List.of("b", "a"));
    assertThat(module).isEqualTo(other.importModule("api_scenarios"));
  }

  @Test
  void anExtensionImportsOneThatJavaLoaded() {
    assumeJavaHost("HPyRuntime.load");
    HPyObject loaded = load("api_scenarios");
    assertThat(imported("api_scenarios")).isEqualTo(loaded);
  }

  @Test
  void anExtensionImportsAndCallsAModuleRegisteredFromJava() {
    assumeJavaHost("HPyRuntime.register");
    hpy.register("app.text", Map.of("shout", (UnaryOperator<String>) text -> text + "!"));
    assertThat(probe.call("HPy_CallMethod", "shout", probe, imported("app.text"), "hey"))
        .isEqualTo("hey!");
  }

  @Test
  void anExtensionImportsBuiltins() {
    assertThat(probe.call("HPy_CallMethod", "len", probe, imported("builtins"), "four"))
        .isEqualTo(4L);
  }

  @Test
  void anExtensionMakesANamedTuple() {
    Object type =
        probe.call("HPy_CallMethod", "namedtuple", probe, imported("collections"), "Point", "x y");
    Object point = probe.call("HPy_Call", type, Tuple.of("y"), 1L, 2L);

    assertThat(repr(point)).isEqualTo("Point(x=1, y=2)");
    assertThat(probe.call("HPy_GetAttr", point, "y")).isEqualTo(2L);
    assertThat(probe.call("HPyTuple_Check", point)).isEqualTo(1L);
    assertThat(probe.call("HPy_Hash", point)).isEqualTo(call("HPy_Hash", "(1, 2)"));
  }

  @Test
  void aMissingModuleIsNamed() {
    HPyException error = raised(() -> imported("absent"));
    if (host == HostKind.JYTHON) {
      assertThat(error).hasMessage("ModuleNotFoundError: No module named absent");
      return;
    }
    assertThat(error).hasMessage("ModuleNotFoundError: No module named 'absent'");
    assertThat(error.value().get("name")).isEqualTo("absent");
    assertThat(raised(() -> imported(""))).hasMessage("ValueError: Empty module name");
  }

  @Test
  void anInterpreterCompilesAndEvaluates() {
    assumeTrue(host != HostKind.JAVA, "the Java host has no compiler");
    Object code = call("HPy_Compile_s", "b'a / b', b'ratio.py', 0");
    assertThat(probe.call("HPy_EvalCode", code, Map.of("a", 3), Map.of("b", 2))).isEqualTo(1.5);
    assertThat(raised(() -> call("HPy_Compile_s", "b'1 +', b'sum.py', 0")).typeName())
        .isEqualTo("SyntaxError");
  }

  @Test
  void compilingAndEvaluatingNameTheHostsThatCan() {
    assumeJavaHost("no compiler");
    for (HPyException refusal :
        List.of(
            raised(() -> call("HPy_Compile_s", "b'1 + 1', b'sum.py', 0")),
            raised(() -> call("HPy_EvalCode", "'code', {}, {}")))) {
      assertThat(refusal)
          .hasMessageStartingWith("NotImplementedError")
          .hasMessageContainingAll("GraalPy", "Jython");
    }
  }
}
