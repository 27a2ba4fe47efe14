package io.hpy4j.tests.examples;

import static org.assertj.core.api.Assertions.assertThat;

import io.hpy4j.HPyObject;
import io.hpy4j.testing.ExtensionTest;
import io.hpy4j.testing.Groups;
import io.hpy4j.testing.Headers;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Tag(Groups.SAMPLE)
class HelloTest extends ExtensionTest {
  @ParameterizedTest
  @EnumSource
  void greetsByName(Headers headers) {
    HPyObject hello = load("hello", headers);

    assertThat(hello.call("greet", "Zoë")).isEqualTo("Hello, Zoë!");
    assertThat(raised(() -> hello.call("greet", 7))).hasMessage("TypeError: name must be a str");
  }
}
