package io.hpy4j.testing;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.provider.Arguments;

/** The hosts and tables that this JVM runs its tests on. */
public final class Setup {
  /** For a {@code MethodSource} of a host and a table. It may give none. */
  public static final String EACH = "io.hpy4j.testing.Setup#each";

  /** The same, with the fast table alone on an interpreter. */
  public static final String EACH_WORTH_A_PROCESS = "io.hpy4j.testing.Setup#eachWorthAProcess";

  /** An interpreter's heap makes every collection slow, so the pom gives each host its own JVMs. */
  public static final HostKind HOST = HostKind.valueOf(System.getProperty("suite.host", "JAVA"));

  private static final boolean IS_FULL_RUN = Boolean.getBoolean("suite.full");

  static final boolean WANTS_EVERY_CASE = Boolean.getBoolean("suite.everyCase");

  private Setup() {}

  static List<Arguments> each() {
    return IS_FULL_RUN ? selected(".*") : eachWorthAProcess();
  }

  static List<Arguments> eachWorthAProcess() {
    return selected("JAVA .*|.* FAST");
  }

  /** The user may choose with a pattern, such as {@code -Dsuite.setups='JYTHON.*'}. */
  private static List<Arguments> selected(String usual) {
    return Arrays.stream(Table.values())
        .filter(table -> (HOST + " " + table).matches(System.getProperty("suite.setups", usual)))
        .map(table -> Arguments.of(HOST, table))
        .toList();
  }
}
