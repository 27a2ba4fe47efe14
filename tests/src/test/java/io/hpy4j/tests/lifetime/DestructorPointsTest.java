package io.hpy4j.tests.lifetime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hpy4j.HPyObject;
import io.hpy4j.testing.ExtensionTest;
import io.hpy4j.testing.Headers;
import io.hpy4j.testing.Table;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Destructors run only where an extension can expect them. */
class DestructorPointsTest extends ExtensionTest {
  private static final int NOTHING = 0;

  private HPyObject module;

  @BeforeEach
  void loadModule() {
    // The counts are static data.
    module = open(builder().isolated(true)).load(Headers.OURS.extension("owners"));
  }

  private long count(String name) {
    return (Long) module.call(name);
  }

  @Test
  void whatNeverLeftCIsDestroyedWithItsLastHandle() {
    assumeTrue(table != Table.DEBUG, "reports show the objects of closed handles");
    Object kept = builtin("list").invoke();

    assertThat(module.call("close_in_turn", module.get("Owner"), kept, NOTHING))
        .isEqualTo(List.of(0L, 0L, 1L, 2L));
  }

  @Test
  void noneRunsInsideAnAllocationOrACallback() {
    for (int i = 0; i < 50; i++) {
      module.call("Owner", NOTHING);
      module.call("capsule", NOTHING);
    }
    Runnable collectAndAllocate =
        () -> {
          for (int round = 0; round < 3; round++) {
            System.gc();
            LockSupport.parkNanos(10_000_000);
            for (int i = 0; i < 300; i++) {
              module.call("Owner", NOTHING);
            }
          }
        };

    module.call("call_while_locked", collectAndAllocate);

    assertThat(count("count_unexpected")).isZero();
    Await.collection(() -> count("count_alive") == 0);
  }

  @Test
  void theDeadOfEarlierCallsWaitEvenWhenALongCallCausesACollection() {
    assumeTrue(table == Table.FAST, "it takes 200 MB");
    for (int i = 0; i < 50; i++) {
      module.call("Owner", NOTHING);
    }

    module.call("keep_while_locked", module.get("Owner"), 200);

    assertThat(count("count_unexpected")).isZero();
  }

  @Test
  void aDestructorMayUseAContextThatItHasKept() {
    assumeMistakesAreTolerated();
    HPyObject entries = open(builder().isolated(true)).load(Headers.OURS.extension("entries"));
    entries.call("closer_of", "text");

    Await.collection(() -> entries.call("take_notes").equals("1"));
  }
}
