package io.hpy4j.tests.debug;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hpy4j.HPyException;
import io.hpy4j.HPyObject;
import io.hpy4j.HPyRuntime;
import io.hpy4j.Keyword;
import io.hpy4j.Mode;
import io.hpy4j.debug.Debugger;
import io.hpy4j.debug.Tracer;
import io.hpy4j.internal.benchmarks.Documents;
import io.hpy4j.internal.call.UpcallCounts;
import io.hpy4j.internal.embed.RuntimeAccess;
import io.hpy4j.testing.Headers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class ModesTest {
  @Test
  void modulesInDifferentModesWorkTogether() {
    try (HPyRuntime hpy =
        HPyRuntime.builder()
            .mode(Mode.NORMAL)
            .mode("calls", Mode.DEBUG)
            .mode("hello", Mode.TRACE)
            .build()) {
      HPyObject debugged = hpy.load(Headers.OURS.extension("calls"));
      HPyObject traced = hpy.load(Headers.OURS.extension("hello"));
      HPyObject fast = hpy.load(Headers.OURS.extension("ujson"));
      UpcallCounts upcalls = RuntimeAccess.engineOf(hpy).upcalls();

      Object text =
          fast.call(
              "dumps",
              List.of(new Object()),
              Keyword.of(
                  "default",
                  (Function<Object, Object>)
                      unused -> debugged.call("apply", traced.get("greet"), "you")));
      long before = upcalls.total();
      fast.call("loads", Documents.records(100));

      assertThat(text).isEqualTo("[\"Hello, you!\"]");
      assertThat(upcalls.total() - before)
          .as("upcalls of the module in normal mode")
          .isLessThan(10);
      assertThat(Tracer.of(hpy).calls())
          .extracting(Tracer.Calls::function)
          .contains("HPyUnicode_Check")
          .doesNotContain("HPy_Call", "HPyDict_New");
      assertThat(Debugger.of(hpy).takeFindings()).isEmpty();
    }
  }

  @Test
  void aTraceCountsTimesAndHooksEachCall() {
    try (HPyRuntime hpy = HPyRuntime.builder().mode(Mode.TRACE).build()) {
      HPyObject calls = hpy.load(Headers.OURS.extension("calls"));
      List<String> events = new ArrayList<>();
      Tracer tracer =
          Tracer.of(hpy)
              .onEnter(name -> events.add("enter " + name))
              .onExit(name -> events.add("exit " + name));
      Runnable nested = () -> calls.call("gather");

      calls.call("apply", nested);
      tracer.onEnter(null).onExit(null);
      assertThatThrownBy(() -> calls.call("apply", "not callable"))
          .isInstanceOf(HPyException.class);

      assertThat(events)
          .containsExactly(
              "enter HPy_Call",
              "enter HPyTuple_FromArray",
              "exit HPyTuple_FromArray",
              "exit HPy_Call");
      assertThat(tracer.calls())
          .extracting(each -> each.function() + " " + each.count())
          .containsExactly("HPy_Call 2", "HPyTuple_FromArray 1");
      assertThat(tracer.calls()).allMatch(each -> each.time().compareTo(Duration.ZERO) > 0);
      assertThat(tracer.table().lines().map(line -> line.split(" +", -1)[0]))
          .containsExactly("function", "HPy_Call", "HPyTuple_FromArray");
      tracer.reset();
      assertThat(tracer.calls()).isEmpty();
    }
  }

  @Test
  void aHookThatCallsATracedModuleIsNotHookedAgain() {
    try (HPyRuntime hpy = HPyRuntime.builder().mode(Mode.TRACE).build()) {
      HPyObject calls = hpy.load(Headers.OURS.extension("calls"));
      List<Object> seen = new ArrayList<>();
      Tracer.of(hpy).onEnter(name -> seen.add(calls.call("identity", name)));

      assertThat(calls.call("gather", 1L)).isEqualTo(List.of(1L));
      assertThat(seen).containsExactly("HPyTuple_FromArray");
    }
  }
}
