package io.hpy4j.internal.call;

import io.hpy4j.internal.jni.ApiFunction;
import java.util.Arrays;

/** How often C has called into Java. Guarded by the runtime's lock. */
public final class UpcallCounts {
  private final long[] byFunction = new long[ApiFunction.values().length];
  private long journalFlushes;
  private long snapshots;

  @SuppressWarnings("EnumOrdinal") // An array is the cheapest counter.
  void count(ApiFunction function) {
    byFunction[function.ordinal()]++;
  }

  void countFlush() {
    journalFlushes++;
  }

  void countSnapshot() {
    snapshots++;
  }

  /** How often C has asked Java to read ahead. */
  public long snapshots() {
    return snapshots;
  }

  @SuppressWarnings("EnumOrdinal")
  public long of(ApiFunction function) {
    return byFunction[function.ordinal()];
  }

  public long total() {
    return Arrays.stream(byFunction).sum() + journalFlushes + snapshots;
  }
}
