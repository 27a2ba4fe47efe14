package io.hpy4j.tests.calls;

import static org.assertj.core.api.Assertions.assertThat;

import io.hpy4j.HPyObject;
import io.hpy4j.testing.ExtensionTest;
import io.hpy4j.testing.Headers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * Which numbers mean failure to each slot. Each string gives the outcomes of returning -2, -1, 0, 1
 * and 2 with no error, and then with one. "silent" is the SystemError for a failure without an
 * error, "raised" is the error itself, and "unreported" is the SystemError that shows it.
 */
class StatusesTest extends ExtensionTest {
  private static final String ZERO_ALONE_SUCCEEDS =
      "silent silent ok silent silent | raised raised unreported raised raised";
  private static final String ONLY_NEGATIVES_RAISE =
      " | raised raised unreported unreported unreported";

  private HPyObject statuses;

  @BeforeEach
  void loadExtension() {
    statuses = load("statuses");
  }

  @AfterEach
  void resetItsStaticData() {
    statuses.call("returning", 0, false);
  }

  @Test
  void aModuleFailsWithAnyNumberButZero() {
    Path file = Headers.OURS.extension("statuses");

    assertThat(outcomesOf(() -> ok(() -> open(builder()).load(file))))
        .isEqualTo(ZERO_ALONE_SUCCEEDS);
  }

  @Test
  void anAssignmentFailsWithAnyNumberButZero() {
    HPyObject operations = load("operations");
    Object mapping = statuses.call("Mapping");
    Object sequence = statuses.call("Sequence");
    List<Runnable> assignments =
        List.of(
            () -> operations.call("setitem", mapping, 0, 1),
            () -> operations.call("delitem", mapping, 0),
            () -> operations.call("setitem", sequence, 0, 1),
            () -> builtin("setattr").invoke(mapping, "property", 1));

    for (Runnable assignment : assignments) {
      assertThat(outcomesOf(() -> ok(assignment))).isEqualTo(ZERO_ALONE_SUCCEEDS);
    }
  }

  @Test
  void theOtherSlotsFailWithANegativeNumber() {
    HPyObject operations = load("operations");
    Object mapping = statuses.call("Mapping");
    Object sequence = statuses.call("Sequence");
    Object sized = statuses.call("Sized");

    assertThat(outcomesOf(() -> ok(() -> statuses.call("Mapping"))))
        .isEqualTo("silent silent ok ok ok" + ONLY_NEGATIVES_RAISE);
    assertThat(outcomesOf(() -> builtin("bool").invoke(mapping)))
        .isEqualTo(outcomesOf(() -> operations.call("binary", "in", 1, sequence)))
        .isEqualTo("silent silent false true true" + ONLY_NEGATIVES_RAISE);
    assertThat(outcomesOf(() -> builtin("len").invoke(mapping)))
        .isEqualTo(outcomesOf(() -> builtin("len").invoke(sized)))
        .isEqualTo("silent silent 0 1 2" + ONLY_NEGATIVES_RAISE);
  }

  @Test
  void aHashFailsOnlyWithMinusOneAndAnError() {
    HPyObject mapping = (HPyObject) statuses.call("Mapping");

    assertThat(outcomesOf(() -> mapping.call("__hash__")))
        .isEqualTo("-2 -1 0 1 2 | unreported raised unreported unreported unreported");
  }

  private static String ok(Runnable action) {
    action.run();
    return "ok";
  }

  private String outcomesOf(Supplier<Object> use) {
    return outcomesOf(use, false) + " | " + outcomesOf(use, true);
  }

  private String outcomesOf(Supplier<Object> use, boolean raises) {
    List<String> outcomes = new ArrayList<>();
    for (int status = -2; status <= 2; status++) {
      statuses.call("returning", status, raises);
      try {
        outcomes.add(String.valueOf(use.get()));
      } catch (RuntimeException error) {
        // On an interpreter, what a module raises arrives as the interpreter throws it.
        outcomes.add(
            error
                .getMessage()
                .replaceFirst(".*its initialization raised ", "")
                .replaceFirst(
                    "SystemError: .* returned -?\\d without setting an exception", "silent")
                .replaceFirst("SystemError: .* set: ValueError: left by the slot", "unreported")
                .replace("ValueError: left by the slot", "raised"));
      }
    }
    return String.join(" ", outcomes);
  }
}
