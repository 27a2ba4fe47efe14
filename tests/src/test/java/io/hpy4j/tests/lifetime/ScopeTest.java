package io.hpy4j.tests.lifetime;

import static io.hpy4j.tests.lifetime.Ledger.Entry.CONTEXT;
import static io.hpy4j.tests.lifetime.Ledger.Entry.DESTROYED;
import static io.hpy4j.tests.lifetime.Ledger.Entry.FINALIZED;
import static io.hpy4j.tests.lifetime.Ledger.Entry.OUT_OF_ORDER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hpy4j.HPyBuffer;
import io.hpy4j.HPyException;
import io.hpy4j.HPyObject;
import io.hpy4j.HPyRuntime;
import io.hpy4j.HPyScope;
import io.hpy4j.testing.Headers;
import io.hpy4j.testing.Table;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.LongSupplier;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Destroying instances on time. An abandoned call leaks handles, so this is no ExtensionTest. */
@ParameterizedClass
@EnumSource(Table.class)
class ScopeTest {
  private static final String GONE =
      "ReferenceError: this 'scoped.Block' object has been destroyed";

  interface Block {
    long number();
  }

  @Parameter Table table;

  private final Ledger ledger = new Ledger();
  private HPyRuntime hpy;
  private HPyObject module;

  @BeforeEach
  void open() {
    hpy = table.builder().build();
    module = hpy.load(Headers.OURS.extension("scoped"));
  }

  @AfterEach
  void close() {
    hpy.close();
  }

  private HPyObject block(long number) {
    return (HPyObject) module.call("Block", ledger.address, number);
  }

  private HPyObject holderOf(Object held) {
    return (HPyObject) module.call("Block", ledger.address, 0, held);
  }

  private static void assertRaises(String message, ThrowingCallable use) {
    assertThatThrownBy(use).isInstanceOf(HPyException.class).hasMessage(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Block", "Large", "Finalized"})
  void anInstanceIsDestroyedOnceAndThenRefused(String type) {
    HPyObject block = (HPyObject) module.call(type, ledger.address, 7);
    try (HPyScope scope = hpy.scopeOf(block)) {
      assertThat(block.call("number")).isEqualTo(7L);
      assertThat(ledger.get(DESTROYED)).isZero();
    }

    assertThat(ledger.get(DESTROYED)).isOne();
    String gone = GONE.replace("Block", type);
    assertRaises(gone, () -> block.call("number"));
    assertRaises(gone, () -> block.get("held"));
    assertRaises(gone, block::buffer);
    assertRaises(gone, () -> module.call("same", block));
    hpy.scopeOf(block).close();
    hpy.close();
    assertThat(ledger.get(DESTROYED)).isOne();
    assertThat(ledger.get(FINALIZED)).isEqualTo(type.equals("Finalized") ? 1 : 0);
  }

  @Test
  void aScopeFinalizesAllAndThenDestroysTheNewestFirst() {
    Object older = block(1);
    List<Object> made;
    try (HPyScope scope = hpy.scope()) {
      Object first = module.call("Finalized", ledger.address, 2);
      made = List.of(first, module.call("Finalized", ledger.address, 3, first));
    }

    assertThat(ledger.entries()).isEqualTo(Map.of(FINALIZED, 2L, DESTROYED, 2L, CONTEXT, 2L));
    assertThat(ledger.get(OUT_OF_ORDER)).isZero();
    assertThat(((HPyObject) older).call("number")).isEqualTo(1L);
    made.forEach(
        each -> assertRaises(GONE.replace("Block", "Finalized"), () -> module.call("same", each)));
  }

  @Test
  void aScopeHasWhatCMadeByItself() {
    Object empty = module.get("Empty");
    Object made;
    try (HPyScope scope = hpy.scope()) {
      made = module.call("make", empty);
    }

    assertRaises(GONE.replace("Block", "Empty"), () -> module.call("same", made));
  }

  @Test
  void aHolderIsRefusedUntilItsFieldIsReplaced() {
    HPyObject block = block(7);
    HPyObject holder = holderOf(block);
    hpy.scopeOf(block).close();

    assertRaises(
        "ReferenceError: this 'scoped.Block' object holds a 'scoped.Block' object that has been"
            + " destroyed",
        () -> holder.call("number_at", 1));
    holder.set("held", block(8));
    assertThat(holder.call("number_at", 1)).isEqualTo(8L);
  }

  @Test
  void aFunctionThatComesByADestroyedStructIsAbandoned() {
    HPyObject block = block(7);
    HPyObject top = holderOf(holderOf(block));
    module.call("remember", block);
    assertThat(top.length()).isEqualTo(7);
    assertThat(module.call("remembered_number")).isEqualTo(7L);
    hpy.scopeOf(block).close();

    assertRaises(GONE, () -> top.call("number_at", 2));
    assertRaises(GONE, top::length);
    assertRaises(GONE, () -> module.call("number_of_first", List.of(block)));
    assertRaises(GONE, () -> module.call("remembered_number"));
    assertThat(top.call("number_at", 1)).isEqualTo(0L);
  }

  @Test
  void onlyTheInnermostCallIsAbandoned() {
    HPyObject block = block(7);
    hpy.scopeOf(block).close();
    Runnable nested =
        () -> assertRaises(GONE, () -> module.call("number_of_first", List.of(block)));

    assertThat(block(9).call("number_after", nested)).isEqualTo(9L);
  }

  @Test
  void destructionWaitsForACallInProgress() {
    HPyObject block = block(7);
    LongSupplier closeNow =
        () -> {
          hpy.scopeOf(block).close();
          assertThat(ledger.get(DESTROYED)).isZero();
          return 0;
        };

    assertThat(block.call("number_after", closeNow)).isEqualTo(7L);
    assertThat(ledger.get(DESTROYED)).isOne();
  }

  @Test
  void destructionWaitsForAnOpenBuffer() {
    HPyObject block = block(7);
    try (HPyBuffer buffer = block.buffer()) {
      hpy.scopeOf(block).close();
      assertThat(buffer.bytes().getLong()).isEqualTo(7);
      assertThat(ledger.get(DESTROYED)).isZero();
    }

    assertThat(ledger.get(DESTROYED)).isOne();
  }

  @Test
  void whatIsKeptStaysWithAllThatItHolds() {
    HPyObject kept;
    List<Block> views;
    HPyObject dropped;
    try (HPyScope scope = hpy.scope()) {
      kept = scope.keep(holderOf(Map.of("key", List.of(block(7)))));
      views = scope.keep(List.of(block(8).as(Block.class)));
      dropped = block(9);
    }

    assertThat(ledger.entries()).isEqualTo(Map.of(DESTROYED, 1L, CONTEXT, 9L));
    assertThat(module.call("number_of_first", ((Map<?, ?>) kept.get("held")).get("key")))
        .isEqualTo(7L);
    assertThat(views.get(0).number()).isEqualTo(8);
    assertRaises(GONE, () -> dropped.call("number"));
  }

  @Test
  void whatBelongsToAModuleStays() {
    try (HPyRuntime other = table.builder().build()) {
      HPyObject late;
      try (HPyScope scope = other.scope()) {
        late = other.load(Headers.OURS.extension("scoped"));
        late.call("remember", late.call("Block", ledger.address, 7));
      }

      assertThat(late.call("remembered_number")).isEqualTo(7L);
      assertThat(late.call("same", late.get("SINGLETON"))).isSameAs(late.get("SINGLETON"));
    }
  }

  @Test
  void eachInstanceBelongsToTheInnermostScopeOfItsThread() {
    HPyObject outer;
    HPyObject foreign;
    try (HPyScope first = hpy.scope()) {
      outer = block(1);
      HPyObject inner;
      try (HPyScope second = hpy.scope()) {
        inner = block(2);
        foreign = CompletableFuture.supplyAsync(() -> block(3)).join();
      }
      assertRaises(GONE, () -> inner.call("number"));
      assertThat(outer.call("number")).isEqualTo(1L);
    }

    assertRaises(GONE, () -> outer.call("number"));
    assertThat(foreign.call("number")).isEqualTo(3L);
  }

  @Test
  void anOpenScopeDoesNotKeepTheDeadAlive() {
    try (HPyScope scope = hpy.scope()) {
      for (int i = 0; i < 3000; i++) {
        block(i);
      }
      ledger.collectUntil(DESTROYED, 2000);
    }

    ledger.collectUntil(DESTROYED, 3000);
    assertThat(ledger.get(DESTROYED)).isEqualTo(3000);
  }

  @Test
  void aViewStandsForItsInstance() {
    Block view = block(7).as(Block.class);
    hpy.scopeOf(view).close();

    assertRaises(GONE, view::number);
  }

  @Test
  void misuseIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> hpy.scopeOf(module))
        .withMessageEndingWith("not a 'module' object");
    HPyObject block = block(1);
    try (HPyRuntime other = table.builder().build()) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> other.scopeOf(block))
          .withMessageEndingWith("belongs to another runtime");
    }
    HPyScope scope = hpy.scope();
    scope.close();
    assertThatIllegalStateException().isThrownBy(() -> scope.keep(block));
  }
}
