package io.hpy4j.internal.jni;

/** One {@code HPyContext} in C memory, whose upcalls reach a Java context. Guarded by the lock. */
public final class NativeContext {
  private final @Address long address;

  /** C keeps the Java context reachable until {@link #free}. */
  public NativeContext(
      RuntimeState state, boolean fast, HPyContext context, UpcallBoundary boundary) {
    address = create(state.address(), fast, new Upcalls(context, boundary));
    if (address == 0) {
      throw new OutOfMemoryError("cannot allocate an HPyContext");
    }
  }

  public @Address long address() {
    return address;
  }

  /**
   * Calls a function of an extension with this context and up to four more words. With too little
   * stack left it calls nothing, and sets {@link RuntimeState#STACK_EXHAUSTED}.
   */
  public long call(Signature signature, @Address long function, long a, long b, long c, long d) {
    return call(address, signature.value(), function, a, b, c, d);
  }

  private static native long call(
      @Address long context, int signature, @Address long function, long a, long b, long c, long d);

  public void free() {
    destroy(address);
  }

  private static native @Address long create(@Address long state, boolean fast, Upcalls upcalls);

  private static native void destroy(@Address long context);
}
