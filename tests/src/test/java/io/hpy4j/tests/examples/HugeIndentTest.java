package io.hpy4j.tests.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hpy4j.internal.cli.Main;
import io.hpy4j.testing.Headers;
import io.hpy4j.testing.Processes;
import io.hpy4j.testing.Processes.Outcome;
import java.util.List;
import org.junit.jupiter.api.Test;

class HugeIndentTest {
  /** The cap of 1 GB makes a relapse a MemoryError, and spares the machine. */
  @Test
  void ujsonRefusesItBeforeItAllocates() {
    assumeTrue(System.getenv("ASAN_OPTIONS") == null, "ASan's own memory is above any cap");
    String ujson = Headers.OURS.extension("ujson").toString();
    ProcessBuilder call =
        Processes.java(
            List.of("-Xmx64m", "-XX:+UseSerialGC"),
            Main.class,
            "call",
            ujson,
            "dumps",
            "[[[[1]]]]",
            "indent=" + (1 << 30));
    call.command().addAll(0, List.of("sh", "-c", "ulimit -d 1048576 && exec \"$@\"", "sh"));

    assertThat(Processes.run(Processes.withoutOurVariables(call)))
        .isEqualTo(new Outcome(1, "", "ValueError: indent must be at most 1000\n"));
  }
}
