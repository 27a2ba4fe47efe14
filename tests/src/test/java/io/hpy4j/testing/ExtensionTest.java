package io.hpy4j.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hpy4j.HPyException;
import io.hpy4j.HPyObject;
import io.hpy4j.HPyRuntime;
import io.hpy4j.debug.Debugger;
import io.hpy4j.debug.Finding;
import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.embed.RuntimeAccess;
import io.hpy4j.testing.hosts.View;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs each test on each host and table, with a new runtime, and fails it if a handle stays open or
 * the debug context finds anything.
 */
@ParameterizedClass(name = "{0} {1}", allowZeroInvocations = true)
@MethodSource(Setup.EACH)
@Tag(Groups.EACH_HOST)
public abstract class ExtensionTest {
  @Parameter(0)
  protected HostKind host;

  @Parameter(1)
  protected Table table;

  protected HPyRuntime hpy;

  /** Messages of the runtime's warnings and unraisable errors. A test must take what it expects. */
  protected final List<String> reports = new CopyOnWriteArrayList<>();

  private final List<HPyRuntime> runtimes = new CopyOnWriteArrayList<>();

  /** One count for each runtime, taken as it closes, since a test may close it early. */
  private final List<Long> openHandles = new CopyOnWriteArrayList<>();

  private final Map<String, HPyObject> builtins = new ConcurrentHashMap<>();

  @BeforeEach
  final void openRuntime() {
    hpy = open(builder());
  }

  @AfterEach
  final void closeRuntimes() {
    List<Finding> findings = new ArrayList<>();
    for (HPyRuntime runtime : runtimes) {
      runtime.close();
      ReachedFunctions.addFrom(runtime);
      findings.addAll(Debugger.of(runtime).takeFindings());
    }
    if (host != HostKind.JAVA) {
      host.interpreter().tidy();
    }
    assertThat(findings).as("findings").isEmpty();
    assertThat(openHandles)
        .as("handles left open in each runtime")
        .isEqualTo(Collections.nCopies(runtimes.size(), 0L));
    assertThat(reports).as("warnings and unraisable errors").isEmpty();
  }

  /** For a test that leaks on purpose, and has opened no other runtime. */
  protected final void closeWithOpenHandles(long expected) {
    hpy.close();
    assertThat(openHandles).as("handles left open").containsExactly(expected);
    openHandles.set(0, 0L);
  }

  /** For a test of what a faulty extension gets when the debug context is not there to object. */
  protected final void assumeMistakesAreTolerated() {
    assumeTrue(table != Table.DEBUG, "the extension errs on purpose");
  }

  /** For a test of the Java host's own API, which an interpreter's users never see. */
  protected final void assumeJavaHost(String subject) {
    assumeTrue(host == HostKind.JAVA, "only the Java host has " + subject);
  }

  /**
   * Whether a long list of recorded cases is replayed whole. The interpreters are slow, and neither
   * their table nor the headers change much, so those combinations get a {@link #sample}.
   */
  protected final boolean getsEveryCase(Headers headers) {
    return isNeverSampled()
        || (headers == Headers.OURS && (host == HostKind.JAVA || table == Table.FAST));
  }

  private boolean isNeverSampled() {
    return Setup.WANTS_EVERY_CASE || (host == HostKind.JAVA && table == Table.FAST);
  }

  /** Every eighth case, except on the Java host's fast table. */
  protected final <T> List<T> sample(List<T> cases) {
    int stride = isNeverSampled() ? 1 : 8;
    return IntStream.range(0, cases.size())
        .filter(i -> i % stride == 0)
        .mapToObj(cases::get)
        .toList();
  }

  protected final <T> List<T> casesFor(Headers headers, List<T> cases) {
    return getsEveryCase(headers) ? cases : sample(cases);
  }

  /** The counts of the known differences hold for all the cases of our own headers. */
  protected final void assertAsListed(KnownDifferences comparison, Headers headers) {
    if (headers == Headers.OURS && getsEveryCase(headers)) {
      comparison.assertExactlyAsListed();
    } else {
      comparison.assertNoneUnexplained();
    }
  }

  protected final KnownDifferences differencesIn(String recordedTable) {
    return new KnownDifferences(host, recordedTable);
  }

  /**
   * An error's message, unless an interpreter chose the words, which then need not be CPython's.
   */
  protected final String wording(HPyException error, UnaryOperator<String> quoting) {
    String message = error.pythonMessage();
    return host == HostKind.JAVA || host.interpreter().wasGiven(message)
        ? quoting.apply(message)
        : KnownDifferences.ANY_WORDING;
  }

  protected final String wording(HPyException error) {
    return wording(error, message -> message);
  }

  protected final HPyRuntime.Builder builder() {
    return table
        .builder()
        .onWarning(warning -> reports.add(warning.getMessage()))
        .onUnraisable((error, origin) -> reports.add("unraisable " + error.getMessage()));
  }

  /** Opens one more runtime, which is checked and closed like the first. */
  protected final HPyRuntime open(HPyRuntime.Builder builder) {
    HPyRuntime runtime = host.build(builder);
    runtimes.add(runtime);
    Engine engine = RuntimeAccess.engineOf(runtime);
    Runnable count = () -> openHandles.add(engine.handles().openCount());
    engine.calls().runIfOpen(() -> engine.lifecycle().afterClose(count));
    return runtime;
  }

  protected final HPyObject load(String name) {
    return load(name, Headers.OURS);
  }

  protected final HPyObject load(String name, Headers headers) {
    return hpy.load(headers.extension(name));
  }

  protected final HPyObject builtin(String name) {
    return builtins.computeIfAbsent(
        name, unused -> (HPyObject) hpy.importModule("builtins").get(name));
  }

  protected final String repr(Object value) {
    return (String) builtin("repr").invoke(new Object[] {value});
  }

  protected final List<String> takeReports() {
    List<String> taken = List.copyOf(reports);
    reports.clear();
    return taken;
  }

  /** Refers to the host's own object: an extension's instance, which has one record in Java. */
  protected static WeakReference<Object> weakly(Object instance) {
    return new WeakReference<>(instance instanceof View view ? view.target() : instance);
  }

  /** Checks the type of an error, and its message if that is the runtime's to word. */
  protected final void assertRaises(String expected, ThrowingCallable action) {
    HPyException error = raised(action);
    if (wording(error).equals(KnownDifferences.ANY_WORDING)) {
      assertThat(expected).startsWith(error.typeName() + ": ");
    } else {
      assertThat(error).hasMessage(expected);
    }
  }

  /** An interpreter raises the runtime's IllegalStateException as a RuntimeError. */
  protected final void assertRefusedAsClosed(ThrowingCallable use) {
    Throwable refusal = catchThrowable(use);
    assertThat(refusal).hasMessageEndingWith("the HPy runtime is closed");
    if (host != HostKind.JAVA && refusal instanceof HPyException error) {
      assertThat(error.typeName()).isEqualTo("RuntimeError");
    } else {
      assertThat(refusal).isInstanceOf(IllegalStateException.class);
    }
  }

  /** The Python exception that an action must raise. */
  protected static HPyException raised(ThrowingCallable action) {
    HPyException exception = catchThrowableOfType(HPyException.class, action);
    assertThat(exception).as("the exception raised").isNotNull();
    return exception;
  }
}
