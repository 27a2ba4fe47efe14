package io.hpy4j.tests.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.hpy4j.HPyObject;
import io.hpy4j.Tuple;
import io.hpy4j.testing.ExtensionTest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** ExtensionTest checks that each of these leaves no handle open. */
class BuildersAndTrackersTest extends ExtensionTest {
  private HPyObject scenarios;

  @BeforeEach
  void loadScenarios() {
    scenarios = load("api_scenarios");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 5, 4096, 4097, 20_000})
  void buildersTakeTheirItemsInAnyOrder(int size) {
    List<String> items = IntStream.range(0, size).mapToObj(Integer::toString).toList();
    List<String> reversed = new ArrayList<>(items);
    Collections.reverse(reversed);

    assertThat(scenarios.call("build_list", items))
        .isEqualTo(reversed)
        .isNotInstanceOf(Tuple.class);
    assertThat(scenarios.call("build_tuple", items)).isEqualTo(reversed).isInstanceOf(Tuple.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"fail_list", "fail_tuple"})
  void aFailedBuilderIsSilentUntilBuild(String scenario) {
    for (long size : new long[] {Integer.MAX_VALUE, 1L << 40, Long.MAX_VALUE}) {
      assertThat(raised(() -> scenarios.call(scenario, size, "item"))).hasMessage("MemoryError");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"set_in_list_of_one", "set_in_tuple_of_one"})
  void anIndexOutsideTheBuilderRaisesIndexError(String scenario) {
    assumeMistakesAreTolerated();
    assertThat(scenarios.call(scenario, 0, "item")).isNull();
    for (long index : new long[] {-1, 1, 1L << 32}) {
      assertThat(raised(() -> scenarios.call(scenario, index, "item")))
          .hasMessage("IndexError: builder index out of range");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 8, 9, 10, 1000})
  void aTrackerClosesWhatItHoldsButNotWhatItForgot(int size) {
    List<String> items = IntStream.range(0, size).mapToObj(i -> "item " + i).toList();
    assertThat(scenarios.call("track", items)).isEqualTo("item 0");
  }
}
