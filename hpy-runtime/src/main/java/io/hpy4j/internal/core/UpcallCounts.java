package io.hpy4j.internal.core;

import io.hpy4j.internal.jni.ApiFunction;
import java.util.Arrays;

/** How often C has called into Java. Guarded by the runtime's lock. */
public final class UpcallCounts {
  private final long[] byFunction = new long[ApiFunction.values().length];
  private long journalFlushes;

  @SuppressWarnings("EnumOrdinal") // An array is the cheapest counter.
  void count(ApiFunction function) {
    byFunction[function.ordinal()]++;
  }

  void countFlush() {
    journalFlushes++;
  }

  @SuppressWarnings("EnumOrdinal")
  public long of(ApiFunction function) {
    return byFunction[function.ordinal()];
  }

  public long total() {
    return Arrays.stream(byFunction).sum() + journalFlushes;
  }
}
