package io.hpy4j.tests.hosts;

import static org.assertj.core.api.Assertions.assertThat;

import io.hpy4j.HPyObject;
import io.hpy4j.Tuple;
import io.hpy4j.testing.ExtensionTest;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A value that C only passes on keeps its Java class, by whatever way it travels. */
class JavaBoxesTest extends ExtensionTest {
  private static final List<Object> VALUES =
      List.of(
          7,
          Integer.MIN_VALUE,
          Integer.MAX_VALUE,
          (short) -7,
          (byte) -128,
          7L,
          BigInteger.valueOf(-7),
          BigInteger.ONE.shiftLeft(48).subtract(BigInteger.ONE),
          BigInteger.ONE.shiftLeft(60),
          0.1f,
          -0.0f,
          Float.MIN_VALUE,
          Float.NEGATIVE_INFINITY,
          Float.NaN,
          0.1,
          Double.NEGATIVE_INFINITY,
          'c');

  private HPyObject values;

  @BeforeEach
  void onlyOnTheJavaHost() {
    assumeJavaHost("Java's boxes");
    values = load("passing");
  }

  @Test
  void asAResultAndInNewContainers() {
    for (Object value : VALUES) {
      assertThat(values.call("echo", value)).isEqualTo(value);
      assertThat(values.call("wrap", value))
          .isEqualTo(List.of(List.of(value), Map.of("value", value)));
    }
  }

  @Test
  void inAFieldAndAGlobal() {
    HPyObject cell = (HPyObject) values.call("Cell");
    for (Object value : VALUES) {
      cell.call("put", value);
      values.call("remember", value);
      assertThat(cell.call("get")).isEqualTo(value);
      assertThat(values.call("recall")).isEqualTo(value);
    }
  }

  @Test
  void whenCReversesAList() {
    List<Object> list = new ArrayList<>(VALUES);
    values.call("reverse", list);
    assertThat(list.get(0)).isEqualTo('c');
    values.call("reverse", list);
    assertThat(list).isEqualTo(VALUES);
  }

  @Test
  void asAKeyAndAsTheArgumentOfACallback() {
    HPyObject api = load("api_probe");
    Map<Integer, Float> map = new HashMap<>();
    api.call("HPy_SetItem", map, 1, 2.5f);
    assertThat(map).isEqualTo(Map.of(1, 2.5f));

    Function<Integer, Integer> twice = number -> 2 * number;
    assertThat(values.call("apply", twice, 21)).isEqualTo(42);
  }

  @Test
  void aTupleFromCFindsAKeyOfIntegers() {
    HPyObject api = load("api_probe");
    Map<Object, String> map = new HashMap<>(Map.of(Tuple.of(1, 2), "a", Tuple.of(3L, 4L), "b"));

    assertThat(api.call("HPy_GetItem", map, Tuple.of(1L, 2L))).isEqualTo("a");
    assertThat(api.call("HPy_GetItem", map, Tuple.of(3, 4L))).isEqualTo("b");
  }

  @Test
  void cSeesOnlyTheValue() {
    HPyObject api = load("api_probe");
    for (Object seven : List.of(7, (short) 7, (byte) 7, BigInteger.valueOf(7))) {
      assertThat(api.call("HPyLong_AsInt64_t", seven)).isEqualTo(7L);
      assertThat(values.call("is_same", seven, 7L)).isEqualTo(true);
      assertThat(values.call("is_same", 7.0, seven)).isEqualTo(false);
      assertThat(api.call("HPy_Add", seven, seven)).isEqualTo(14L);
    }
    assertThat(api.call("HPyFloat_AsDouble", 0.1f)).isEqualTo((double) 0.1f);
    assertThat(values.call("is_same", 0.5, 0.5f)).isEqualTo(true);
    assertThat(values.call("is_same", 0.0, -0.0f)).isEqualTo(false);
  }
}
