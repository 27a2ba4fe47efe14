package io.hpy4j.tests.lifetime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.MAP;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hpy4j.Bytes;
import io.hpy4j.HPyObject;
import io.hpy4j.Keyword;
import io.hpy4j.Tuple;
import io.hpy4j.testing.ExtensionTest;
import io.hpy4j.testing.Headers;
import io.hpy4j.testing.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A borrowed string lives as long as its object, as on CPython. */
class BorrowedTextTest extends ExtensionTest {
  private static final String LONG_TEXT = "0" + "\u00e9".repeat(3000);

  private HPyObject module;

  @BeforeEach
  void loadModule() {
    assumeMistakesAreTolerated();
    module = load("borrowing");
  }

  /** Reuses whatever memory has been given up. */
  private void churn() {
    System.gc();
    module.call("borrow_for_long", module.call("numbered", 200, 2000), 1);
    module.call("borrow_for_long", module.call("numbered", 500, 20), 1);
  }

  @ParameterizedTest
  @CsvSource({"3000, 20", "3000, 200", "100, 5000", "80000, 1000"})
  void everyItemOfAListStaysReadableForTheWholeCall(int count, int size) {
    assumeTrue(
        count < 10_000 || table == Table.FAST, "it passes the memory for loans, which takes long");
    Object list = module.call("numbered", count, size);

    assertThat(module.call("count_intact", list, (Runnable) this::churn)).isEqualTo((long) count);
  }

  @ParameterizedTest
  @EnumSource
  void aKeywordsTextOutlastsTwentyMegabytesOfOthers(Headers headers) {
    HPyObject built = open(builder()).load(headers.extension("borrowing"));
    Object lines = built.call("numbered", 400, 50_000);

    for (String label : List.of("short", LONG_TEXT)) {
      assertThat(built.call("Job", lines, Keyword.of("label", label), Keyword.of("other", "x")))
          .isEqualTo(label);
    }
  }

  @Test
  void aPointerThatIsKeptBesideAFieldServesLaterCalls() {
    List<HPyObject> keepers = new ArrayList<>();
    List<String> texts = new ArrayList<>();
    for (int round = 0; round < 3; round++) {
      for (String text : List.of("kept " + round, "caf\u00e9 " + round, LONG_TEXT + round)) {
        keepers.add((HPyObject) module.call("Keeper", text));
        keepers.add((HPyObject) module.call("Keeper", Bytes.of(text.getBytes(UTF_8))));
        HPyObject late = (HPyObject) module.call("Keeper", text, true);
        late.call("borrow");
        keepers.add(late);
        keepers.add((HPyObject) module.call("Keeper", Tuple.of(text)));
        texts.addAll(Collections.nCopies(4, text));
      }
    }
    churn();
    churn();

    assertThat(keepers.stream().map(keeper -> keeper.call("text")))
        .containsExactlyElementsOf(texts);
  }

  @Test
  void soDoesAPointerToAnItemOfAStoredList() {
    List<HPyObject> keepers = new ArrayList<>();
    List<String> texts = new ArrayList<>();
    for (int round = 0; round < 3; round++) {
      String text = "item " + round;
      for (Object list : List.of(List.of(text), List.of(List.of(Bytes.of(text.getBytes(UTF_8)))))) {
        keepers.add(holding(list));
        keepers.get(keepers.size() - 1).call("borrow");
      }
      keepers.add(holding(module.call("numbered", 0, 1)));
      keepers.get(keepers.size() - 1).call("append", text);
      texts.addAll(Collections.nCopies(3, text));
    }
    // So much more text makes a host look at what the last list still holds.
    HPyObject last = keepers.get(keepers.size() - 1);
    for (int i = 0; i < 6; i++) {
      last.call("append_unkept", i + "x".repeat(400_000));
    }
    churn();
    churn();

    assertThat(keepers.stream().map(keeper -> keeper.call("text")))
        .containsExactlyElementsOf(texts);
  }

  @ParameterizedTest
  @CsvSource({"false, false", "false, true", "true, true"})
  void soDoesAPointerToAKeyOfAStoredDict(boolean isSeenBefore, boolean isSeenAfter) {
    List<String> texts = List.of("first", "second", "caf\u00e9", LONG_TEXT, "last");
    List<HPyObject> keepers = texts.stream().map(unused -> holding("")).toList();
    for (int i = 0; i < texts.size(); i++) {
      if (isSeenBefore) {
        keepers.get(i).call("insert_key", "earlier");
        assertThat(keepers.get(i).call("held")).asInstanceOf(MAP).containsOnlyKeys("earlier");
      }
      keepers.get(i).call("insert_key", texts.get(i));
      if (isSeenAfter) {
        assertThat(keepers.get(i).call("held")).asInstanceOf(MAP).containsKey(texts.get(i));
      }
    }
    churn();
    churn();

    assertThat(keepers.stream().map(keeper -> keeper.call("text")))
        .containsExactlyElementsOf(texts);
  }

  private HPyObject holding(Object text) {
    return (HPyObject) module.call("Keeper", text, true);
  }

  private static Object longText(boolean isBytes) {
    String text = "0" + "a".repeat(5000);
    return isBytes ? Bytes.of(text.getBytes(UTF_8)) : text;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theTextOfAFieldOrAGlobalIsNotCopiedAgain(boolean isBytes) {
    HPyObject keeper = holding(longText(isBytes));
    for (long count = 1; count <= 3; count++) {
      assertThat(keeper.call("count_in_field")).isEqualTo(count);
    }
    module.call("remember", isBytes ? Bytes.of("0b".getBytes(UTF_8)) : "0b");
    for (long count = 1; count <= 3; count++) {
      assertThat(module.call("count_in_global")).isEqualTo(count);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void norIsThatOfAnArgument(boolean isBytes) {
    assertThat(module.call("count_in_each_call", longText(isBytes))).isEqualTo(3L);
  }

  @Test
  void anArrayShowsItsNewContentsInALaterCall() {
    assumeJavaHost("arrays as bytes");
    for (byte[] array : List.of("old".getBytes(UTF_8), "old".repeat(1000).getBytes(UTF_8))) {
      module.call("remember", (Object) array);
      HPyObject keeper = holding(array);
      keeper.call("borrow");
      assertThat((String) module.call("text_of_global")).startsWith("old");

      array[0] = 'b';

      assertThat((String) module.call("text_of_global")).startsWith("bld");
      keeper.call("borrow");
      assertThat((String) keeper.call("text")).startsWith("bld");
    }
  }
}
