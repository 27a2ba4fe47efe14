package io.hpy4j.tests.calls;

import static org.assertj.core.api.Assertions.assertThat;

import io.hpy4j.HPyObject;
import io.hpy4j.Keyword;
import io.hpy4j.Tuple;
import io.hpy4j.testing.ExtensionTest;
import io.hpy4j.testing.Groups;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag(Groups.SAMPLE)
class CallingConventionsTest extends ExtensionTest {
  private HPyObject calls;

  @BeforeEach
  void loadModule() {
    calls = load("calls");
  }

  @Test
  void selfIsTheModule() {
    assertThat(calls.call("own_module")).isSameAs(calls);
  }

  @Test
  void anObjectCrossesBothWaysAsItself() {
    for (String type : List.of("list", "dict", "object", "bytearray")) {
      Object value = builtin(type).invoke();
      assertThat(calls.call("identity", value)).isSameAs(value);
    }
  }

  @Test
  void soDoesAJavaObject() {
    assumeJavaHost("Java objects as values");
    for (Object value :
        List.of(
            new ArrayList<>(),
            new HashMap<>(),
            new Object(),
            "text",
            new byte[1],
            BigInteger.TEN.pow(40))) {
      assertThat(calls.call("identity", value)).isSameAs(value);
    }
    assertThat(calls.call("identity", (Object) null)).isNull();
  }

  @ParameterizedTest
  @ValueSource(
      longs = {
        0,
        -1,
        (1L << 48) - 1,
        1L << 48,
        -(1L << 48),
        -(1L << 48) - 1,
        Long.MAX_VALUE,
        Long.MIN_VALUE
      })
  void intsCrossOnBothSidesOfWhatAHandleHolds(long value) {
    assertThat(calls.call("identity", value)).isEqualTo(value);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 16, 17, 5000})
  void varargsArriveInOrder(int count) {
    List<String> values = LongStream.range(0, count).mapToObj(Long::toString).toList();
    assertThat(calls.call("gather", values.toArray())).isInstanceOf(Tuple.class).isEqualTo(values);
  }

  @Test
  void keywordsFollowThePositionalArguments() {
    assertThat(repr(calls.call("describe", 1, Keyword.of("b", 2), Keyword.of("a", null))))
        .isEqualTo("(1, (1, 2, None), ('b', 'a'))");
    assertThat(repr(calls.call("describe", 1))).isEqualTo("(1, (1,), None)");
  }

  @Test
  void aNestedCallLeavesTheOuterArgumentsAlone() {
    Runnable nested = () -> calls.call("gather", "x", "y", "z");
    assertThat(calls.call("call_then_gather", nested, "a", "b")).isEqualTo(List.of("a", "b"));
  }

  @Test
  void wrongArgumentsAreTypeErrors() {
    assertThat(raised(() -> calls.call("own_module", 1)))
        .hasMessage("TypeError: calls.own_module() takes no arguments (1 given)");
    assertThat(raised(() -> calls.call("identity")))
        .hasMessage("TypeError: calls.identity() takes exactly one argument (0 given)");
    for (String function : List.of("own_module", "identity", "gather")) {
      assertThat(raised(() -> calls.call(function, Keyword.of("a", 1))))
          .hasMessage("TypeError: calls.%s() takes no keyword arguments", function);
    }
  }

  @Test
  void aDocstringGivesUpItsSignature() {
    HPyObject function = (HPyObject) calls.get("documented");
    assertThat(function.get("__doc__")).isEqualTo("Does nothing.");
    assertThat(function.get("__text_signature__")).isEqualTo("($module, /)");
  }
}
