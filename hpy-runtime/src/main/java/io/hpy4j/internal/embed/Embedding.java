package io.hpy4j.internal.embed;

import io.hpy4j.internal.call.RuntimeLock;
import io.hpy4j.internal.core.Engine;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The host behind an {@code HPyRuntime}, as Java code sees it. Users get the Java host. The suite
 * puts an interpreter here, so that one test serves for every host.
 */
public interface Embedding {
  Engine newEngine(RuntimeLock lock);

  /** The Java value that stands for an object of the host. */
  @Nullable Object toJava(@Nullable Object object);

  /** The host's object behind a view, and anything else as it is. */
  default @Nullable Object fromJava(@Nullable Object value) {
    return value;
  }

  /** Gives a Java value, or throws an {@code HPyException}. */
  @Nullable Object importModule(String name);

  void register(String name, Map<String, ?> attributes);
}
