package io.hpy4j.tests.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.hpy4j.HPyObject;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.testing.ExtensionTest;
import io.hpy4j.testing.HostKind;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ConstantsTest extends ExtensionTest {
  @Test
  void allEightyFourAreTheObjectsThatTheirNamesPromise() {
    Map<?, ?> constants = (Map<?, ?>) load("constants").call("by_name");
    HPyObject builtins = hpy.importModule("builtins");

    assertThat(constants).hasSize(84).hasSameSizeAs(Constant.values());
    for (Constant constant : Constant.values()) {
      String field = constant.name();
      Object value = constants.get(field);
      switch (field) {
        case "Builtins" ->
            assertThat(load("operations").call("binary", "[]", value, "len"))
                .isEqualTo(builtin("len"));
        case "CapsuleType" -> assertThat(repr(value)).isEqualTo("<class 'PyCapsule'>");
        default -> {
          String name = pythonName(field);
          // Of Python 2's two types of int, the constant is long.
          boolean isLong = host == HostKind.JYTHON && name.equals("int");
          assertThat(value).as(field).isEqualTo(builtins.get(isLong ? "long" : name));
          // Jython keeps the types that Python 2 lacks in a module of their own.
          assertThat(repr(value).replace("hpy4j_builtins.", ""))
              .isIn(name, "<class '" + name + "'>");
        }
      }
    }
  }

  private static String pythonName(String field) {
    return switch (field) {
      case "BaseObjectType" -> "object";
      case "LongType" -> "int";
      case "UnicodeType" -> "str";
      default ->
          field.endsWith("Type") ? field.replaceFirst("Type$", "").toLowerCase(Locale.ROOT) : field;
    };
  }
}
