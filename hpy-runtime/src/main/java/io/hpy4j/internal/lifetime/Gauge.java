package io.hpy4j.internal.lifetime;

/** Follows one measure of the process's use of a resource, from its lowest since a collection. */
final class Gauge {
  private long lowest = Long.MAX_VALUE;
  private long latest;

  /** A reading of 0 says nothing. */
  void read(long value) {
    if (value != 0) {
      latest = value;
      lowest = Math.min(lowest, value);
    }
  }

  long lowest() {
    return Math.min(lowest, latest);
  }

  long latest() {
    return latest;
  }

  long growth() {
    return latest - lowest();
  }

  void restart() {
    lowest = latest == 0 ? Long.MAX_VALUE : latest;
  }
}
