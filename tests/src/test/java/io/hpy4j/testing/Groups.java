package io.hpy4j.testing;

/** The tags by which the pom shares the tests among its JVMs. A test with none runs once. */
public final class Groups {
  /** Runs on each {@link Setup}: always on the Java host, and on the interpreters in a full run. */
  public static final String EACH_HOST = "each-host";

  /** Runs on the interpreters in every run. It is for a test that has {@link #EACH_HOST} too. */
  public static final String SAMPLE = "sample";

  /** Runs only in a full run, since it takes long or starts an interpreter of its own. */
  public static final String SLOW = "slow";

  /** Judges the tests of the Java host, and so runs after them. */
  public static final String LAST = "last";

  private Groups() {}
}
