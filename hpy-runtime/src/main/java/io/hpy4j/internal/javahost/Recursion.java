package io.hpy4j.internal.javahost;

import io.hpy4j.internal.jni.Constant;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.function.Supplier;

/** Bounds the depth of operations on nested containers, for each thread. */
final class Recursion {
  private static final int LIMIT = 1000;

  // Only the JDK's classes are kept in a thread, so that it does not pin this class loader.
  private static final ThreadLocal<int[]> DEPTH = ThreadLocal.withInitial(() -> new int[1]);
  private static final ThreadLocal<Set<Object>> IN_REPR =
      ThreadLocal.withInitial(() -> Collections.newSetFromMap(new IdentityHashMap<>()));

  private Recursion() {}

  /** Unless this throws, {@link #leave} must follow. */
  static void enter(String where) {
    int[] depth = DEPTH.get();
    if (depth[0] >= LIMIT) {
      throw Errors.raise(Constant.RecursionError, "maximum recursion depth exceeded" + where);
    }
    depth[0]++;
  }

  static void leave() {
    DEPTH.get()[0]--;
  }

  /** The containers, by identity, whose repr this thread is making. */
  static Set<Object> reprsUnderWay() {
    return IN_REPR.get();
  }

  /** Gives the placeholder if the container's repr is already under way. */
  static String repr(Object container, String placeholder, Supplier<String> repr) {
    Set<Object> underWay = reprsUnderWay();
    if (!underWay.add(container)) {
      return placeholder;
    }
    try {
      return repr.get();
    } finally {
      underWay.remove(container);
    }
  }
}
