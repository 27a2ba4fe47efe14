package io.hpy4j.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hpy4j.HPyException;
import io.hpy4j.HPyObject;
import io.hpy4j.HPyRuntime;
import io.hpy4j.debug.Debugger;
import io.hpy4j.debug.Finding;
import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.core.RuntimeAccess;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Runs each test on each table, with a new runtime, and fails it if a handle stays open or the
 * debug context finds anything.
 */
@ParameterizedClass(name = "{0}")
@EnumSource(Table.class)
public abstract class ExtensionTest {
  @Parameter protected Table table;

  protected HPyRuntime hpy;

  /** Messages of the runtime's warnings and unraisable errors. A test must take what it expects. */
  protected final List<String> reports = new CopyOnWriteArrayList<>();

  private final List<HPyRuntime> runtimes = new CopyOnWriteArrayList<>();

  @BeforeEach
  final void openRuntime() {
    hpy = open(builder());
  }

  @AfterEach
  final void closeRuntimes() {
    List<Long> openHandles = new ArrayList<>();
    List<Finding> findings = new ArrayList<>();
    for (HPyRuntime runtime : runtimes) {
      Engine engine = RuntimeAccess.engineOf(runtime);
      engine.runIfOpen(() -> openHandles.add(engine.handles().openCount()));
      runtime.close();
      ReachedFunctions.addFrom(runtime);
      findings.addAll(Debugger.of(runtime).takeFindings());
    }
    assertThat(findings).as("findings").isEmpty();
    assertThat(openHandles).as("handles left open").allMatch(count -> count == 0);
    assertThat(reports).as("warnings and unraisable errors").isEmpty();
  }

  /** For a test of what a faulty extension gets when the debug context is not there to object. */
  protected final void assumeMistakesAreTolerated() {
    assumeTrue(table != Table.DEBUG, "the extension errs on purpose");
  }

  protected final HPyRuntime.Builder builder() {
    return table
        .builder()
        .onWarning(warning -> reports.add(warning.getMessage()))
        .onUnraisable((error, origin) -> reports.add("unraisable " + error.getMessage()));
  }

  /** Opens one more runtime, which is checked and closed like the first. */
  protected final HPyRuntime open(HPyRuntime.Builder builder) {
    HPyRuntime runtime = builder.build();
    runtimes.add(runtime);
    return runtime;
  }

  protected final HPyObject load(String name) {
    return load(name, Headers.OURS);
  }

  protected final HPyObject load(String name, Headers headers) {
    return hpy.load(headers.extension(name));
  }

  protected final HPyObject builtin(String name) {
    return (HPyObject) hpy.importModule("builtins").get(name);
  }

  protected final String repr(Object value) {
    return (String) builtin("repr").invoke(new Object[] {value});
  }

  protected final List<String> takeReports() {
    List<String> taken = List.copyOf(reports);
    reports.clear();
    return taken;
  }

  /** The Python exception that an action must raise. */
  protected static HPyException raised(ThrowingCallable action) {
    HPyException exception = catchThrowableOfType(HPyException.class, action);
    assertThat(exception).as("the exception raised").isNotNull();
    return exception;
  }
}
