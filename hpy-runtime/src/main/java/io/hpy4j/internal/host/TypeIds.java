package io.hpy4j.internal.host;

import io.hpy4j.internal.jni.Kind;
import java.util.concurrent.atomic.AtomicLong;

/** Hands out the numbers of {@link Host#typeId}, for all hosts in the process. */
public final class TypeIds {
  private static final AtomicLong NEXT = new AtomicLong(Kind.FIRST_FREE_TYPE_ID);

  private TypeIds() {}

  /** Zero, which promises nothing, once the numbers have run out. */
  public static int next() {
    long id = NEXT.getAndIncrement();
    return id <= Integer.MAX_VALUE ? (int) id : 0;
  }
}
