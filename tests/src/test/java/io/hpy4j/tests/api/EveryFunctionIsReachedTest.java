package io.hpy4j.tests.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hpy4j.internal.jni.ApiFunction;
import io.hpy4j.testing.ReachedFunctions;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** Comes last, and judges the tests that ran before it in this JVM. */
@Order(Integer.MAX_VALUE)
class EveryFunctionIsReachedTest {
  @Test
  void theSuiteCallsEveryFunctionOfTheManifestFromC() {
    assumeTrue(System.getProperty("test") == null, "only some tests were selected");
    assertThat(ReachedFunctions.all()).contains(ApiFunction.values());
  }
}
