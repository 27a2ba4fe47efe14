package io.hpy4j.debug.junit;

import io.hpy4j.HPyRuntime;
import io.hpy4j.Mode;
import io.hpy4j.debug.Debugger;
import io.hpy4j.debug.Finding;
import io.hpy4j.debug.HPyDebugException;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ExtensionContext.Namespace;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/**
 * Gives each test a runtime in debug mode, and fails the test on any finding: a leak, or a mistake
 * whose exception the test caught.
 *
 * <pre>
 * &#64;ExtendWith(HPyDebugExtension.class)
 * class HelloTest {
 *   &#64;Test
 *   void greets(HPyRuntime hpy) {
 *     hpy.load(Path.of("hello.hpy0.so")).call("greet", "you");
 *   }
 * }
 * </pre>
 *
 * <p>The test's {@code BeforeEach} and {@code AfterEach} methods may ask for the same runtime.
 */
@SuppressWarnings("exports") // Only those who use this class should need JUnit.
public final class HPyDebugExtension implements ParameterResolver, AfterEachCallback {
  private static final Namespace NAMESPACE = Namespace.create(HPyDebugExtension.class);

  private final Consumer<HPyRuntime.Builder> options;

  public HPyDebugExtension() {
    this(builder -> {});
  }

  /** For {@code RegisterExtension}, with more options for each runtime. */
  public HPyDebugExtension(Consumer<HPyRuntime.Builder> options) {
    this.options = options;
  }

  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    return parameter.getParameter().getType() == HPyRuntime.class
        && context.getTestMethod().isPresent();
  }

  @Override
  public HPyRuntime resolveParameter(ParameterContext parameter, ExtensionContext context) {
    return context
        .getStore(NAMESPACE)
        .getOrComputeIfAbsent(HPyRuntime.class, type -> open(), HPyRuntime.class);
  }

  private HPyRuntime open() {
    HPyRuntime.Builder builder = HPyRuntime.builder().mode(Mode.DEBUG);
    options.accept(builder);
    return builder.build();
  }

  /** Closing the runtime runs the last finalizers, and reports all that is still open. */
  @Override
  public void afterEach(ExtensionContext context) {
    HPyRuntime runtime = context.getStore(NAMESPACE).remove(HPyRuntime.class, HPyRuntime.class);
    if (runtime != null) {
      runtime.close();
      List<Finding> findings = Debugger.of(runtime).takeFindings();
      if (!findings.isEmpty()) {
        throw new HPyDebugException(findings);
      }
    }
  }
}
