package io.hpy4j.internal.javahost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hpy4j.Tuple;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;

/** A dict as Java sees it: the contract of Map. */
class DictTest {
  private final Map<Object, Object> dict = new Dict();

  @Test
  void followsLinkedHashMapThroughRandomChanges() {
    Random random = new Random(1);
    for (int round = 0; round < 60; round++) {
      Dict actual = new Dict();
      Map<Object, Object> expected = new LinkedHashMap<>();
      int keyCount = 2 + 3 * round;
      for (int step = 0; step < 1500; step++) {
        Object key = randomKey(random, keyCount, 1 + round % 3);
        switch (random.nextInt(8)) {
          case 0, 1, 2 -> assertThat(actual.put(key, step)).isEqualTo(expected.put(key, step));
          case 3, 4 -> assertThat(actual.remove(key)).isEqualTo(expected.remove(key));
          case 5 -> actual = actual.copy();
          default -> assertThat(actual.get(key)).isEqualTo(expected.get(key));
        }
      }
      assertThat(List.copyOf(actual.entrySet())).isEqualTo(List.copyOf(expected.entrySet()));
      assertThat(actual)
          .isEqualTo(expected)
          .hasSameHashCodeAs(expected)
          .hasToString(expected.toString());
      assertThat(expected).isEqualTo(actual);
    }
  }

  private static Object randomKey(Random random, int keyCount, int kinds) {
    long number = random.nextInt(keyCount);
    return switch (random.nextInt(kinds)) {
      case 0 -> "key" + number;
      case 1 -> number == 0 ? null : Tuple.of(number);
      default -> new Complex((double) number, 1);
    };
  }

  @Test
  void findsANumberInAnyBox() {
    dict.put(1L, "one");
    for (Object key : List.of(1, (short) 1, 1.0, 1.0f, true, BigInteger.ONE)) {
      assertThat(dict.get(key)).as("%s", key.getClass()).isEqualTo("one");
    }
  }

  @Test
  void treatsAnUnhashableKeyAsMissingButRefusesToStoreIt() {
    dict.put("a", 1L);
    assertThat(dict.containsKey(new ArrayList<>())).isFalse();
    assertThatThrownBy(() -> dict.put(new ArrayList<>(), 1L))
        .hasMessage("TypeError: unhashable type: 'list'");
  }

  @Test
  void changesThroughItsViews() {
    List.of("a", "b", "c").forEach(key -> dict.put(key, key));
    dict.keySet().removeIf("b"::equals);
    dict.entrySet().iterator().next().setValue("first");
    assertThat(dict).containsExactly(Map.entry("a", "first"), Map.entry("c", "c"));
  }

  @Test
  void hasIteratorsThatFailFast() {
    dict.put("a", 1L);
    Iterator<Object> keys = dict.keySet().iterator();
    dict.put("b", 2L);
    assertThatThrownBy(keys::next).isInstanceOf(ConcurrentModificationException.class);
  }

  @Test
  void keepsStringsWithOneHashCode() {
    int bits = 12;
    List<String> keys = new ArrayList<>();
    for (int i = 1 << bits; i < 2 << bits; i++) {
      keys.add(Integer.toBinaryString(i).replace("0", "Aa").replace("1", "BB"));
    }
    keys.forEach(key -> dict.put(key, key));
    assertThat(List.copyOf(dict.keySet())).isEqualTo(keys);
    assertThat(keys).allMatch(key -> key.equals(dict.get(key)));
    assertThat(dict)
        .asInstanceOf(InstanceOfAssertFactories.type(Dict.class))
        .extracting("hashing")
        .isEqualTo(KeyHashing.VALUES);
  }

  @Test
  void spreadsIntsWithOnePythonHash() {
    BigInteger modulus = BigInteger.valueOf((1L << 61) - 1);
    assertThat(
            new Random(1)
                .longs(1000)
                .mapToObj(factor -> modulus.multiply(BigInteger.valueOf(factor)))
                .map(KeyHashing.VALUES::hash)
                .distinct()
                .count())
        .isGreaterThan(990);
  }
}
