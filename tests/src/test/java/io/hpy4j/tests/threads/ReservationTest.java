package io.hpy4j.tests.threads;

import static org.assertj.core.api.Assertions.assertThat;

import io.hpy4j.HPyObject;
import io.hpy4j.HPyRuntime;
import io.hpy4j.Tuple;
import io.hpy4j.internal.call.RuntimeLock;
import io.hpy4j.internal.embed.RuntimeAccess;
import io.hpy4j.testing.Headers;
import io.hpy4j.tests.lifetime.Await;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** A thread that takes the lock again and again gets it reserved, and must still share it. */
class ReservationTest {
  private static final int TURNS = 15_000;

  private final HPyRuntime hpy = HPyRuntime.builder().isolated(true).build();
  private final RuntimeLock lock = RuntimeAccess.engineOf(hpy).lock();
  private final HPyObject threads = hpy.load(Headers.OURS.extension("threads"));
  private final HPyObject count = (HPyObject) threads.get("count_quickly");

  @AfterEach
  void close() {
    hpy.close();
  }

  private void reserve() {
    for (int i = 0; i < TURNS; i++) {
      count.invoke();
    }
    assertThat(lock.isReserved()).isTrue();
  }

  @Test
  void anotherThreadGetsInWhileItsOwnerIsAwayOrDead() throws Exception {
    reserve();
    Await.inThread(Executors.callable(this::reserve)).get();

    assertThat(count.invoke()).isEqualTo(2L * TURNS + 1);
    assertThat(lock.isReserved()).isFalse();
  }

  @Test
  void anotherThreadWaitsWhileItsOwnerIsInside() throws Exception {
    reserve();
    List<Future<Object>> others = new ArrayList<>();
    Supplier<Object> inside =
        () -> {
          others.add(Await.inThread(count::invoke));
          Await.until(lock::isWanted);
          return count.invoke();
        };

    assertThat(((Tuple) threads.call("call", inside)).get(0)).isEqualTo(TURNS + 1L);
    assertThat(others.get(0).get()).isEqualTo(TURNS + 2L);
  }

  @Test
  void noCountIsLostOverManyRevocations() throws Exception {
    AtomicLong progress = new AtomicLong();
    AtomicBoolean isOver = new AtomicBoolean();
    Future<Long> reservedTurns =
        Await.inThread(
            () -> {
              long reserved = 0;
              for (; !isOver.get(); progress.lazySet(progress.get() + 1)) {
                reserved += lock.isReserved() ? 1 : 0;
                count.invoke();
              }
              return reserved;
            });
    int intrusions = 200;
    for (int i = 0; i < intrusions; i++) {
      long awaited = progress.get() + TURNS;
      Await.until(() -> progress.get() >= awaited);
      count.invoke();
    }
    isOver.set(true);

    assertThat(reservedTurns.get()).isPositive();
    assertThat(count.invoke()).isEqualTo(progress.get() + intrusions + 1);
  }
}
