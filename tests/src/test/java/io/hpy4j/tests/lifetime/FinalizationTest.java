package io.hpy4j.tests.lifetime;

import static io.hpy4j.tests.lifetime.Ledger.Entry.DESTROYED;
import static io.hpy4j.tests.lifetime.Ledger.Entry.FINALIZED;
import static org.assertj.core.api.Assertions.assertThat;

import io.hpy4j.HPyException;
import io.hpy4j.HPyObject;
import io.hpy4j.HPyRuntime;
import io.hpy4j.Tuple;
import io.hpy4j.internal.call.RuntimeLock;
import io.hpy4j.internal.embed.RuntimeAccess;
import io.hpy4j.internal.jni.Crossing;
import io.hpy4j.testing.ExtensionTest;
import io.hpy4j.testing.Headers;
import io.hpy4j.testing.HostKind;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@SuppressWarnings("ReachabilityFenceUsage") // After a failed assertion the object may go.
class FinalizationTest extends ExtensionTest {
  private final Ledger ledger = new Ledger();
  private HPyObject module;

  @BeforeEach
  void loadModule() {
    module = load("lifetimes");
  }

  private HPyObject make(String type) {
    return (HPyObject) module.call(type, ledger.address);
  }

  private HPyObject mortalWishing(Consumer<HPyObject> wish) {
    HPyObject mortal = make("Mortal");
    mortal.set("last_wish", wish);
    return mortal;
  }

  private HPyObject subclass(Object... bases) {
    return (HPyObject) builtin("type").invoke("Sub", Tuple.of(bases), Map.of());
  }

  private void insideACall(Runnable action) {
    ((HPyObject) module.call("Bag")).call("while_half_built", action);
  }

  @ParameterizedTest
  @EnumSource(Headers.class)
  void aDeadInstanceIsFinalizedAndThenDestroyedOnceByEachOfItsTypes(Headers headers) {
    module = load("lifetimes", headers);
    make("Mortal");
    make("Heir");
    subclass(module.get("Heir")).invoke(ledger.address);

    ledger.collectUntil(DESTROYED, 3);
    hpy.close();

    assertThat(ledger.entries()).isEqualTo(Ledger.endsOfMortals(3));
  }

  @Test
  void aFinalizerIsInheritedFromABaseThatDoesNotGiveTheLayout() {
    subclass(subclass(module.get("Node")), module.get("Mortal")).invoke(ledger.address);

    hpy.close();

    assertThat(ledger.get(FINALIZED)).isOne();
  }

  @Test
  void closingEndsTheLivingAndTheDeadOnce() {
    List<HPyObject> living = List.of(make("Mortal"), make("Heir"));
    module.call("make_and_drop", module.get("Mortal"), ledger.address, 500);
    System.gc();

    hpy.close();
    hpy.close();

    assertThat(ledger.entries()).isEqualTo(Ledger.endsOfMortals(502));
    Reference.reachabilityFence(living);
  }

  @Test
  void finalizersAndDestructorsWaitForTheLock() {
    HPyRuntime isolated = open(builder().isolated(true));
    RuntimeLock lock = RuntimeAccess.engineOf(isolated).lock();
    module = isolated.load(Headers.OURS.extension("lifetimes"));
    HPyObject capsules = isolated.load(Headers.OURS.extension("capsules"));
    List<Integer> holdsInFinalizer = new CopyOnWriteArrayList<>();
    @SuppressWarnings("ModifiedButNotUsed") // It keeps them alive until it is cleared.
    List<Object> doomed = new ArrayList<>();
    doomed.add(mortalWishing(self -> holdsInFinalizer.add(lock.holds())));
    doomed.add(make("Node"));
    doomed.add(capsules.call("make", ledger.address, "first", true));

    RuntimeAccess.engineOf(isolated)
        .calls()
        .runIfOpen(
            () -> {
              doomed.clear();
              Await.collection(lock::isWanted);
              assertThat(ledger.entries()).isEmpty();
            });

    ledger.collectUntil(DESTROYED, 3);
    // The wish is Python code, for which an interpreter's runtime releases the lock.
    assertThat(holdsInFinalizer)
        .singleElement()
        .matches(holds -> holds > 0 == (host == HostKind.JAVA));
  }

  private HPyObject mortalWithANode(Consumer<HPyObject> wish) {
    HPyObject mortal = mortalWishing(wish);
    mortal.set("next", make("Node"));
    return mortal;
  }

  @Test
  void aResurrectedInstanceIsWholeAndIsNotFinalizedAgain() {
    List<HPyObject> revived = new CopyOnWriteArrayList<>();
    mortalWithANode(revived::add);

    ledger.collectUntil(FINALIZED, 1);
    System.gc();
    assertThat(((HPyObject) revived.get(0).get("next")).get("next")).isNull();
    assertThat(ledger.entries()).isEqualTo(Map.of(FINALIZED, 1L));

    revived.clear();
    ledger.collectUntil(DESTROYED, 2);
    hpy.close();
    assertThat(ledger.get(FINALIZED)).isOne();
  }

  @Test
  void anErrorInAFinalizerIsReportedAndStopsNothing() {
    Consumer<HPyObject> failing =
        self -> {
          throw HPyException.of("ValueError", "too late");
        };
    mortalWishing(failing);
    ledger.collectUntil(DESTROYED, 1);
    List<HPyObject> living = List.of(mortalWishing(failing), make("Mortal"));

    hpy.close();

    assertThat(takeReports()).isEqualTo(Collections.nCopies(2, "unraisable ValueError: too late"));
    assertThat(ledger.entries()).isEqualTo(Ledger.endsOfMortals(3));
    Reference.reachabilityFence(living);
  }

  @Test
  void whatAFinalizerMakesDuringTheCloseIsEndedToo() {
    HPyObject living = mortalWishing(self -> mortalWishing(second -> make("Mortal")));

    hpy.close();

    assertThat(ledger.entries()).isEqualTo(Ledger.endsOfMortals(3));
    Reference.reachabilityFence(living);
  }

  @Test
  void aFinalizerMayCloseTheRuntime() {
    HPyObject living = make("Mortal");
    mortalWishing(self -> hpy.close());

    ledger.collectUntil(DESTROYED, 2);

    assertRefusedAsClosed(() -> living.get("next"));
    assertThat(ledger.entries()).isEqualTo(Ledger.endsOfMortals(2));
  }

  @Test
  void aThreadThatIsShortOfStackLeavesFinalizersToAnother() {
    assumeJavaHost("the lock held through a callback");
    // The lock is held, so only this allocation can take the dead from the queue.
    Runnable collectAndAllocate =
        () -> {
          System.gc();
          System.runFinalization();
          module.call("Bag");
        };

    insideACall(
        () -> {
          make("Mortal");
          whenStackIsBelow(Crossing.BYTES_TO_CALL, collectAndAllocate);
        });

    ledger.collectUntil(DESTROYED, 1);
    assertThat(ledger.entries()).isEqualTo(Ledger.endsOfMortals(1));
  }

  private static void whenStackIsBelow(long bytes, Runnable action) {
    if (Crossing.stackBytesLeft() < bytes) {
      action.run();
    } else {
      whenStackIsBelow(bytes, action);
    }
  }

  @Test
  void aStoreOverwritesTheFieldBeforeTheOldValueIsReleased() {
    HPyObject owner = make("Node");
    List<Object> seenByOldValue = new CopyOnWriteArrayList<>();
    owner.set("next", mortalWishing(self -> seenByOldValue.add(owner.get("next"))));

    owner.set("next", "new");

    ledger.collectUntil(FINALIZED, 1);
    assertThat(seenByOldValue).containsExactly("new");
  }
}
