package io.hpy4j.testing;

import java.util.Arrays;
import java.util.List;

/** A host and a table to run a test on. */
record Setup(HostKind host, Table table) {
  /** GraalPy has no compiler on a stock JDK, so it usually gets one table and samples. */
  static final boolean IS_FULL_RUN = Boolean.getBoolean("suite.full");

  private static final String USUAL = IS_FULL_RUN ? ".*" : "JAVA.*|JYTHON.*|GRAALPY FAST";

  /** Those that match the pattern {@code -Dsuite.setups}, such as {@code JYTHON.*}. */
  static List<Setup> selected() {
    String wanted = System.getProperty("suite.setups", USUAL);
    return Arrays.stream(HostKind.values())
        .flatMap(host -> Arrays.stream(Table.values()).map(table -> new Setup(host, table)))
        .filter(setup -> (setup.host + " " + setup.table).matches(wanted))
        .toList();
  }
}
