package io.hpy4j.internal.javahost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hpy4j.Bytes;
import io.hpy4j.HPyException;
import io.hpy4j.HPyFunction;
import io.hpy4j.HPyObject;
import io.hpy4j.Keyword;
import io.hpy4j.Tuple;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.IntBinaryOperator;
import org.junit.jupiter.api.Test;

/** The public value types, and the Java objects that stand in for Python's. */
class JavaValuesTest {
  private static Object method(Object self, String name, Object... arguments) {
    return Calls.with(AttributeAccess.get(self, name), arguments);
  }

  @Test
  void aTupleIsAListThatCannotChange() {
    Object[] items = {1L, null};
    Tuple tuple = Tuple.of(items);
    items[0] = 2L;
    tuple.toArray()[0] = 3L;
    assertThat(tuple)
        .isEqualTo(Arrays.asList(1L, null))
        .hasSameHashCodeAs(Arrays.asList(1L, null))
        .hasToString("(1, null)");
    assertThatThrownBy(() -> tuple.set(0, 2L)).isInstanceOf(UnsupportedOperationException.class);
    assertThatThrownBy(tuple::clear).isInstanceOf(UnsupportedOperationException.class);
  }

  @Test
  void bytesShareNoArrayWithTheirUser() {
    byte[] contents = {'a', -1};
    Bytes bytes = Bytes.of(contents);
    contents[0] = 0;
    bytes.toByteArray()[1] = 0;
    assertThat(bytes).isEqualTo(Bytes.of((byte) 'a', (byte) -1)).hasToString("b'a\\xff'");
    assertThat(bytes.asByteBuffer().isReadOnly()).isTrue();
  }

  @Test
  void otherBoxesAndArraysAreBuiltinValues() {
    Object values =
        List.of(1, (byte) 2, 0.5f, 'c', new byte[] {'d'}, new int[] {3}, new String[] {"e"});
    assertThat(Conversions.repr(values)).isEqualTo("[1, 2, 0.5, 'c', b'd', [3], ['e']]");
    assertThat(Conversions.toFloat(new BigDecimal("2.5"))).isEqualTo(2.5);
  }

  @Test
  void anArrayIsAListOfFixedSizeAndType() {
    int[] array = {3, 1, 2};
    method(array, "sort");
    assertThatThrownBy(() -> method(array, "append", 4L))
        .hasMessage("TypeError: this list is a Java int[], which does not allow that change");
    assertThatThrownBy(() -> Containers.setItem(array, 0L, 1L << 31))
        .hasMessage("OverflowError: an array's item is out of range for a Java int");
    assertThat(array).containsExactly(1, 2, 3);
  }

  @Test
  void aUsersMapAndSetAnswerToPythonsKeys() {
    Map<Object, Object> map = new TreeMap<>(Map.of(1, "old"));
    Containers.setItem(map, 1L, "new");
    assertThat(map).containsExactly(Map.entry(1, "new"));
    assertThat(Containers.contains(map, null)).isFalse();
    assertThat(Containers.contains(Set.of(2), 2.0)).isTrue();
    assertThat(Containers.contains(Set.of(0), 1L << 32)).isFalse();
  }

  @Test
  void streamsAreFiles() {
    StringReader reader = new StringReader("a😀b");
    assertThat(List.of(method(reader, "read", 2L), method(reader, "read")))
        .containsExactly("a😀", "b");
    assertThat(method(new ByteArrayInputStream(new byte[] {7}), "read"))
        .isEqualTo(Bytes.of((byte) 7));
    StringBuilder text = new StringBuilder();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    method(text, "write", "x");
    method(bytes, "write", new byte[] {7});
    assertThat(text).hasToString("x");
    assertThat(bytes.toByteArray()).containsExactly(7);
  }

  @Test
  void lambdasTakeConvertedArguments() {
    IntBinaryOperator add = Integer::sum;
    HPyFunction echo = (arguments, keywords) -> List.of(arguments, keywords);
    HPyObject functions = HPyObject.namespace(Map.of("add", add, "echo", echo));
    assertThat(functions.call("add", 1L, 2L)).isEqualTo(3);
    assertThat(functions.call("echo", 1L, Keyword.of("k", 2L)))
        .isEqualTo(List.of(List.of(1L), Map.of("k", 2L)));
    assertThat(functions.call("echo", (Object[]) null))
        .isEqualTo(List.of(Tuple.of((Object) null), Map.of()));
    assertThatThrownBy(() -> functions.call("add", 1L))
        .hasMessage("TypeError: a Java IntBinaryOperator takes 2 arguments (1 given)");
  }

  @Test
  void aLambdasExceptionIsTheDirectCause() {
    IOException failure = new IOException("disk");
    Callable<Object> failing =
        () -> {
          throw failure;
        };
    assertThatThrownBy(() -> HPyObject.namespace(Map.of("f", failing)).call("f"))
        .isExactlyInstanceOf(HPyException.class)
        .cause()
        .isSameAs(failure);
  }

  @Test
  void aLambdaRaisesABuiltinException() {
    Runnable failing =
        () -> {
          throw HPyException.of("KeyError", "k");
        };
    assertThatThrownBy(() -> HPyObject.namespace(Map.of("f", failing)).call("f"))
        .hasMessage("KeyError: 'k'")
        .hasNoCause();
    assertThatThrownBy(
            () -> {
              throw HPyException.of("Oops");
            })
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("Oops");
  }

  @Test
  void aMessageNeverThrows() {
    Object unprintable =
        new Object() {
          @Override
          public String toString() {
            throw new IllegalStateException("closed");
          }
        };
    assertThat(HPyException.of("ValueError", unprintable))
        .hasMessage("ValueError: <exception str() failed>");
  }
}
