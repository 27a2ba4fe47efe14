package io.hpy4j.tests.threads;

import static io.hpy4j.tests.lifetime.Ledger.Entry.ARRIVED;
import static org.assertj.core.api.Assertions.assertThat;

import io.hpy4j.HPyException;
import io.hpy4j.HPyObject;
import io.hpy4j.HPyRuntime;
import io.hpy4j.internal.embed.RuntimeAccess;
import io.hpy4j.testing.ExtensionTest;
import io.hpy4j.testing.Headers;
import io.hpy4j.tests.lifetime.Await;
import io.hpy4j.tests.lifetime.Ledger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LockTest extends ExtensionTest {
  private static final List<String> MET = List.of("left", "met");

  private final Ledger meeting = new Ledger();
  private HPyObject threads;

  @BeforeEach
  void loadModule() {
    threads = load("threads");
  }

  private HPyObject threadsIn(HPyRuntime.Builder builder) {
    return open(builder).load(Headers.OURS.extension("threads"));
  }

  private <T> Future<T> arrivingFirst(Callable<T> call) {
    Future<T> future = Await.inThread(call);
    Await.until(() -> meeting.get(ARRIVED) == 1);
    return future;
  }

  @Test
  void oneThreadAtATimeRunsCEvenAcrossRuntimes() throws Exception {
    List<HPyObject> modules = List.of(threads, threads, threadsIn(builder()), threadsIn(builder()));
    long start = (Long) threads.call("count");

    List<Future<List<Object>>> workers =
        modules.stream()
            .map(
                module ->
                    Await.inThread(
                        () -> Stream.generate(() -> module.call("count")).limit(50).toList()))
            .toList();

    List<Object> counts = new ArrayList<>();
    for (Future<List<Object>> worker : workers) {
      counts.addAll(worker.get());
    }
    assertThat(counts)
        .containsExactlyInAnyOrderElementsOf(
            LongStream.rangeClosed(start + 1, start + 200).boxed().toList());
  }

  @Test
  void aSecondThreadWaitsUntilTheFirstCallEnds() throws Exception {
    HPyRuntime isolated = open(builder().isolated(true));
    HPyObject module = isolated.load(Headers.OURS.extension("threads"));
    Future<Object> first = arrivingFirst(() -> module.call("meet_with_lock", meeting.address));

    Future<Object> second = Await.inThread(() -> module.call("count"));
    Await.until(RuntimeAccess.engineOf(isolated).lock()::isWanted);

    assertThat(second).isNotDone();
    threads.call("meet_with_lock", meeting.address);
    assertThat(List.of(first.get(), second.get())).containsExactly(true, 1L);
  }

  @ParameterizedTest
  @EnumSource(Headers.class)
  void leavingPythonExecutionLetsAnotherThreadIn(Headers headers) throws Exception {
    HPyObject module = load("threads", headers);
    Future<Object> away = arrivingFirst(() -> module.call("meet_without_lock", meeting.address));

    assertThat(module.call("meet_with_lock", meeting.address)).isEqualTo(true);
    assertThat(away.get()).isEqualTo(MET);
  }

  @Test
  void leavingFromANestedCallReleasesEveryHoldAndGetsThemBack() throws Exception {
    Future<Object> away =
        arrivingFirst(
            () -> threads.call("call", threads.get("meet_without_lock"), meeting.address));

    assertThat(threads.call("meet_with_lock", meeting.address)).isEqualTo(true);
    assertThat(away.get()).isEqualTo(List.of(MET, meeting.address));
    assertThat(threads.call("count")).isInstanceOf(Long.class);
  }

  @Test
  void eachThreadKeepsItsOwnPendingError() throws Exception {
    Future<HPyException> away =
        arrivingFirst(
            () -> raised(() -> threads.call("meet_without_lock", meeting.address, "theirs")));

    assertThat(threads.call("count")).isInstanceOf(Long.class);
    assertThat(raised(() -> threads.call("meet_without_lock", meeting.address, "ours")))
        .hasMessage("ValueError: ours");
    assertThat(away.get()).hasMessage("ValueError: theirs");
  }

  @Test
  void theHandlesOfAThreadThatIsAwaySurviveTheGrowthOfTheTable() throws Exception {
    Future<Object> away = arrivingFirst(() -> threads.call("meet_without_lock", meeting.address));

    List<Object> arguments = new ArrayList<>(List.of(builtin("max")));
    arguments.addAll(Collections.nCopies(20_000, "text"));
    assertThat(threads.call("call", arguments.toArray())).isEqualTo(List.of("text", "text"));
    threads.call("meet_with_lock", meeting.address);

    assertThat(away.get()).isEqualTo(MET);
  }

  @Test
  void reenteringWithoutLeavingIsAnError() {
    assumeMistakesAreTolerated();

    assertThat(raised(() -> threads.call("reenter_without_leaving")))
        .hasMessageContainingAll("SystemError", "without leaving first");
  }

  @Test
  void reenteringWithAnotherStateIsAnErrorThatStillGetsEveryHoldBack() {
    assumeMistakesAreTolerated();

    assertThat(raised(() -> threads.call("call", threads.get("reenter_with_another_state"))))
        .hasMessageEndingWith("state did not come from HPy_LeavePythonExecution");
    assertThat(threads.call("count")).isInstanceOf(Long.class);
  }

  private Object descend(long depth) {
    Function<String, Object> deeper = label -> depth == 0 ? "bottom" : descend(depth - 1);
    List<?> pair = (List<?>) threads.call("call", deeper, "level " + depth);
    return pair.get(0) + " < " + pair.get(1);
  }

  @Test
  void javaAndCMayCallEachOtherAndEachLevelKeepsItsArguments() {
    assertThat(descend(2)).isEqualTo("bottom < level 0 < level 1 < level 2");
  }

  @Test
  void isolatedRuntimesRunInParallelWithEachOtherAndWithTheRest() throws Exception {
    HPyObject isolated = threadsIn(builder().isolated(true));

    for (HPyObject partner : List.of(threads, threadsIn(builder().isolated(true)))) {
      long place = new Ledger().address;
      Future<Object> other = Await.inThread(() -> partner.call("meet_with_lock", place));
      assertThat(isolated.call("meet_with_lock", place)).isEqualTo(true);
      assertThat(other.get()).isEqualTo(true);
    }
  }

  @Test
  void onlyIsolatedRuntimesHaveStaticDataOfTheirOwn() {
    long shared = (Long) threads.call("count");

    assertThat(threadsIn(builder().isolated(true)).call("count")).isEqualTo(1L);
    assertThat(threadsIn(builder().isolated(true)).call("count")).isEqualTo(1L);
    assertThat(threadsIn(builder()).call("count")).isEqualTo(shared + 1);
  }
}
