package io.hpy4j.tests.lifetime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hpy4j.HPyObject;
import io.hpy4j.HPyRuntime;
import io.hpy4j.testing.Groups;
import io.hpy4j.testing.Headers;
import io.hpy4j.testing.HostKind;
import io.hpy4j.testing.Processes;
import io.hpy4j.testing.Setup;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What dead objects own starts a collection. Each host needs a process of its own. */
class ResourcesTest {
  private static final int MEMORY = 1;
  private static final int MAPPING = 2;
  private static final int FILE = 3;

  private static void run(Class<?> main, String heap, String host, String library) {
    assumeTrue(System.getenv("ASAN_OPTIONS") == null, "ASan keeps freed memory");
    ProcessBuilder command =
        Processes.java(
            List.of("-Xmx" + heap, "-Xmn64m"),
            main,
            host,
            Headers.OURS.extension(library).toString());
    command.command().addAll(0, List.of("sh", "-c", "ulimit -n 1024 && exec \"$@\"", "sh"));
    Processes.Outcome outcome = Processes.run(command);
    assertThat(outcome.status()).as(outcome.err()).isZero();
  }

  @Test
  @Tag(Groups.EACH_HOST)
  void memoryAndDescriptorsStayBounded() {
    run(Owners.class, "600m", Setup.HOST.name(), "owners");
  }

  @Test
  void soDoesTheTextThatOneLongCallBorrows() {
    // On a busy machine G1 grows its heap as far as it may, and that is not what is measured here.
    run(LongLoop.class, "128m", "JAVA", "borrowing");
  }

  static final class Owners {
    public static void main(String[] arguments) throws IOException {
      HostKind host = HostKind.valueOf(arguments[0]);
      try (HPyRuntime hpy = host.build(HPyRuntime.builder())) {
        HPyObject module = hpy.load(Path.of(arguments[1]));
        for (int resource : List.of(MEMORY, MAPPING, FILE)) {
          int count = resource == FILE ? 1500 : 800;
          long limit = resource == FILE ? 1000 : 400;
          for (String way : List.of("Owner", "capsule", "drop_in_lists")) {
            if (way.equals("drop_in_lists")) {
              module.call(way, module.get("Owner"), resource, count);
            } else {
              IntStream.range(0, count).forEach(unused -> module.call(way, resource));
            }
            assertThat((Long) module.call("take_most_alive"))
                .as("%s of %d", way, resource)
                .isLessThan(limit);
            Await.collection(() -> module.call("count_alive").equals(0L));
            module.call("take_most_alive");
          }
          if (resource == MEMORY && host == HostKind.JAVA) {
            IntStream.range(0, 1000).forEach(unused -> module.call("Large"));
            assertThat(Processes.peakResidentBytes()).isLessThan(500_000_000);
          }
        }
        assertThat(module.call("count_unexpected")).isEqualTo(0L);
      }
      System.exit(0);
    }
  }

  static final class LongLoop {
    public static void main(String[] arguments) throws IOException {
      try (HPyRuntime hpy = HPyRuntime.create()) {
        HPyObject module = hpy.load(Path.of(arguments[1]));
        module.call("borrow_for_long", module.call("numbered", 1000, 1000), 1000);
        module.call("borrow_for_long", module.call("numbered", 10, 1_000_000), 100);
      }
      assertThat(Processes.peakResidentBytes()).isLessThan(400_000_000);
    }
  }
}
