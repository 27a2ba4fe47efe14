package io.hpy4j.tests.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hpy4j.HPyObject;
import io.hpy4j.Tuple;
import io.hpy4j.testing.ExtensionTest;
import io.hpy4j.testing.HostKind;
import io.hpy4j.testing.Table;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeepStructuresTest extends ExtensionTest {
  private static final int EQUAL = 2;

  private HPyObject probe;

  @BeforeEach
  void loadProbe() {
    probe = load("api_probe");
  }

  private void assertRecursionError(String function, Object... arguments) {
    assertThat(raised(() -> probe.call(function, arguments)).typeName())
        .as(function)
        .isEqualTo("RecursionError");
  }

  @ParameterizedTest
  @ValueSource(strings = {"list", "tuple", "dict"})
  void reprCompareAndHashGiveARecursionError(String kind) {
    assumeTrue(
        host != HostKind.GRAALPY, "an overflow in GraalPy's own code can leave its GIL locked");
    assumeTrue(
        host == HostKind.JAVA || table == Table.FAST, "Jython's repr is quadratic in the depth");
    // Any depth beyond the stack will do where building is slow.
    int depth = table == Table.FAST ? 1_000_000 : 50_000;
    HPyObject exhaustion = load("exhaustion");
    Object one = exhaustion.call("nest", kind, depth);
    Object other = exhaustion.call("nest", kind, depth);

    assertRecursionError("HPy_Repr", one);
    // Jython takes a list whose repr has failed to be still in the middle of it.
    assertRecursionError("HPy_Str", other);
    assertRecursionError("HPy_RichCompare", one, other, EQUAL);
    // Likewise it may take a pair whose comparison has failed to be a cycle, and so equal.
    assertRecursionError("HPy_Contains", Tuple.of(one), exhaustion.call("nest", kind, depth));
    if (kind.equals("tuple")) {
      assertRecursionError("HPy_Hash", one);
      assertRecursionError("HPy_SetItem", exhaustion.call("nest", "dict", 1), one, 1);
    }
    assertThat(raised(() -> load("ujson").call("dumps", one)).typeName())
        .isEqualTo("OverflowError");
    assertThat(probe.call("HPy_Length", one)).isEqualTo(1L);
  }

  @Test
  void comparingContainersThatHoldThemselvesGivesARecursionError() {
    assumeJavaHost("a comparison that we wrote");
    HPyObject exhaustion = load("exhaustion");
    for (String kind : List.of("list", "dict")) {
      Object one = exhaustion.call("nest", kind, 1);
      Object other = exhaustion.call("nest", kind, 1);
      probe.call("HPy_SetItem", one, 0, one);
      probe.call("HPy_SetItem", other, 0, other);

      assertRecursionError("HPy_RichCompare", one, other, EQUAL);
      assertThat(probe.call("HPy_RichCompareBool", one, one, EQUAL)).isEqualTo(1L);
      assertThat(raised(() -> probe.call("HPy_Hash", one)).typeName()).isEqualTo("TypeError");
    }
  }
}
