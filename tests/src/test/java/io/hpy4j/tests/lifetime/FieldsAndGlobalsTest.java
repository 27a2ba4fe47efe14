package io.hpy4j.tests.lifetime;

import static io.hpy4j.tests.lifetime.Ledger.Entry.DESTROYED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hpy4j.HPyObject;
import io.hpy4j.HPyRuntime;
import io.hpy4j.Tuple;
import io.hpy4j.testing.ExtensionTest;
import io.hpy4j.testing.Headers;
import io.hpy4j.testing.Table;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class FieldsAndGlobalsTest extends ExtensionTest {
  private static final int MANY = 100;

  private final Ledger ledger = new Ledger();
  private HPyObject module;
  private HPyObject bag;

  @BeforeEach
  void makeBag() {
    module = load("lifetimes");
    bag = (HPyObject) module.call("Bag");
    module.call("take_traversals");
  }

  private HPyObject node() {
    return (HPyObject) module.call("Node", ledger.address);
  }

  /** Sweeps wait until the outermost call ends. */
  private void inOneCall(Runnable action) {
    bag.call("while_half_built", action);
  }

  private void appendNodes(HPyObject target) {
    for (long number = 0; number < MANY; number++) {
      HPyObject node = node();
      node.set("next", number);
      target.call("append", node);
    }
  }

  private List<Object> numbersInBag() {
    List<Object> numbers = new ArrayList<>();
    bag.forEach(node -> numbers.add(((HPyObject) node).get("next")));
    return numbers;
  }

  @Test
  void aFieldInMallocedMemoryMayMove() {
    appendNodes(bag);
    bag.call("reverse");
    node();

    ledger.collectUntil(DESTROYED, 1);

    assertThat(numbersInBag())
        .isEqualTo(LongStream.range(0, MANY).map(i -> MANY - 1 - i).boxed().toList());
    assertThat(ledger.get(DESTROYED)).isOne();
  }

  @Test
  void abandonedFieldsAreDroppedByTheSweep() {
    assumeMistakesAreTolerated();
    inOneCall(
        () -> {
          appendNodes(bag);
          bag.call("abandon_after", 2);
        });

    ledger.collectUntil(DESTROYED, MANY - 2);

    bag.call("append", node());
    assertThat(numbersInBag()).containsExactly(0L, 1L, null);
  }

  @Test
  void tpTraverseMayRunOnAZeroedStructButNeverOnAHalfBuiltOne() {
    assumeMistakesAreTolerated();
    inOneCall(
        () -> {
          appendNodes(bag);
          bag.call("abandon_after", 0);
        });

    assertThat(module.call("take_traversals")).isEqualTo(List.of(1L, 0L));
    ledger.collectUntil(DESTROYED, MANY);
  }

  @Test
  void anInstanceThatAwaitsItsSweepCanDieWithinTheCall() {
    assumeTrue(
        table != Table.DEBUG, "the debug context keeps each owner until it checks its fields");
    inOneCall(
        () -> {
          WeakReference<Object> awaiting = bagWithNodes();
          Await.collection(() -> awaiting.refersTo(null));
        });

    ledger.collectUntil(DESTROYED, MANY);
    assertThat(ledger.get(DESTROYED)).isEqualTo(MANY);
  }

  private WeakReference<Object> bagWithNodes() {
    HPyObject full = (HPyObject) module.call("Bag");
    appendNodes(full);
    return weakly(full);
  }

  @Test
  void aFieldKeepsTheIdentityOfItsValue() {
    Object list = builtin("list").invoke();
    bag.call("append", list);
    bag.call("append", (Object[]) null);

    assertThat(bag.getItem(0)).isSameAs(list);
    assertThat(bag.getItem(1)).isNull();
  }

  @Test
  void aFieldReadThroughAnotherOwnerIsAnError() {
    assumeMistakesAreTolerated();
    HPyObject owner = node();
    HPyObject other = node();
    owner.set("next", "own");
    other.set("next", "other's");

    assertThat(module.call("load_through", owner, owner)).isEqualTo("own");
    assertThat(raised(() -> module.call("load_through", owner, other)))
        .hasMessageStartingWith("SystemError: this HPyField was not stored on this");
  }

  @Test
  void aGlobalKeepsItsValueUntilItIsEmptied() {
    assertThat(module.call("recall")).isEqualTo("nothing");
    module.call("remember", node());
    node();

    ledger.collectUntil(DESTROYED, 1);
    assertThat(((HPyObject) module.call("recall")).get("next")).isNull();
    assertThat(ledger.get(DESTROYED)).isOne();

    module.call("remember");
    ledger.collectUntil(DESTROYED, 2);
    assertThat(module.call("recall")).isEqualTo("nothing");
  }

  @Test
  void loadingAModuleTwiceGivesTheSameModuleSoNoTwoShareGlobals() {
    module.call("remember", "first");

    assertThat((Object) load("lifetimes")).isSameAs(module);
    assertThat((Object) hpy.importModule("lifetimes")).isSameAs(module);
    assertThat(module.call("recall")).isEqualTo("first");
  }

  @Test
  void eachRuntimeHasItsOwnGlobals() {
    HPyRuntime second = open(builder());
    HPyObject twin = second.load(Headers.OURS.extension("lifetimes"));
    module.call("remember", "first");
    assertThat(twin.call("recall")).isEqualTo("nothing");

    twin.call("remember", "second");
    assertThat(twin.call("recall")).isEqualTo("second");
    second.close();

    assertThat(module.call("recall")).isEqualTo("first");
  }

  @Test
  void aTypeInAGlobalShowsItsNewName() {
    HPyObject lifetimes = load("lifetimes");
    HPyObject type = (HPyObject) builtin("type").invoke("Before", Tuple.of(), Map.of());
    lifetimes.call("remember", type);
    assertThat(lifetimes.call("recall_type_name")).isEqualTo("Before");

    type.set("__name__", "After");

    assertThat(lifetimes.call("recall_type_name")).isEqualTo("After");
  }
}
