package io.hpy4j.tests.calls;

import static org.assertj.core.api.Assertions.assertThat;

import io.hpy4j.HPyException;
import io.hpy4j.HPyFunction;
import io.hpy4j.HPyObject;
import io.hpy4j.testing.ExtensionTest;
import io.hpy4j.testing.Groups;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag(Groups.SAMPLE)
class ErrorsTest extends ExtensionTest {
  private HPyObject calls;

  @BeforeEach
  void loadModule() {
    calls = load("calls");
  }

  @Test
  void aPythonErrorCarriesItsTypeMessageAndValue() {
    HPyException error = raised(() -> calls.call("raise_text"));

    assertThat(error).hasMessage("ValueError: naïve 🐍").hasNoCause();
    assertThat((Object) error.type()).isSameAs(builtin("ValueError"));
    assertThat(error.value().get("args")).isEqualTo(List.of("naïve 🐍"));
  }

  @Test
  void anInstanceIsRaisedAsItIs() {
    Object instance = builtin("KeyError").invoke("k");
    assertThat(
            (Object)
                raised(() -> calls.call("raise_object", builtin("LookupError"), instance)).value())
        .isSameAs(instance);
  }

  @Test
  void whatACallbackThrowsPassesThroughCAsTheCause() {
    assumeJavaHost("Java exceptions as causes");
    for (Exception thrown :
        List.of(new IllegalArgumentException("unchecked"), new IOException("checked"))) {
      HPyFunction callback =
          (arguments, keywords) -> {
            throw thrown;
          };
      assertThat(raised(() -> calls.call("apply", calls.get("apply"), callback)))
          .cause()
          .isSameAs(thrown);
    }
  }

  @Test
  void aPythonErrorPassesThroughACallbackAndCanBeCaughtInC() {
    Runnable callback = () -> calls.call("raise_text");

    assertThat(raised(() -> calls.call("apply", callback))).hasMessage("ValueError: naïve 🐍");
    assertThat(calls.call("raises", callback, builtin("ValueError"))).isEqualTo(true);
    assertThat(calls.call("raises", callback, builtin("KeyError"))).isEqualTo(false);
    assertThat(calls.call("identity", 1L)).isEqualTo(1L);
  }

  @Test
  void nullWithNoErrorSetIsASystemError() {
    assertThat(raised(() -> calls.call("null_without_error")))
        .hasMessage(
            "SystemError: calls.null_without_error returned NULL without setting an exception");
  }

  @Test
  void aResultWithAnErrorSetIsASystemErrorThatKeepsTheError() {
    HPyException error = raised(() -> calls.call("result_with_error"));

    assertThat(error)
        .hasMessage(
            "SystemError: calls.result_with_error returned a result with an exception set:"
                + " ValueError: left pending");
    assertThat(repr(error.value().get("__cause__"))).isEqualTo("ValueError('left pending')");
    assertThat(calls.call("identity", 1L)).isEqualTo(1L);
  }
}
