package io.hpy4j.tests.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hpy4j.internal.jni.ApiFunction;
import io.hpy4j.testing.Groups;
import io.hpy4j.testing.ReachedFunctions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag(Groups.LAST)
class EveryFunctionIsReachedTest {
  @Test
  void theSuiteCallsEveryFunctionOfTheManifestFromC() {
    assumeTrue(
        System.getProperty("test") == null && System.getProperty("suite.setups") == null,
        "only some tests were selected");
    assertThat(ApiFunction.values()).allMatch(ReachedFunctions::has);
  }
}
