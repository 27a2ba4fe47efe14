package io.hpy4j.tests.types;

import static org.assertj.core.api.Assertions.assertThat;

import io.hpy4j.HPyException;
import io.hpy4j.HPyObject;
import io.hpy4j.testing.ExtensionTest;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Cases that have no transcript, since HPy on CPython lets them pass unchecked, or crashes. */
class BeyondCPythonTest extends ExtensionTest {
  private Object evaluate(String extension, String... lines) {
    Evaluator evaluator =
        new Evaluator(load("operations"), hpy.importModule("builtins"), load(extension));
    Object last = null;
    for (String line : lines) {
      last = evaluator.evaluate(line);
    }
    return last;
  }

  private HPyException refusalOf(String arguments) {
    return raised(() -> evaluate("specs", "make_type(\"m.X\", " + arguments + ")"));
  }

  @Test
  void unknownTpFlagsAreRefused() {
    assertThat(refusalOf("flags=1 << 40"))
        .hasMessage("ValueError: the spec of 'm.X' has unknown flags: 0x10000000000");
    assertThat(refusalOf("flags=HAVE_VECTORCALL | 1")).hasMessageEndingWith("flags: 0x1");
  }

  @Test
  void aRefusalInTheWordsOfHPyStillNamesWhatIsAtFault() {
    assumeJavaHost("Java exceptions as causes");
    assertThat(refusalOf("\"call_a\", itemsize=8"))
        .hasMessageContainingAll("'m.X'", "Cannot use HPy call protocol with var");
    assertThat(refusalOf("\"unknown_signature\"")).cause().hasMessageContaining("X.odd");
  }

  @ParameterizedTest
  @CsvSource({
    "size = -8, SystemError, negative basicsize",
    "shape=LEGACY, TypeError, need CPython",
    "\"unknown_kind\", SystemError, unknown kind 9",
    "\"unknown_member\", SystemError, unknown member type 15",
    "\"no_function\", SystemError, X.empty: impl",
    "\"second\", SystemError, member 'second' outside its struct",
    "metatype=int, TypeError, not a subclass of 'type'"
  })
  void aSpecThatWouldCrashLaterIsRefused(String arguments, String type, String reason) {
    assertThat(refusalOf(arguments)).hasMessageStartingWith(type).hasMessageContaining(reason);
  }

  @ParameterizedTest
  @CsvSource({"int, LONG, 0", "tuple, TUPLE, ()", "list, LIST, []", "str, UNICODE, ''''''"})
  void hpyNewMakesAnEmptyBuiltinWithAStruct(String base, String shape, String empty) {
    Object outcome =
        evaluate(
            "specs",
            "x = allocate(make_type(\"m.X\", \"first\", base=%s, shape=%s))".formatted(base, shape),
            "repr((increment(x), x.first, x))");

    assertThat(outcome).isEqualTo("(1, 1, " + empty + ")");
  }

  @Test
  void anExceptionMayHaveAStruct() {
    HPyException error =
        raised(
            () ->
                evaluate(
                    "specs",
                    "error = make_type(\"m.E\", \"first\", base=KeyError)(\"key\")",
                    "increment(error)",
                    "throw(error)"));

    assertThat(error).hasMessage("E: 'key'");
    assertThat(error.value().get("first")).isEqualTo(1L);
  }

  @Test
  void aCallFunctionIsInheritedInMroOrder() {
    Object answers =
        evaluate(
            "specs",
            "Root = make_type(\"m.Root\", \"call_a\")",
            "Left = make_type(\"m.Left\", base=Root)",
            "Right = make_type(\"m.Right\", \"call_b\", base=Root)",
            "Both = make_type(\"m.Both\", bases=(Left, Right))",
            "(Left()()[0], Both()()[0], type(\"Made\", (Left, Right), {})()()[0])");

    assertThat(answers).isEqualTo(List.of("call_a", "call_b", "call_b"));
  }

  @Test
  void anEmptyCallFunctionInTheStructIsATypeError() {
    assertThat(raised(() -> evaluate("specs", "make_type(\"m.X\", \"call_offset\")()()")))
        .hasMessage("TypeError: 'm.X' object has no call function");
  }

  @Test
  void aRefusedValueLeavesAMemberAsItWas() {
    HPyObject members = (HPyObject) load("members").call("Members");
    members.set("double_", 3);

    raised(() -> members.set("double_", "text"));

    assertThat(members.get("double_")).isEqualTo(3.0);
  }
}
