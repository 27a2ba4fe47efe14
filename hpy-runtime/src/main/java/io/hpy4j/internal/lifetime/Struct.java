package io.hpy4j.internal.lifetime;

import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.CMemory;
import io.hpy4j.internal.jni.ContextFreeCalls;

/** The C struct of one instance. */
public final class Struct extends Remains {
  private final long[] destructors;

  /** Read without the lock by other runtimes, which an instance may be passed to. */
  private volatile @Address long address;

  /** The destructors are the {@code tp_destroy} of the type and of each base, in that order. */
  public Struct(Object owner, Reclaimer reclaimer, int size, long[] destructors) {
    super(owner, reclaimer, size);
    this.destructors = destructors;
    address = CMemory.allocate(size);
  }

  /** Zero once destroyed. */
  public @Address long address() {
    return address;
  }

  @Override
  protected void destroy() {
    long struct = address;
    address = 0;
    for (long destructor : destructors) {
      ContextFreeCalls.destroy(destructor, struct);
    }
    CMemory.free(struct);
  }
}
