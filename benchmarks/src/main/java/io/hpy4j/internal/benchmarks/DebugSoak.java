package io.hpy4j.internal.benchmarks;

import io.hpy4j.HPyObject;
import io.hpy4j.HPyRuntime;
import io.hpy4j.Mode;
import io.hpy4j.debug.LeakDetector;
import io.hpy4j.internal.debug.DebugSession;
import io.hpy4j.internal.embed.RuntimeAccess;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;

/**
 * Shows that the debug context's memory does not grow with the handles that it has seen. It decodes
 * a document until 100 million have been closed, and fails if its bookkeeping has grown.
 */
public final class DebugSoak {
  private static final long HANDLES = 100_000_000;
  private static final int REPORTS = 5;
  private static final long ALLOWED_GROWTH_MB = 8;

  private DebugSoak() {}

  /** The argument is the folder of the extensions. */
  public static void main(String[] arguments) throws IOException {
    String document = Documents.records(2000);
    try (HPyRuntime hpy = HPyRuntime.builder().mode(Mode.DEBUG).build();
        LeakDetector unused = LeakDetector.start(hpy)) {
      HPyObject ujson = hpy.load(Path.of(arguments[0], "ujson.hpy0.so"));
      DebugSession session = DebugSession.of(RuntimeAccess.engineOf(hpy));
      long firstHeap = 0;
      for (int report = 1; report <= REPORTS; report++) {
        while (session.newGeneration() < HANDLES / REPORTS * report) {
          ujson.call("loads", document);
        }
        long heap = Gauges.liveHeapKilobytes() >> 10;
        firstHeap = report == 1 ? heap : firstHeap;
        System.out.printf(
            Locale.ROOT,
            "%,d handles: %,d remembered, heap %d MB, process %d MB%n",
            session.newGeneration(),
            session.footprint(),
            heap,
            Gauges.residentKilobytes() >> 10);
        if (heap > firstHeap + ALLOWED_GROWTH_MB) {
          throw new IllegalStateException(
              "the heap has grown from " + firstHeap + " MB to " + heap + " MB");
        }
      }
    }
  }
}
