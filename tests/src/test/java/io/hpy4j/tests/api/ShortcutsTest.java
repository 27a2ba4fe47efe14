package io.hpy4j.tests.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import io.hpy4j.Bytes;
import io.hpy4j.HPyObject;
import io.hpy4j.HPyRuntime;
import io.hpy4j.Tuple;
import io.hpy4j.internal.call.UpcallCounts;
import io.hpy4j.internal.embed.RuntimeAccess;
import io.hpy4j.internal.jni.ApiFunction;
import io.hpy4j.testing.Headers;
import io.hpy4j.testing.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** One piece of C uses every function that has a shortcut. */
class ShortcutsTest {
  @Test
  void theFastTableMakesNoUpcall() {
    assertThat(upcallsOn(Table.FAST))
        .as("all but the call that counts them, and the raising of an error")
        .containsOnly(entry(ApiFunction.HPy_Call, 1L), entry(ApiFunction.HPyErr_SetString, 1L));
  }

  @Test
  void thePlainTableMakesOneForEveryFunctionWithAShortcut() throws IOException {
    assertThat(upcallsOn(Table.PLAIN).keySet()).containsAll(FastFunctions.all());
  }

  private static Map<ApiFunction, Long> upcallsOn(Table table) {
    try (HPyRuntime hpy = table.builder().build()) {
      HPyObject shortcuts = hpy.load(Headers.OURS.extension("shortcuts"));
      UpcallCounts counts = RuntimeAccess.engineOf(hpy).upcalls();
      List<ApiFunction> functions = List.of(ApiFunction.values());
      Supplier<Object> snapshot = () -> functions.stream().map(counts::of).toList();
      List<Object> arguments = new ArrayList<>(List.of(snapshot, "s", Bytes.of((byte) 'b')));
      arguments.addAll(FastFunctions.shapedInstances((Tuple) shortcuts.call("shaped_types")));

      Tuple snapshots = (Tuple) shortcuts.call("take_all", arguments.toArray());

      Map<ApiFunction, Long> upcalls = new HashMap<>();
      for (int i = 0; i < functions.size(); i++) {
        long before = (Long) ((List<?>) snapshots.get(0)).get(i);
        long after = (Long) ((List<?>) snapshots.get(1)).get(i);
        if (after != before) {
          upcalls.put(functions.get(i), after - before);
        }
      }
      assertThat(counts.total())
          .as("upcalls, with one snapshot of a dict and none for a full journal")
          .isEqualTo(
              functions.stream().mapToLong(counts::of).sum() + (table == Table.FAST ? 1 : 0));
      return upcalls;
    }
  }
}
