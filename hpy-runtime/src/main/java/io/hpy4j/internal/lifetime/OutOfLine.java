package io.hpy4j.internal.lifetime;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/**
 * Runs a large step that HotSpot would otherwise copy into each path that makes an instance.
 * Compiling those copies takes it about a second, during which all else stays slow.
 */
final class OutOfLine {
  private final Runnable step;

  /** The compiler cannot see through a handle that is not a constant. */
  private final MethodHandle run;

  OutOfLine(Runnable step) {
    this.step = step;
    try {
      run =
          MethodHandles.publicLookup()
              .findVirtual(Runnable.class, "run", MethodType.methodType(void.class));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  void run() {
    try {
      run.invokeExact(step);
    } catch (RuntimeException | Error unchecked) {
      throw unchecked;
    } catch (Throwable undeclared) {
      throw new IllegalStateException(undeclared);
    }
  }
}
