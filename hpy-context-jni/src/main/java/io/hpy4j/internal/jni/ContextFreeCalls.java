package io.hpy4j.internal.jni;

import java.lang.annotation.Native;
import org.jspecify.annotations.Nullable;

/** Calls those functions of an extension that take no context. */
public final class ContextFreeCalls {
  @Native static final int GIVES_VERSION = 0;
  @Native static final int GIVES_POINTER = 1;
  @Native static final int TAKES_POINTER = 2;
  @Native static final int DESTROYS_CAPSULE = 3;
  @Native static final int TRAVERSES = 4;

  /** Added to one of those. */
  @Native static final int CATCHES_CRASHES = 1 << 8;

  private ContextFreeCalls() {}

  /** Calls {@code get_required_hpy_major_version_*} or its minor twin. */
  public static long version(@Address long function) {
    return Crossing.result(call(GIVES_VERSION, function, 0, 0, 0, 0));
  }

  /** Calls {@code HPyInitGlobalContext_*}, which only stores the pointer. */
  public static void initGlobalContext(@Address long function, @Address long context) {
    call(TAKES_POINTER, function, context, 0, 0, 0);
  }

  /** Calls {@code HPyInit_*} or {@code HPyABIInfo_*}, and gives the struct that it returns. */
  public static @Address long init(@Address long function) {
    return Crossing.result(call(GIVES_POINTER, function, 0, 0, 0, 0));
  }

  public static void destroy(
      Crash.@Nullable Listener listener, @Address long function, @Address long struct) {
    callWatched(listener, TAKES_POINTER, function, struct, 0, 0, 0);
  }

  public static void destroyCapsule(
      Crash.@Nullable Listener listener,
      @Address long function,
      @Address long name,
      @Address long pointer,
      @Address long context) {
    callWatched(listener, DESTROYS_CAPSULE, function, name, pointer, context, 0);
  }

  /**
   * Calls {@code tp_traverse}, and sets {@code marks[v - lowest]} for each field value v in range.
   */
  public static void markFields(
      Crash.@Nullable Listener listener,
      @Address long function,
      @Address long struct,
      long lowest,
      @Address long marks,
      int count) {
    callWatched(listener, TRAVERSES, function, struct, lowest, marks, count);
  }

  /** Without a listener, a crash ends the process. */
  private static void callWatched(
      Crash.@Nullable Listener listener,
      int shape,
      @Address long function,
      long a,
      long b,
      long c,
      long d) {
    long word = call(listener == null ? shape : shape | CATCHES_CRASHES, function, a, b, c, d);
    if (listener != null && Crossing.outcome(word) == Crossing.CRASHED) {
      listener.onCrash(Crash.behind(word), function);
    }
  }

  /** Some destructors close handles through a context that they have kept, as CPython allows. */
  private static long call(int shape, @Address long function, long a, long b, long c, long d) {
    long word =
        RequestServer.finish(null, start(shape, Crossing.IS_PORTABLE, function, a, b, c, d));
    if (word == Crossing.NO_CROSSING) {
      throw new OutOfMemoryError("cannot allocate a stack for an extension's code");
    }
    return word;
  }

  private static native long start(
      int shape, boolean isPortable, @Address long function, long a, long b, long c, long d);
}
