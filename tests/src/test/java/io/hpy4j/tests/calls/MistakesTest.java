package io.hpy4j.tests.calls;

import static org.assertj.core.api.Assertions.assertThat;

import io.hpy4j.HPyObject;
import io.hpy4j.testing.ExtensionTest;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a faulty extension gets from the fast and the plain table. */
class MistakesTest extends ExtensionTest {
  @BeforeEach
  void leaveOutDebugMode() {
    assumeMistakesAreTolerated();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          return_closed     | SystemError: mistakes.return_closed returned a handle that is not open
          use_closed        | SystemError: HPyList_Append: h_list is not an open handle
          use_forged        | SystemError: HPy_Add: h1 is not an open handle
          use_null          | SystemError: HPy_GetItem_i: obj is HPy_NULL
          use_failed_result | AttributeError: 'NoneType' object has no attribute 'missing'
          null_string       | SystemError: HPyUnicode_FromString: utf8 is NULL
          negative_size     | SystemError: HPyList_New: len has a negative size
          """)
  void misuseIsAnErrorThatNamesIt(String function, String message) {
    assertThat(raised(() -> load("mistakes").call(function))).hasMessage(message);
    assertThat(load("calls").call("gather", "a", "b")).isEqualTo(List.of("a", "b"));
  }

  @Test
  void returningABorrowedHandleDoesNoLastingHarm() {
    HPyObject mistakes = load("mistakes");
    for (int round = 0; round < 3; round++) {
      assertThat(mistakes.call("return_constant")).isSameAs(builtin("ValueError"));
      assertThat(mistakes.call("return_argument", "text")).isEqualTo("text");
    }
    assertThat(load("calls").call("gather", "a", "b", "c")).isEqualTo(List.of("a", "b", "c"));
  }
}
