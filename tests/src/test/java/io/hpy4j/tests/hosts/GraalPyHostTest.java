package io.hpy4j.tests.hosts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.hpy4j.graalpy.GraalPyExtensions;
import io.hpy4j.internal.graalpy.GraalPyHost;
import io.hpy4j.testing.Groups;
import io.hpy4j.testing.Headers;
import io.hpy4j.testing.Project;
import io.hpy4j.tests.lifetime.Ledger;
import io.hpy4j.tests.lifetime.Ledger.Entry;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.HostAccess;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.io.IOAccess;
import org.graalvm.polyglot.proxy.ProxyArray;
import org.graalvm.polyglot.proxy.ProxyExecutable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** The GraalPy host, in a context that may read files and do nothing else. */
@Tag(Groups.SLOW)
class GraalPyHostTest {
  private static final List<String> EXTENSIONS =
      List.of("api_probe", "calls", "capsules", "drafts", "lifetimes", "specs", "ujson", "vectors");

  private static Context context;

  @BeforeAll
  static void start() {
    context = newContext();
    GraalPyExtensions.install(context);
  }

  @AfterAll
  static void stop() {
    context.close();
  }

  private static Context newContext() {
    Context made =
        Context.newBuilder("python")
            .allowHostAccess(HostAccess.NONE)
            .allowIO(IOAccess.ALL)
            .option("engine.WarnInterpreterOnly", "false")
            .build();
    Value append = made.eval("python", "import sys; sys.path.append");
    append.execute(Project.RESOURCES.resolve("graalpy").toString());
    EXTENSIONS.stream()
        .map(Headers.OURS::extension)
        .map(Path::getParent)
        .distinct()
        .forEach(folder -> append.execute(folder.toString()));
    return made;
  }

  private static Value python(String source) {
    return context.eval("python", source);
  }

  @TestFactory
  Stream<DynamicTest> pythonTests() {
    return Stream.of("values", "classes").flatMap(GraalPyHostTest::testsIn);
  }

  private static Stream<DynamicTest> testsIn(String moduleName) {
    Value module = python("__import__").execute(moduleName);
    List<String> names =
        module.getMemberKeys().stream().filter(name -> name.startsWith("test_")).toList();
    assertThat(names).as("the tests of %s", moduleName).isNotEmpty();
    return names.stream().map(name -> dynamicTest(name, () -> module.invokeMember(name)));
  }

  @Test
  void aForeignObjectPassesThroughC() {
    ProxyArray array = ProxyArray.fromArray(1, 2);
    ProxyExecutable failing =
        arguments -> {
          throw new ArithmeticException("from Java");
        };

    Object returned = python("import calls; calls.identity").execute(array).asProxyObject();

    assertThat(returned).isSameAs(array);
    assertThat(python("import api_probe; api_probe.HPy_Length").execute(array).asInt())
        .isEqualTo(2);
    assertThatThrownBy(() -> python("calls.apply").execute(failing))
        .hasMessageContaining("from Java");
  }

  @Test
  void javasNullIsNone() {
    Value dumps = python("import ujson; ujson.dumps");

    assertThat(dumps.execute(ProxyArray.fromArray(1, null)).asString()).isEqualTo("[1,null]");
    assertThat(dumps.execute((Object) null).asString()).isEqualTo("null");
  }

  @Test
  void intsCannotBeChosenToCollideInANewDict() {
    GraalPyHost host = new GraalPyHost(context);
    Object dict = host.newDict();
    // Each has the hash code of the empty String.
    LongStream.range(0, 1000).forEach(half -> host.dictPut(dict, (half << 32) | half, null));

    assertThat(dict)
        .extracting("entries.values", InstanceOfAssertFactories.MAP)
        .satisfies(
            entries ->
                assertThat(entries.keySet().stream().map(Object::hashCode).distinct())
                    .hasSizeGreaterThan(500));
    assertThat(host.items(host.dictKeys(dict))).hasSize(1000).startsWith(0L, (1L << 32) | 1);
  }

  @Test
  void aFinalizerCallsPythonFromAnotherThread() {
    Ledger ledger = new Ledger();
    python(
            """
            import lifetimes
            wishes = []
            def drop(ledger):
                lifetimes.Mortal(ledger).last_wish = lambda node: wishes.append(type(node).__name__)
            drop
            """)
        .execute(ledger.address);

    ledger.collectUntil(Entry.DESTROYED, 1);

    assertThat(python("wishes").toString()).isEqualTo("['Mortal']");
  }

  @Test
  void afterTheCloseCallsFailClearlyAndAnotherRuntimeMayFollow() {
    Ledger ledger = new Ledger();
    try (Context own = newContext()) {
      GraalPyExtensions first = GraalPyExtensions.install(own);
      own.eval("python", "import vectors; old = vectors.Vector(1, 2)");
      first.close();
      assertThatThrownBy(() -> own.eval("python", "old.x"))
          .hasMessage("RuntimeError: the HPy runtime is closed");

      GraalPyExtensions.install(own);
      assertThat(own.eval("python", "import vectors; vectors.Vector(3, 4).x").asInt()).isEqualTo(3);
      own.eval("python", "import lifetimes; kept = lifetimes.Mortal(" + ledger.address + ")");
    }

    assertThat(ledger.get(Entry.FINALIZED)).as("finalized as the context closed").isEqualTo(1);
    assertThat(ledger.get(Entry.DESTROYED)).isEqualTo(1);
  }

  @Test
  void theRuntimeStartsOnlyForAnImportThatNeedsIt() {
    try (Context own = newContext()) {
      GraalPyExtensions first = GraalPyExtensions.install(own);
      GraalPyExtensions second = GraalPyExtensions.install(own);
      String isStarted = "'_hpy4j' in sys.modules";
      assertThat(own.eval("python", "import keyword; " + isStarted).asBoolean()).isFalse();

      second.close();
      assertThatThrownBy(() -> own.eval("python", "import vectors"))
          .hasMessageContaining("No module named 'vectors'");

      GraalPyExtensions.install(own);
      first.close();
      assertThat(own.eval("python", "import vectors; " + isStarted).asBoolean()).isTrue();
    }
  }

  @Test
  void finalizersAreSafeAfterACancelledContext() {
    Ledger ledger = new Ledger();
    Context own = newContext();
    GraalPyExtensions extensions = GraalPyExtensions.install(own);
    own.eval("python", "import lifetimes; kept = lifetimes.Mortal(" + ledger.address + ")");
    own.eval("python", "kept.last_wish = print");

    own.close(/* cancelIfExecuting= */ true);
    extensions.close();

    assertThat(ledger.get(Entry.DESTROYED)).isEqualTo(1);
  }
}
