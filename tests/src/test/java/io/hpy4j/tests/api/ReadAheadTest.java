package io.hpy4j.tests.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.hpy4j.HPyObject;
import io.hpy4j.HPyRuntime;
import io.hpy4j.Operator;
import io.hpy4j.internal.benchmarks.Documents;
import io.hpy4j.internal.call.UpcallCounts;
import io.hpy4j.internal.embed.RuntimeAccess;
import io.hpy4j.testing.Headers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How many upcalls the fast table needs for bulk work, and that it reads no more than pays. */
class ReadAheadTest {
  private final HPyRuntime hpy = HPyRuntime.builder().build();
  private final UpcallCounts upcalls = RuntimeAccess.engineOf(hpy).upcalls();
  private final HPyObject shortcuts = hpy.load(Headers.OURS.extension("shortcuts"));
  private final List<Double> halves = new ArrayList<>(Collections.nCopies(100_000, 0.5));

  @AfterEach
  void close() {
    hpy.close();
  }

  @Test
  void aLongListIsReadInFewUpcalls() {
    assertThat(shortcuts.call("sum_items", halves, 100_000, 1)).isEqualTo(50_000.0);

    assertThat(upcalls.total()).isLessThan(100);
  }

  @Test
  void eachCallStartsWithASmallSnapshot() {
    shortcuts.call("sum_items", halves, 100_000, 1);
    long before = upcalls.total();

    shortcuts.call("sum_items", halves, 1, 1);
    assertThat(upcalls.total() - before).as("for one item").isEqualTo(1);
    shortcuts.call("sum_items", halves, 2, 40);
    assertThat(upcalls.total() - before).as("with two more, 40 apart").isEqualTo(3);
  }

  @Test
  void scatteredReadsMostlyTakeNoSnapshot() {
    assertThat(shortcuts.call("sum_items", halves, 1000, 100)).isEqualTo(500.0);

    assertThat(upcalls.total()).isEqualTo(1000);
    assertThat(upcalls.snapshots()).isLessThan(100);
  }

  @ParameterizedTest
  @CsvSource({"100000, 1", "100000, 7", "10000, 20", "10000, 5000"})
  void aReaderOfTwoPlacesAtOnceNeedsFewUpcalls(int length, int distance) {
    List<Double> items = new ArrayList<>(halves.subList(0, length));

    assertThat(shortcuts.call("sum_products", items, distance)).isEqualTo(length / 4.0);
    assertThat(upcalls.total()).isLessThan(length / 10);
  }

  @ParameterizedTest
  @ValueSource(ints = {20, 150})
  void aTableThatIsReadByColumnsIsSoonReadWhole(int side) {
    List<List<Double>> table = new ArrayList<>();
    IntStream.range(0, side).forEach(row -> table.add(new ArrayList<>(halves.subList(0, side))));

    assertThat(shortcuts.call("sum_columns", table)).isEqualTo(side * side / 2.0);
    assertThat(upcalls.total()).isLessThan(side * side / 3);
  }

  @Test
  void anIteratorIsReadAheadAgainAfterUserCodeHasRun() {
    List<Object> items = new ArrayList<>(halves);
    items.add(3, (Runnable) () -> items.set(10, 2.5));

    assertThat(shortcuts.call("sum_or_call", items)).isEqualTo(50_002.0);
    assertThat(upcalls.total()).isLessThan(100);
  }

  @Test
  void aUsersSubclassIsAskedOnlyForWhatTheExtensionWants() {
    List<Integer> asked = new ArrayList<>();
    List<Double> watched =
        new ArrayList<>(halves) {
          @Override
          public Double get(int index) {
            asked.add(index);
            return super.get(index);
          }
        };

    shortcuts.call("sum_items", watched, 3, 2);

    assertThat(asked).containsExactly(0, 2, 4);
  }

  @Test
  void twoThousandRecordsAreEncodedInFewerThanFiftyUpcalls() {
    HPyObject ujson = hpy.load(Headers.OURS.extension("ujson"));
    Object records = ujson.call("loads", Documents.records(2000));
    long before = upcalls.total();

    Object text = ujson.call("dumps", records);

    assertThat(upcalls.total() - before).isLessThan(50);
    assertThat(ujson.call("loads", text)).isEqualTo(records);
  }

  @Test
  void instancesTakeAnUpcallOnlyForEachSlabAndDestructor() {
    List<String> items = IntStream.range(0, 10_000).mapToObj(Integer::toString).toList();

    List<?> holders = (List<?>) shortcuts.call("hold_each", new ArrayList<>(items));

    assertThat(upcalls.total()).isLessThan(items.size() / 5);
    assertThat(holders).map(holder -> ((HPyObject) holder).get("first")).isEqualTo(items);
  }

  @Test
  void shortAsciiArgumentsComeWithTheirText() {
    long before = upcalls.total();

    assertThat(shortcuts.call("sum_initials", "a", "b".repeat(32))).isEqualTo('a' + 1L + 'b' + 32);
    assertThat(upcalls.total()).isEqualTo(before);
  }

  @Test
  void closingAnArgumentOrAReadStrTooOftenHarmsNothing() {
    List<String> items = List.of("one", "two", "three", "four");

    assertThat(shortcuts.call("close_too_often", items)).isEqualTo("four");
    assertThat(shortcuts.call("close_too_often", items)).isEqualTo("four");
    assertThat(RuntimeAccess.engineOf(hpy).handles().openCount()).isZero();
  }

  @Test
  void aLayoutOfAHundredConstraintsTakesAnUpcallOnlyForEachSlab() {
    HPyObject kiwisolver = hpy.load(Headers.OURS.extension("kiwisolver"));
    HPyObject solver = (HPyObject) kiwisolver.call("Solver");
    HPyObject previous = (HPyObject) kiwisolver.call("Variable", "x");
    solver.call("addConstraint", previous.apply(Operator.EQUAL, 0));
    long before = upcalls.total();
    for (int i = 0; i < 100; i++) {
      HPyObject next = (HPyObject) kiwisolver.call("Variable", "x");
      HPyObject gap = (HPyObject) next.apply(Operator.SUBTRACT, previous);
      solver.call("addConstraint", gap.apply(Operator.GREATER_OR_EQUAL, 10));
      previous = next;
    }
    solver.call("updateVariables");

    // Each round makes a variable, an expression and a constraint, which all have destructors.
    assertThat(upcalls.total() - before).isLessThan(3 * 100 + 25);
    assertThat(previous.call("value")).isEqualTo(1000.0);
  }
}
