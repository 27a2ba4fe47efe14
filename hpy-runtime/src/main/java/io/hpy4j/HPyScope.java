package io.hpy4j;

import org.jspecify.annotations.Nullable;

/**
 * Destroys instances of extensions' types when it is closed, without waiting for the collector.
 *
 * <pre>
 * try (HPyScope scope = hpy.scope()) {
 *   HPyObject file = (HPyObject) module.call("open", path);
 *   return file.call("read");
 * }
 * </pre>
 *
 * <p>Later use of a destroyed instance raises ReferenceError, and so does a call on an instance
 * whose field still holds one. Only HPy4J implements this interface, and it may gain methods.
 *
 * @see HPyRuntime#scope
 * @see HPyRuntime#scopeOf
 */
public interface HPyScope extends AutoCloseable {
  /**
   * Leaves a value to the collector, with all that its fields and items hold when the scope closes.
   *
   * @return the value
   * @throws IllegalStateException if the scope or its runtime is closed
   */
  <T extends @Nullable Object> T keep(T value);

  /**
   * Runs {@code tp_finalize} of each instance, and then {@code tp_destroy} of each, newest first.
   * If a call into the runtime is in progress, on any thread, that waits until none is. An instance
   * with an open {@link HPyBuffer} waits until that is closed. Closing again does nothing.
   */
  @Override
  void close();
}
