package io.hpy4j.internal.interpreter;

import io.hpy4j.internal.call.MonitorFinder;
import io.hpy4j.internal.host.Host;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A host that runs Python code, and can tell where an operation would meet some. None of these
 * methods runs any itself. A <i>scalar</i> is None or an exact bool, int, float, str or bytes.
 */
public interface InterpreterHost extends Host {
  /** The methods of a list or a dict that use none of its parts, but to look up one key. */
  Set<String> PLAIN_METHODS =
      Set.of(
          "append",
          "clear",
          "get",
          "insert",
          "items",
          "keys",
          "pop",
          "popitem",
          "reverse",
          "setdefault",
          "values");

  /**
   * Whether each of the attributes that the type has or inherits is built in, an extension's, or a
   * scalar.
   *
   * @param attribute one more name, which need not be interned
   */
  boolean definesNatively(Object type, Use use, @Nullable String attribute);

  /**
   * What a list, a tuple, a dict or a slice holds, keys included; or null for any other object.
   * Scalars may be left out.
   */
  @Nullable Object @Nullable [] partsOf(Object container);

  /** Whether looking the key up may meet one whose {@code __eq__} is Python code. */
  boolean meetsPythonKey(Object dict, @Nullable Object key);

  /**
   * Whether the other methods here take the interpreter to answer about this type, container or
   * module. They are then asked only if another thread wants the lock, and on that thread.
   */
  default boolean isSlowToExamine(Object object) {
    return false;
  }

  /** Whether it is known to be a function or a bound method of an extension. */
  boolean isExtensionFunction(Object object);

  /** For a host that has the need: see {@link MonitorFinder}. */
  default @Nullable MonitorFinder monitorFinder(Supplier<List<Object>> objectsInUse) {
    return null;
  }

  boolean isExactModule(Object object);

  /** Whether asking an exact module for the attribute only looks into its dict. */
  boolean isPlainModule(Object object, String attribute);

  /** The exact list or dict of which it is known to be one of the {@link #PLAIN_METHODS}. */
  @Nullable Object containerOf(Object method);

  /** Whether it is known to be the built-in iterator of a list, a tuple or a dict. */
  boolean isPlainIterator(Object object);
}
