package io.hpy4j.tests.abi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hpy4j.HPyObject;
import io.hpy4j.Tuple;
import io.hpy4j.debug.Debugger;
import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.embed.RuntimeAccess;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.loader.Contexts;
import io.hpy4j.internal.loader.ModeSelection;
import io.hpy4j.internal.loader.ModuleLoader;
import io.hpy4j.testing.ExtensionTest;
import io.hpy4j.testing.Headers;
import io.hpy4j.testing.Table;
import io.hpy4j.tests.lifetime.Ledger;
import io.hpy4j.tests.lifetime.Ledger.Entry;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ModuleStateTest extends ExtensionTest {
  private final Path library = Headers.OURS.extension("module_state");
  private HPyObject module;

  @BeforeEach
  void loadModule() {
    module = hpy.load(library);
  }

  @Test
  void eachInstanceOfAModuleHasItsOwnZeroedState() {
    HPyObject elsewhere = open(builder().isolated(true)).load(library);
    module.call("count", module);
    HPyObject again = hpy.load(library, "again.module_state");

    assertThat(module.call("is_zeroed")).isEqualTo(false);
    for (HPyObject other : List.of(again, elsewhere)) {
      assertThat(other.call("is_zeroed")).isEqualTo(true);
      assertThat(other.call("count", other)).isEqualTo(1L);
    }
    assertThat(module.call("count", module)).isEqualTo(2L);
  }

  @Test
  void aModuleOwnsTheFieldsInItsStateAndKeepsTheirValuesAlive() {
    module.call("keep", "first");
    module.call("keep", ((HPyObject) module.call("make_type", module)).invoke());
    System.gc();

    assertThat(((HPyObject) module.call("kept_by", module)).call("tick")).isEqualTo(1L);
  }

  @Test
  void onlyAModuleWithASizeHasState() {
    assertThat(raised(() -> module.call("count", load("hello"))))
        .hasMessage(
            "SystemError: HPyModule_GetState: module 'hello' has no state; its HPyModuleDef.size must be above 0");
    assertThat(raised(() -> module.call("count", 1.5)))
        .hasMessage("TypeError: HPyModule_GetState: module must be a module, not float");
  }

  @Test
  void anotherModuleDoesNotGetTheStateByCopyingItsAttribute() {
    HPyObject hello = load("hello");
    hello.set("__hpy_module__", module.get("__hpy_module__"));

    assertThat(raised(() -> module.call("count", hello))).hasMessageContaining("has no state");
  }

  @Test
  void theSlotsOfAStateInUseCannotChange() {
    module.call("count", module);
    assertThat(raised(() -> module.call("set_slots_late")))
        .hasMessage(
            "RuntimeError: the state of module 'module_state' is in use; call HPyModule_SetStateSlots first");
  }

  @Test
  void aFieldOfAnotherModuleIsRefused() {
    assumeMistakesAreTolerated();
    module.call("keep", "value");
    HPyObject again = hpy.load(library, "again.module_state");

    assertThat(raised(() -> module.call("kept_by", again)))
        .hasMessageStartingWith("SystemError: this HPyField was not stored on this");
  }

  @Test
  void theDebugContextChecksStateAsItDoesAStruct() {
    assumeTrue(table == Table.DEBUG, "only the debug context finds these");
    module.call("keep", "value");
    HPyObject again = hpy.load(library, "again.module_state");

    assertThatThrownBy(() -> module.call("kept_by", again))
        .hasMessageContaining("[field-wrong-owner]");
    module.call("keep_unvisited", "value");
    assertThatThrownBy(() -> module.call("overrun"))
        .hasMessageContaining(
            "'module_state.state', which has 1032 bytes, was written past its end");
    assertThatThrownBy(() -> module.call("module_of_type", 1.5))
        .hasMessageContaining("[not-a-type]");
    assertThat(Debugger.of(hpy).takeFindings())
        .hasSize(4)
        .anyMatch(
            finding ->
                finding
                    .message()
                    .contains("the HPy_tp_traverse of 'module_state.state' does not visit"));
  }

  @Test
  void aMethodFindsItsModuleThroughASubclass() {
    HPyObject again = hpy.load(library, "again.module_state");
    HPyObject type = (HPyObject) module.call("make_type", again);
    HPyObject subclass = (HPyObject) builtin("type").invoke("Sub", Tuple.of(type), new HashMap<>());

    assertThat(((HPyObject) subclass.invoke()).call("tick")).isEqualTo(1L);
    assertThat(again.call("count", again)).isEqualTo(2L);
    assertThat(module.call("is_zeroed")).isEqualTo(true);
    assertThat(module.call("module_of_type", type)).isEqualTo(again);
    assertThat(raised(() -> module.call("module_of_type", subclass)))
        .hasMessage(
            "TypeError: type 'Sub' was not made with a module by HPyType_FromModuleAndSpec");
  }

  @Test
  void aTypeWithoutAModuleOrTheSpecIsATypeError() {
    Object orphan = module.call("make_type", (Object) null);

    assertThat(raised(() -> module.call("module_of_type", orphan)))
        .hasMessageStartingWith(
            "TypeError: type 'module_state.Counter' was not made with a module");
    assertThat(raised(() -> module.call("module_of_instance", 1.5)))
        .hasMessage(
            "TypeError: type 'float' has no base that was made from the spec of 'module_state.Counter'");
    assertThat(raised(() -> module.call("make_type", 1.5)))
        .hasMessage("TypeError: HPyType_FromModuleAndSpec: module must be a module, not float");
  }

  @Test
  void closingTheRuntimeDestroysTheStateOnce() {
    Ledger ledger = new Ledger();
    module.call("entangle", ledger.address);

    hpy.close();

    assertThat(ledger.entries()).isEqualTo(Map.of(Entry.DESTROYED, 1L));
  }

  @Test
  void theStateIsCollectedWithItsModuleThroughCyclesOnceNoCapsuleHoldsIt() {
    Ledger held = new Ledger();
    Ledger dropped = new Ledger();
    Object[] capsule = {entangleUnlistedModule(held)};
    entangleUnlistedModule(dropped);
    module.call("is_zeroed");

    dropped.collectUntil(Entry.DESTROYED, 1);
    assertThat(held.entries()).isEmpty();
    Arrays.fill(capsule, null);
    held.collectUntil(Entry.DESTROYED, 1);
  }

  /** A runtime keeps what it loads, so this loads as an interpreter does. Gives the capsule. */
  private Object entangleUnlistedModule(Ledger ledger) {
    Engine engine = RuntimeAccess.engineOf(hpy);
    Host objects = engine.host();
    ModeSelection modes = ModeSelection.parse(table == Table.DEBUG ? "debug" : null);
    Contexts contexts = new Contexts(engine, table == Table.FAST, modes);
    ModuleLoader loader = new ModuleLoader(engine, false, List.of(), contexts::forModule);
    Object entangle = objects.getAttribute(loader.load(library, null), "entangle");
    return objects.call(entangle, new Object[] {objects.newInt(ledger.address)}, Host.NO_KEYWORDS);
  }
}
