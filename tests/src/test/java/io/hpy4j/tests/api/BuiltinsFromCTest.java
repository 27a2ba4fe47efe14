package io.hpy4j.tests.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hpy4j.Bytes;
import io.hpy4j.HPyObject;
import io.hpy4j.Slice;
import io.hpy4j.Tuple;
import io.hpy4j.testing.HostKind;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What HPy has no function for, so that extensions call Python 3's built-ins instead. */
class BuiltinsFromCTest extends ProbeTest {
  private static final int LESS = 0;
  private static final int EQUAL = 2;

  private Object method(Object receiver, String name, Object... arguments) {
    return probe.call(
        "HPy_CallMethod",
        Stream.concat(Stream.of(name, probe, receiver), Stream.of(arguments)).toArray());
  }

  private Object make(String builtin, Object argument) {
    return probe.call("HPy_Call", builtin(builtin), probe, argument);
  }

  private Object sorted(Object set) {
    return make("sorted", set);
  }

  @Test
  void aMemoryViewWithGapsIsNoTextToDecode() {
    Object whole = make("memoryview", Bytes.of(new byte[] {'a', 'b', 'c', 'd'}));
    Object everyOther = probe.call("HPy_GetItem", whole, new Slice(null, null, 2L));
    Bytes ascii = Bytes.of("ascii".getBytes(StandardCharsets.US_ASCII));

    assertThat(probe.call("HPyUnicode_FromEncodedObject", whole, ascii, probe)).isEqualTo("abcd");
    assertThat(probe.call("HPy_Bytes", everyOther)).isEqualTo(Bytes.of(new byte[] {'a', 'c'}));
    assertThatThrownBy(() -> probe.call("HPyUnicode_FromEncodedObject", everyOther, ascii, probe))
        .hasMessage("TypeError: decoding to str: need a bytes-like object, memoryview found");
  }

  @Test
  void aBigIntGoesThroughBytes() {
    BigInteger big = BigInteger.ONE.shiftLeft(64).add(BigInteger.TWO);
    Object bytes = method(big, "to_bytes", 9L, "little");

    assertThat(bytes).isEqualTo(Bytes.of(new byte[] {2, 0, 0, 0, 0, 0, 0, 0, 1}));
    assertThat(method(builtin("int"), "from_bytes", bytes, "little")).isEqualTo(big);
    assertThat(raised(() -> method(big, "to_bytes", 8L, "little")).typeName())
        .isEqualTo("OverflowError");
  }

  @Test
  void textIsUtf8ByDefault() {
    assertThat(method("é", "encode")).isEqualTo(cString("é"));
    assertThat(method(cString("é"), "decode")).isEqualTo("é");
    assertThat(method(cString("é"), "hex")).isEqualTo("c3a9");
    assertThat(raised(() -> method(Bytes.of(new byte[] {-1}), "decode")).typeName())
        .isEqualTo("UnicodeDecodeError");
  }

  @Test
  void aListIsCopiedClearedAndStepped() {
    Object list = make("list", Tuple.of(1L, 2L));
    Object copy = method(list, "copy");
    method(list, "clear");

    assertThat(probe.call("HPy_Length", list)).isEqualTo(0L);
    assertThat(method(make("iter", copy), "__next__")).isEqualTo(1L);
  }

  @Test
  void aSetDropsEqualMembers() {
    Object set = make("set", Tuple.of(3L, 1L, 1.0, true));
    method(set, "add", 2L);
    method(set, "discard", 7L);
    method(set, "remove", 3L);

    assertThat(sorted(set)).isEqualTo(List.of(1L, 2L));
    assertThat(probe.call("HPy_Contains", set, 2.0)).isEqualTo(1L);
    assertThat(raised(() -> method(set, "remove", 3L)).typeName()).isEqualTo("KeyError");
    assertThat(raised(() -> method(set, "add", List.of())).typeName()).isEqualTo("TypeError");
    assertThat(List.of(method(set, "pop"), method(set, "pop"))).containsOnly(1L, 2L);
    assertThat(raised(() -> method(set, "pop")).typeName()).isEqualTo("KeyError");
  }

  @Test
  void setsCombineAndCompare() {
    Object low = make("set", Tuple.of(1L, 2L));
    Object high = make("frozenset", Tuple.of(2L, 3L));

    assertThat(sorted(probe.call("HPy_Or", low, high))).isEqualTo(List.of(1L, 2L, 3L));
    assertThat(sorted(probe.call("HPy_And", low, high))).isEqualTo(List.of(2L));
    assertThat(sorted(probe.call("HPy_Xor", high, low))).isEqualTo(List.of(1L, 3L));
    assertThat(sorted(method(high, "difference", List.of(3L)))).isEqualTo(List.of(2L));
    assertThat(raised(() -> probe.call("HPy_Or", low, List.of())).typeName())
        .isEqualTo("TypeError");
    assertThat(method(low, "isdisjoint", List.of(5L))).isEqualTo(true);
    assertThat(probe.call("HPy_RichCompareBool", low, high, LESS)).isEqualTo(0L);

    probe.call("HPy_InPlaceSubtract", low, make("set", Tuple.of(1L)));
    assertThat(probe.call("HPy_RichCompareBool", low, high, LESS)).isEqualTo(1L);
    method(low, "update", List.of(3L));
    assertThat(probe.call("HPy_RichCompareBool", low, high, EQUAL)).isEqualTo(1L);
    assertThat(probe.call("HPy_Contains", make("set", Tuple.of(high)), low)).isEqualTo(1L);
    assertThat(probe.call("HPy_Hash", make("frozenset", Tuple.of(3L, 2L))))
        .isEqualTo(probe.call("HPy_Hash", high));
  }

  @Test
  void aSetIsWrittenInBraces() {
    assumeTrue(host != HostKind.JYTHON, "Python 2 writes set([1])");
    assertThat(probe.call("HPy_Repr", Tuple.of(make("set", List.of(1L)), make("set", List.of()))))
        .isEqualTo("({1}, set())");
    assertThat(probe.call("HPy_Repr", make("frozenset", List.of(1L)))).isEqualTo("frozenset({1})");
  }

  @Test
  void aTypeGetsClassMethodsStaticMethodsAndProperties() {
    HPyObject passing = load("passing");
    Object type = passing.get("Cell");
    Object get = probe.call("HPy_GetAttr", type, "get");
    Object put = probe.call("HPy_GetAttr", type, "put");
    probe.call("HPy_SetAttr", type, "owner", make("classmethod", passing.get("echo")));
    probe.call("HPy_SetAttr", type, "echo", make("staticmethod", passing.get("echo")));
    probe.call("HPy_SetAttr", type, "frozen", make("property", get));
    probe.call("HPy_SetAttr", type, "value", method(make("property", get), "setter", put));
    Object cell = passing.call("Cell");
    probe.call("HPy_SetAttr", cell, "value", 5L);

    assertThat(method(cell, "owner")).isEqualTo(type);
    assertThat(method(type, "owner")).isEqualTo(type);
    assertThat(method(cell, "echo", 1L)).isEqualTo(1L);
    assertThat(probe.call("HPy_GetAttr", cell, "frozen")).isEqualTo(5L);
    assertThat(raised(() -> probe.call("HPy_SetAttr", cell, "frozen", 1L)).typeName())
        .isEqualTo("AttributeError");
  }
}
