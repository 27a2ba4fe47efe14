package io.hpy4j.internal.jni;

import java.lang.annotation.Native;
import org.jspecify.annotations.Nullable;

/** One {@code HPyContext} in C memory, whose upcalls reach a Java context. Guarded by the lock. */
public final class NativeContext {
  /** The C functions that a context can hold. */
  public enum Table {
    /** The plain table with JNI upcalls, which is the reference for all the others. */
    REFERENCE,
    /** One upcall for each function. */
    PLAIN,
    FAST,
    /** The plain table, which also notes the site of each call for {@link CallSites}. */
    DEBUG
  }

  /** How far before the context C notes the site of each call of the debug table. */
  @Native static final int SITE_BEFORE = Long.BYTES;

  private final RuntimeState state;
  private final RequestServer server;
  private final @Address long address;
  private final boolean isPortable;

  /** C keeps the Java context reachable until {@link #free}. */
  public NativeContext(
      RuntimeState state, Table table, HPyContext context, UpcallBoundary boundary) {
    this.state = state;
    isPortable = Crossing.IS_PORTABLE || table == Table.REFERENCE;
    server = new RequestServer(context, boundary);
    address = create(state.address(), table == Table.FAST, table == Table.DEBUG, server);
    server.address = address;
    if (address == 0) {
      throw new OutOfMemoryError("cannot allocate an HPyContext");
    }
  }

  public @Address long address() {
    return address;
  }

  /** The {@linkplain CallSites site} of the debug table's latest call. */
  public int site() {
    return RawWords.getInt(address - SITE_BEFORE);
  }

  long options(Signature signature) {
    return signature.value() | (isPortable ? Downcall.IS_PORTABLE : 0);
  }

  /** Given the word from {@link Downcall#start}, serves the function until it returns. */
  public long serve(long word) {
    return RequestServer.finish(server, word);
  }

  /**
   * Calls a function of an extension with this context and up to four more words, and closes no
   * handle. If it cannot, an error is pending. The epoch advances when the function returns.
   */
  public long call(Signature signature, @Address long function, long a, long b, long c, long d) {
    return call(null, signature, function, a, b, c, d);
  }

  /** With a listener, a crash ends the function with its value for failure, and no error. */
  public long call(
      Crash.@Nullable Listener listener,
      Signature signature,
      @Address long function,
      long a,
      long b,
      long c,
      long d) {
    long options = options(signature) | (listener != null ? Downcall.CATCHES_CRASHES : 0);
    long word = serve(Downcall.start(address, options, function, a, b, c, d));
    long result = Crossing.result(word);
    int outcome = Crossing.outcome(word);
    if (listener != null && outcome == Crossing.CRASHED) {
      listener.onCrash(Crash.behind(word), function);
    } else if (outcome != 0) {
      state.setError(
          outcome == Crossing.NO_STACK ? RuntimeState.STACK_EXHAUSTED : RuntimeState.OUT_OF_MEMORY);
    }
    return result;
  }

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
      @Address long state, boolean fast, boolean debug, RequestServer server);

  private static native void destroy(@Address long context);
}
