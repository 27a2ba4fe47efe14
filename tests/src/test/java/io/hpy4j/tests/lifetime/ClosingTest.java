package io.hpy4j.tests.lifetime;

import static io.hpy4j.tests.lifetime.Ledger.Entry.ARRIVED;
import static org.assertj.core.api.Assertions.assertThat;

import io.hpy4j.HPyException;
import io.hpy4j.HPyObject;
import io.hpy4j.Operator;
import io.hpy4j.testing.ExtensionTest;
import io.hpy4j.testing.Headers;
import io.hpy4j.testing.HostKind;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

@SuppressWarnings("ReachabilityFenceUsage") // After a failed assertion the object may go.
class ClosingTest extends ExtensionTest {
  private final Ledger ledger = new Ledger();

  private HPyObject mortal() {
    return (HPyObject) load("lifetimes").call("Mortal", ledger.address);
  }

  @Test
  void everyLaterUseThrows() {
    HPyObject module = load("lifetimes");
    HPyObject mortal = mortal();
    HPyObject vector = (HPyObject) load("vectors").call("unit_x");

    hpy.close();

    assertThat(
            List.<Runnable>of(
                () -> module.call("recall"),
                () -> module.call("Bag"),
                () -> mortal.get("next"),
                () -> mortal.set("next", 1),
                vector::length,
                () -> assertThat(vector.toString()).isNotNull(),
                () -> vector.apply(Operator.NEGATIVE),
                () -> load("lifetimes"),
                () -> hpy.importModule("builtins")))
        .allSatisfy(use -> assertRefusedAsClosed(use::run));
  }

  @Test
  void aClosedRuntimeLetsGoOfItsGlobals() {
    HPyObject module = load("lifetimes");
    List<Object> holder = new ArrayList<>(List.of(module.call("Bag")));
    WeakReference<Object> value = weakly(holder.get(0));
    module.call("remember", holder.remove(0));
    System.gc();
    assertThat(value.refersTo(null)).isFalse();

    hpy.close();

    Await.collection(() -> value.refersTo(null));
    Reference.reachabilityFence(module);
  }

  @Test
  void aCloseFromACallbackTakesEffectWhenTheCallEnds() {
    HPyObject mortal = mortal();
    Function<Object, Object> closing =
        argument -> {
          hpy.close();
          mortal.set("next", "still usable");
          assertThat(ledger.entries()).isEmpty();
          return mortal.get("next");
        };

    assertThat(load("threads").call("call", closing, 1L)).isEqualTo(List.of("still usable", 1L));

    assertThat(ledger.entries()).isEqualTo(Ledger.endsOfMortals(1));
    assertRefusedAsClosed(() -> mortal.get("next"));
  }

  @Test
  void aCloseDuringAnotherThreadsCallRefusesNewCallsAndLetsThatOneFinish() throws Exception {
    HPyObject mortal = mortal();
    HPyObject threads = load("threads");
    Ledger meeting = new Ledger();
    Future<Object> call = Await.inThread(() -> threads.call("meet_without_lock", meeting.address));
    Await.until(() -> meeting.get(ARRIVED) == 1);

    hpy.close();

    assertRefusedAsClosed(() -> mortal.get("next"));
    assertThat(ledger.entries()).isEmpty();
    open(builder()).load(Headers.OURS.extension("threads")).call("meet_with_lock", meeting.address);
    assertThat(call.get()).isEqualTo(List.of("left", "met"));
    assertThat(ledger.entries()).isEqualTo(Ledger.endsOfMortals(1));
    Reference.reachabilityFence(mortal);
  }

  @Test
  void whatDiesWhileACloseWaitsForACallIsStillFinalized() throws Exception {
    List<HPyObject> doomed = new ArrayList<>(Stream.generate(this::mortal).limit(20).toList());
    WeakReference<Object> first = weakly(doomed.get(0));
    HPyObject threads = load("threads");
    Ledger meeting = new Ledger();
    Future<Object> call = Await.inThread(() -> threads.call("meet_without_lock", meeting.address));
    Await.until(() -> meeting.get(ARRIVED) == 1);
    hpy.close();

    doomed.clear();
    Await.collection(() -> first.refersTo(null));
    System.runFinalization();
    open(builder()).load(Headers.OURS.extension("threads")).call("meet_with_lock", meeting.address);
    call.get();

    assertThat(ledger.entries()).isEqualTo(Ledger.endsOfMortals(20));
  }

  @Test
  void noOtherThreadGetsInWhileALastFinalizerHasReleasedTheLock() throws Exception {
    HPyObject threads = load("threads");
    HPyObject otherThreads = open(builder()).load(Headers.OURS.extension("threads"));
    Ledger meeting = new Ledger();
    HPyObject mortal = mortal();
    mortal.set(
        "last_wish", (Consumer<Object>) self -> threads.call("meet_without_lock", meeting.address));
    Future<Object> closing = Await.inThread(Executors.callable(hpy::close));
    Await.until(() -> meeting.get(ARRIVED) == 1);

    Runnable intruder = () -> threads.call("count");
    HPyException refusal = raised(() -> otherThreads.call("call", intruder));
    otherThreads.call("meet_with_lock", meeting.address);
    closing.get();

    assertThat(refusal).hasMessageEndingWith("the HPy runtime is closed");
    if (host == HostKind.JAVA) {
      assertThat(refusal).hasCauseInstanceOf(IllegalStateException.class);
    }
    Reference.reachabilityFence(mortal);
  }

  @Test
  void anInstanceOfAClosedRuntimeHasNoStructForAnother() {
    assumeMistakesAreTolerated();
    HPyObject mortal = mortal();
    HPyObject other = open(builder()).load(Headers.OURS.extension("lifetimes"));
    HPyObject node = (HPyObject) other.call("Node", ledger.address);
    hpy.close();

    assertThat(raised(() -> other.call("load_through", node, mortal)))
        .hasMessageContaining("belongs to a runtime that is closed");
  }
}
