package io.hpy4j.tests.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.hpy4j.Bytes;
import io.hpy4j.HPyObject;
import io.hpy4j.testing.ExtensionTest;
import org.junit.jupiter.api.BeforeEach;

/** A test that calls API functions through api_probe.c. */
abstract class ProbeTest extends ExtensionTest {
  /** As an argument of its own methods, it stands for HPy_NULL or NULL. */
  HPyObject probe;

  Expressions python;

  @BeforeEach
  final void loadProbe() {
    probe = load("api_probe");
    python = new Expressions(hpy.importModule("builtins"), probe);
  }

  /** Calls a function with arguments that are written in Python. */
  final Object call(String function, String arguments) {
    return probe.call(function, python.all(arguments).toArray());
  }

  static Bytes cString(String text) {
    return Bytes.of(text.getBytes(UTF_8));
  }
}
