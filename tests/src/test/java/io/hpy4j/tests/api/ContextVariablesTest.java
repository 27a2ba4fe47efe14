package io.hpy4j.tests.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.hpy4j.HPyObject;
import io.hpy4j.testing.HostKind;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ContextVariablesTest extends ProbeTest {
  private Object valueOf(Object variable) {
    return probe.call("HPyContextVar_Get", variable, probe);
  }

  @Test
  void theValueComesBeforeTheGivenDefaultAndThatBeforeTheVariablesOwn() {
    Object variable = call("HPyContextVar_New", "b'depth', 'own'");
    assertThat(valueOf(variable)).isEqualTo("own");
    assertThat(probe.call("HPyContextVar_Get", variable, "given")).isEqualTo("given");

    probe.call("HPyContextVar_Set", variable, null);
    assertThat(probe.call("HPyContextVar_Get", variable, "given")).isNull();
  }

  @Test
  void withNoValueOrDefaultTheResultIsNullAndNoError() {
    assertThat(valueOf(call("HPyContextVar_New", "b'depth', NULL"))).isEqualTo("NULL");
  }

  @Test
  void aTokenRestoresTheEarlierValue() {
    HPyObject variable = (HPyObject) call("HPyContextVar_New", "b'depth', NULL");
    Object first = probe.call("HPyContextVar_Set", variable, 1L);
    Object second = probe.call("HPyContextVar_Set", variable, 2L);

    if (host != HostKind.GRAALPY) { // Its variables have no such attribute.
      assertThat(variable.get("name")).isEqualTo("depth");
    }
    assertThat(valueOf(variable)).isEqualTo(2L);
    variable.call("reset", second);
    assertThat(valueOf(variable)).isEqualTo(1L);
    variable.call("reset", first);
    assertThat(valueOf(variable)).isEqualTo("NULL");
  }

  @Test
  void eachThreadHasItsOwnValue() throws Exception {
    Object variable = call("HPyContextVar_New", "b'owner', 'nobody'");
    probe.call("HPyContextVar_Set", variable, "first");
    FutureTask<List<Object>> other =
        new FutureTask<>(
            () -> {
              Object before = valueOf(variable);
              probe.call("HPyContextVar_Set", variable, "second");
              return List.of(before, valueOf(variable));
            });
    new Thread(other).start();

    assertThat(other.get()).containsExactly("nobody", "second");
    assertThat(valueOf(variable)).isEqualTo("first");
  }

  @ParameterizedTest
  @ValueSource(strings = {"HPyContextVar_Get", "HPyContextVar_Set"})
  void anotherObjectIsRefused(String function) {
    assertThat(raised(() -> call(function, "{}, 1")))
        .hasMessage("TypeError: an instance of ContextVar was expected");
  }
}
