package io.hpy4j.tests.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import io.hpy4j.Tuple;
import io.hpy4j.testing.Groups;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the recorded cases cannot show: Java's own containers, and identity. */
@Tag(Groups.SAMPLE)
class ContainersTest extends ProbeTest {
  @Test
  @SuppressWarnings("JdkObsolete") // A list without random access is the point.
  void aJavaListIsChangedInPlace() {
    assumeJavaHost("Java's containers");
    for (List<Object> list : List.<List<Object>>of(new ArrayList<>(), new LinkedList<>())) {
      probe.call("HPyList_Append", list, "a");
      probe.call("HPyList_Insert", list, 0, "b");
      assertThat(probe.call("HPy_InPlaceAdd", list, "cd")).isSameAs(list);
      probe.call("HPy_SetItem_i", list, -1, "e");
      probe.call("HPy_DelItem_i", list, 1);
      probe.call("HPy_SetSlice", list, 1, 2, Tuple.of("f", "g"));
      assertThat(list).containsExactly("b", "f", "g", "e");
    }
  }

  @Test
  void aJavaMapIsChangedInPlace() {
    assumeJavaHost("Java's containers");
    for (Map<Object, Object> map : List.<Map<Object, Object>>of(new HashMap<>(), new TreeMap<>())) {
      map.put("old", 0);
      probe.call("HPy_SetItem", map, "a", "x");
      probe.call("HPy_SetItem_s", map, cString("b"), "y");
      probe.call("HPy_DelItem_s", map, cString("old"));
      assertThat(probe.call("HPy_InPlaceOr", map, Map.of("a", "z"))).isSameAs(map);
      assertThat(map).containsOnly(entry("a", "z"), entry("b", "y"));
    }
  }

  @Test
  void aJavaArrayIsChangedInPlace() {
    assumeJavaHost("Java's containers");
    int[] numbers = {1, 2, 3};
    String[] names = {"a", "b"};
    probe.call("HPy_SetItem_i", numbers, -1, 9);
    probe.call("HPy_SetItem", names, 0, "z");

    assertThat(numbers).containsExactly(1, 2, 9);
    assertThat(names).containsExactly("z", "b");
  }

  @Test
  void aChangeThatJavaRefusesIsAnErrorAndChangesNothing() {
    assumeJavaHost("Java's containers");
    int[] numbers = {1};
    assertThat(raised(() -> probe.call("HPy_SetItem_i", numbers, 0, "a")).typeName())
        .isEqualTo("TypeError");
    assertThat(raised(() -> probe.call("HPy_SetItem_i", numbers, 0, 1L << 40)).typeName())
        .isEqualTo("OverflowError");
    assertThat(raised(() -> probe.call("HPyList_Append", List.of(), 1)).typeName())
        .isEqualTo("TypeError");
    assertThat(raised(() -> probe.call("HPy_SetItem", Map.of(), 1, 1)).typeName())
        .isEqualTo("TypeError");
    assertThat(numbers).containsExactly(1);
  }

  @Test
  void aKeyThatAJavaMapCannotHoldIsATypeError() {
    assumeJavaHost("Java's containers");
    Map<Object, Object> sorted = new TreeMap<>(Map.of("a", 1));
    for (Object key : Arrays.asList(1, null)) {
      assertThat(raised(() -> probe.call("HPy_SetItem", sorted, key, 2)))
          .hasMessageStartingWith("TypeError: this dict is a Java java.util.TreeMap");
    }
    assertThat(sorted).containsOnlyKeys("a");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 256, 257})
  void aNewListHoldsNone(int size) {
    assertThat(probe.call("HPyList_New", size)).isEqualTo(Collections.nCopies(size, null));
  }

  @Test
  void aContainerThatHoldsItselfHasAFiniteRepr() {
    Object list = call("HPyList_New", "0");
    Object dict = python.one("{}");
    probe.call("HPyList_Append", list, dict);
    probe.call("HPy_SetItem", dict, 1, list);

    assertThat(probe.call("HPy_Repr", list)).isEqualTo("[{1: [...]}]");
  }

  @Test
  void aNanEqualsItselfOnlyByIdentity() {
    Object nan = python.one("nan");
    assertThat(probe.call("HPy_Contains", List.of(nan), nan)).isEqualTo(1L);
    assertThat(probe.call("HPy_RichCompareBool", nan, nan, 2)).isEqualTo(1L);
    assertThat(probe.call("HPy_RichCompare", nan, nan, 2)).isEqualTo(false);
  }
}
