package example;

import io.hpy4j.HPyRuntime;

/** The extension's module, as Java sees it. HPy4J implements both interfaces. */
public interface Averages {
  static Averages in(HPyRuntime hpy) {
    return hpy.importModule("averages").as(Averages.class);
  }

  /** Calls the type {@code Window}. */
  Window newWindow(long size);

  /** The last few numbers of a series. */
  interface Window {
    /** Adds a number, and gives the new average. */
    double add(double number);

    long getSize();
  }
}
