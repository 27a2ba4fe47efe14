package io.hpy4j.internal.jni;

import org.jspecify.annotations.Nullable;

/** Serves the requests made through one context. Here an exception becomes the pending error. */
final class RequestServer {
  /** Serves one kind of request, and throws nothing. */
  abstract static class Handler {
    abstract long serve(RequestServer server, @Address long arguments);

    static long argument(@Address long arguments, int position) {
      return RawWords.getLong(arguments + (long) position * Long.BYTES);
    }
  }

  private static final ApiFunction[] FUNCTIONS = ApiFunction.values();

  /** By code. Most are loaded at their first use. Races are harmless, since they have no state. */
  private static final @Nullable Handler[] HANDLERS =
      new Handler[Crossing.FIRST_FUNCTION + FUNCTIONS.length];

  private static final @Nullable Class<?> VIRTUAL_THREAD = findVirtualThread();

  static {
    HANDLERS[Crossing.FLUSH_JOURNAL] = new FlushJournal();
    HANDLERS[Crossing.READ_AHEAD] = new ReadAhead();
    // These clean up after a failure, when there may be no memory to load a class.
    for (ApiFunction function :
        new ApiFunction[] {
          ApiFunction.HPy_Close,
          ApiFunction.HPyErr_Occurred,
          ApiFunction.HPyErr_Clear,
          ApiFunction.HPyTracker_Close,
          ApiFunction.HPyListBuilder_Cancel,
          ApiFunction.HPyTupleBuilder_Cancel,
          ApiFunction.HPy_ReenterPythonExecution
        }) {
      load(function);
    }
  }

  final HPyContext context;
  final UpcallBoundary boundary;

  /** Of the C context. Set once, before anything is called with it. */
  @Address long address;

  RequestServer(HPyContext context, UpcallBoundary boundary) {
    this.context = context;
    this.boundary = boundary;
  }

  private static @Nullable Class<?> findVirtualThread() {
    try {
      return Runtime.version().feature() < 19
          ? null
          : Class.forName("java.lang.VirtualThread", false, null);
    } catch (ClassNotFoundException absent) {
      return null;
    }
  }

  @SuppressWarnings("EnumOrdinal") // The generator numbers the functions in the same order for C.
  private static Handler load(ApiFunction function) {
    Handler handler = (Handler) Upcalls.create(function);
    HANDLERS[Crossing.FIRST_FUNCTION + function.ordinal()] = handler;
    return handler;
  }

  private static Handler handler(int code) {
    Handler handler = HANDLERS[code];
    return handler != null ? handler : load(FUNCTIONS[code - Crossing.FIRST_FUNCTION]);
  }

  /**
   * Serves requests until the function returns, and gives the last word.
   *
   * @param expected those of the context that the function was given, if it was given one
   */
  static long finish(@Nullable RequestServer expected, long word) {
    if (!Crossing.isRequest(word)) {
      return word;
    }
    // The waiting C code belongs to this system thread, so a virtual thread must not move.
    return Thread.currentThread().getClass() == VIRTUAL_THREAD
        ? serveAllPinned(expected, word)
        : serveAll(expected, word);
  }

  /** Nothing may escape this loop, since the C code would wait for ever. */
  private static long serveAll(@Nullable RequestServer expected, long firstRequest) {
    long crossing = Crossing.addressIn(firstRequest);
    long word = firstRequest;
    do {
      long answer;
      try {
        long context = RawWords.getLong(crossing);
        RequestServer server =
            expected != null && expected.address == context ? expected : ofContext(context);
        answer = handler(Crossing.codeIn(word)).serve(server, argumentsIn(crossing));
      } catch (Throwable unreported) {
        word =
            Crossing.refuse(
                crossing,
                unreported instanceof StackOverflowError
                    ? RuntimeState.STACK_EXHAUSTED
                    : RuntimeState.OUT_OF_MEMORY);
        continue;
      }
      word = Crossing.resume(crossing, answer);
    } while (Crossing.isRequest(word));
    return word;
  }

  private static @Address long argumentsIn(@Address long crossing) {
    return crossing + Crossing.ARGUMENTS_WORD * Long.BYTES;
  }

  /** What a JNI upcall runs. */
  long serve(@Address long crossing, int code) {
    return handler(code).serve(this, argumentsIn(crossing));
  }

  private static native long serveAllPinned(@Nullable RequestServer expected, long firstRequest);

  private static native RequestServer ofContext(@Address long context);

  private static final class FlushJournal extends Handler {
    @Override
    long serve(RequestServer server, @Address long arguments) {
      try {
        server.boundary.flushJournal();
        return 1;
      } catch (Throwable thrown) {
        server.boundary.raise(thrown);
        return 0;
      }
    }
  }

  private static final class ReadAhead extends Handler {
    @Override
    long serve(RequestServer server, @Address long arguments) {
      try {
        return server.boundary.readAhead(
            (int) argument(arguments, 0),
            argument(arguments, 1),
            (int) argument(arguments, 2),
            (int) argument(arguments, 3));
      } catch (Throwable thrown) {
        server.boundary.raise(thrown);
        return Snapshot.FAILED;
      }
    }
  }
}
