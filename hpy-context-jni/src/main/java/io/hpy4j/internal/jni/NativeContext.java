package io.hpy4j.internal.jni;

import org.jspecify.annotations.Nullable;

/** One {@code HPyContext} in C memory, whose upcalls reach a Java context. Guarded by the lock. */
public final class NativeContext {
  /** The C functions that a context can hold. */
  public enum Table {
    /** One upcall for each function. */
    PLAIN,
    FAST,
    /** The plain table, which also notes the site of each call for {@link CallSites}. */
    DEBUG
  }

  private final @Address long address;

  /** C keeps the Java context reachable until {@link #free}. */
  public NativeContext(
      RuntimeState state, Table table, HPyContext context, UpcallBoundary boundary) {
    address =
        create(
            state.address(),
            table == Table.FAST,
            table == Table.DEBUG,
            new Upcalls(context, boundary));
    if (address == 0) {
      throw new OutOfMemoryError("cannot allocate an HPyContext");
    }
  }

  public @Address long address() {
    return address;
  }

  /**
   * Calls a function of an extension with this context and up to four more words. With too little
   * stack left it calls nothing, and sets {@link RuntimeState#STACK_EXHAUSTED}. The epoch advances
   * when the function returns.
   */
  public long call(Signature signature, @Address long function, long a, long b, long c, long d) {
    return call(address, signature.value(), function, a, b, c, d);
  }

  private static native long call(
      @Address long context, int signature, @Address long function, long a, long b, long c, long d);

  /** A call of the debug table from a thread that the JVM does not know, which could not upcall. */
  public record ForeignUse(ApiFunction function, int site) {}

  /** The first such use since the last time that this was asked, or null. */
  @SuppressWarnings("EnumOrdinal") // The generator numbers the functions in the same order for C.
  public @Nullable ForeignUse takeForeignUse() {
    long use = takeForeignUse(address);
    return use == 0
        ? null
        : new ForeignUse(ApiFunction.values()[(int) (use >>> 32) - 1], (int) use);
  }

  private static native long takeForeignUse(@Address long context);

  public void free() {
    destroy(address);
  }

  private static native @Address long create(
      @Address long state, boolean fast, boolean debug, Upcalls upcalls);

  private static native void destroy(@Address long context);
}
