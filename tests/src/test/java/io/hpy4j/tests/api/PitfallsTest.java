package io.hpy4j.tests.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hpy4j.Bytes;
import io.hpy4j.HPyException;
import io.hpy4j.HPyObject;
import io.hpy4j.HPyType;
import io.hpy4j.Tuple;
import io.hpy4j.internal.embed.RuntimeAccess;
import io.hpy4j.testing.Headers;
import io.hpy4j.testing.HostKind;
import io.hpy4j.testing.Table;
import java.lang.ref.WeakReference;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What other implementations of HPy, and other users of JNI, have got wrong. */
class PitfallsTest extends ProbeTest {
  private static final String ASTRAL = "\ud83d\ude00";
  private static final Map<String, String> TWO_STRINGS =
      Map.of("first", "the first of two strings", "second", "and then the second one");

  private HPyObject scenarios;

  @BeforeEach
  void loadScenarios() {
    scenarios = load("api_scenarios");
  }

  private HPyObject scenariosBuiltWith(Headers headers) {
    return open(builder()).load(headers.extension("api_scenarios"));
  }

  @Test
  void closingTheNullHandleDoesNothing() {
    assertThat(scenarios.call("close_null", "kept")).isEqualTo("kept");
  }

  @Test
  void closeCancelAndTrackerCleanUpWorkWithAnErrorPending() {
    Runnable failing =
        () -> {
          throw HPyException.of("ValueError", "pending");
        };
    assertThat(raised(() -> scenarios.call("clean_up_after", failing)))
        .hasMessage("ValueError: pending");
  }

  @Test
  void stringsFromHpysOwnKeywordParserOutliveTheirHandles() {
    assumeMistakesAreTolerated();
    assertThat(scenariosBuiltWith(Headers.HPY_0_9).call("parse_two_strings", TWO_STRINGS))
        .isEqualTo(List.of(TWO_STRINGS.get("first"), TWO_STRINGS.get("second")));
  }

  @Test
  void stringsFromOurKeywordParserNeedNoTracker() {
    // Debug mode does need the tracker, as docs/c-helpers.md says.
    assumeMistakesAreTolerated();
    assertThat(scenarios.call("parse_two_strings", TWO_STRINGS))
        .isEqualTo(List.of(TWO_STRINGS.get("first"), TWO_STRINGS.get("second")));
  }

  @Test
  void theTextOfOneObjectIsKeptOnceHoweverManyHandlesBorrowIt() {
    assumeTrue(table != Table.DEBUG, "debug mode has protected pages for each handle");
    assumeTrue(host != HostKind.GRAALPY, "it copies 300 MB, which takes GraalPy minutes");
    int megabyte = 1 << 20;
    List<Bytes> items = Collections.nCopies(300, Bytes.of(new byte[megabyte]));
    // The margin is for the JVM's compilers, which allocate meanwhile.
    assertThat((Long) scenarios.call("growth_from_borrowing", items)).isLessThan(150L * megabyte);
  }

  @ParameterizedTest
  @EnumSource
  void theStructSequenceHelperMakesANamedTuple(Headers headers) {
    Object point = scenariosBuiltWith(headers).call("new_point", 1L, 2.5);

    assertThat(repr(point)).endsWith("Point(x=1, y=2.5)");
    assertThat(probe.call("HPy_GetAttr", point, "y")).isEqualTo(2.5);
    assertThat(probe.call("HPy_GetItem_i", point, 0)).isEqualTo(1L);
  }

  @ParameterizedTest
  @ValueSource(
      longs = {
        0x7FF0000000000001L,
        0x7FF8000000000000L,
        0x7FFFFFFFFFFFFFFFL,
        0xFFF0000000000001L,
        0xFFF8000000000000L,
        0xFFF8000000000005L,
        0xFFFC000000000001L,
        0xFFFE000000000000L,
        -1L
      })
  void anUnusualNanIsAFloatAndKeepsItsBits(long bits) {
    Tuple result = (Tuple) scenarios.call("float_of_bits", bits);

    assertThat(Double.doubleToRawLongBits((Double) result.get(0))).isEqualTo(bits);
    assertThat(result.get(1)).isEqualTo(bits);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0x1p49, -0x1p49 - 1, 0x1p63, -0x1p63, 0x1p64, 1e300, -Double.MAX_VALUE})
  void theIntOfALargeFloatDoesNotWrap(double value) {
    assertThat(probe.call("HPy_Long", value)).hasToString(new BigDecimal(value).toPlainString());
  }

  @ParameterizedTest
  @ValueSource(ints = {1023, 1024, 1025, 70_000})
  void veryManyClosesLeaveNoHandleOpenAndNoObjectReachable(int wanted) {
    // GraalPy is slow without its compiler.
    int count = host == HostKind.GRAALPY ? Math.min(wanted, 1500) : wanted;
    assumeTrue(table != Table.DEBUG, "debug mode keeps closed objects to show in its reports");
    HPyObject lifetimes = load("lifetimes");
    List<WeakReference<Object>> made = new ArrayList<>();
    Supplier<Object> factory =
        () -> {
          Object object = lifetimes.call("Bag");
          made.add(weakly(object));
          return object;
        };
    Supplier<Long> openHandles = () -> RuntimeAccess.engineOf(hpy).handles().openCount();
    Supplier<Object> check =
        () -> {
          System.gc();
          return List.of(
              openHandles.get(), made.stream().filter(object -> !object.refersTo(null)).count());
        };
    Object withNoneMade = scenarios.call("open_and_close", 0, factory, openHandles);

    assertThat(scenarios.call("open_and_close", count, factory, check))
        .isEqualTo(List.of(withNoneMade, 0L));
    assertThat(made).hasSize(count);
  }

  @Test
  void nulAndAstralCharactersCrossInBothDirections() {
    String text = "a\0" + ASTRAL;
    assertThat(probe.call("HPyUnicode_AsUTF8AndSize", text)).isEqualTo(cString(text + "\0"));
    assertThat(probe.call("HPyUnicode_DecodeFSDefaultAndSize", cString(text))).isEqualTo(text);
    assertThat(probe.call("HPyUnicode_FromWideChar", 3, 97, 0, 0x1F600)).isEqualTo(text);
    assertThat(probe.call("HPyUnicode_FromString", cString(ASTRAL))).isEqualTo(ASTRAL);
    assertThat(probe.call("HPy_Length", text)).isEqualTo(3L);
  }

  @Test
  void nulAndAstralCharactersSurviveInNames() {
    assumeTrue(host != HostKind.JYTHON, "Python 2's names are bytes");
    HPyObject owner = (HPyObject) python.one("having()");
    owner.set("a", "short");
    owner.set("a\0b", "whole");
    probe.call("HPy_SetAttr_s", owner, cString(ASTRAL), "set");
    hpy.register(ASTRAL, Map.of("x", "found"));

    assertThat(owner.get(ASTRAL)).isEqualTo("set");
    assertThat(probe.call("HPy_GetAttr", owner, "a\0b")).isEqualTo("whole");
    assertThat(probe.call("HPy_Call", builtin("dict"), Tuple.of("\0" + ASTRAL), "v"))
        .isEqualTo(Map.of("\0" + ASTRAL, "v"));
    assertThat(((HPyObject) probe.call("HPyImport_ImportModule", cString(ASTRAL))).get("x"))
        .isEqualTo("found");
    assertThat(
            ((HPyType) probe.call("HPyErr_NewException", cString("m." + ASTRAL), probe, probe))
                .name())
        .isEqualTo(ASTRAL);
  }

  @Test
  void nulAndAstralCharactersSurviveInMessages() {
    Object type = builtin("ValueError");
    assertThat(raised(() -> probe.call("HPyErr_SetString", type, cString(ASTRAL))).pythonMessage())
        .isEqualTo(ASTRAL);
    assertThat(raised(() -> probe.call("HPyErr_SetObject", type, "\0" + ASTRAL)).pythonMessage())
        .isEqualTo("\0" + ASTRAL);
    probe.call("HPyErr_WarnEx", probe, cString(ASTRAL), 1);
    assertThat(takeReports()).containsExactly("RuntimeWarning: " + ASTRAL);
  }

  @Test
  void errnoSurvivesUpcalls(@TempDir Path folder) {
    Supplier<Boolean> setsErrno = () -> folder.resolve("absent").toFile().delete();
    assertThat(raised(() -> scenarios.call("raise_earlier_errno", setsErrno)).value().get("errno"))
        .isEqualTo(13L);
  }
}
