package io.hpy4j.internal.javahost;

import static java.util.Objects.requireNonNull;

import io.hpy4j.internal.javahost.TypeObject.Trait;
import io.hpy4j.internal.jni.Constant;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The hierarchy of built-in exceptions. */
final class ExceptionTypes {
  private static final Map<String, TypeObject> BY_NAME = new LinkedHashMap<>();

  /** Those whose instances have fields of their own. */
  private static final Set<String> WITH_FIELDS =
      Set.of(
          "BaseException",
          "SystemExit",
          "StopIteration",
          "AttributeError",
          "NameError",
          "ImportError",
          "OSError",
          "SyntaxError",
          "UnicodeEncodeError",
          "UnicodeDecodeError",
          "UnicodeTranslateError");

  static {
    add(Types.OBJECT, "BaseException");
    derive("BaseException", "Exception GeneratorExit KeyboardInterrupt SystemExit");
    derive(
        "Exception",
        "ArithmeticError AssertionError AttributeError BufferError EOFError ImportError LookupError"
            + " MemoryError NameError OSError ReferenceError RuntimeError StopAsyncIteration"
            + " StopIteration SyntaxError SystemError TypeError ValueError Warning");
    derive("ArithmeticError", "FloatingPointError OverflowError ZeroDivisionError");
    derive("ImportError", "ModuleNotFoundError");
    derive("LookupError", "IndexError KeyError");
    derive("NameError", "UnboundLocalError");
    derive(
        "OSError",
        "BlockingIOError ChildProcessError ConnectionError FileExistsError FileNotFoundError"
            + " InterruptedError IsADirectoryError NotADirectoryError PermissionError"
            + " ProcessLookupError TimeoutError");
    derive(
        "ConnectionError",
        "BrokenPipeError ConnectionAbortedError ConnectionRefusedError ConnectionResetError");
    derive("RuntimeError", "NotImplementedError RecursionError");
    derive("SyntaxError", "IndentationError");
    derive("IndentationError", "TabError");
    derive("ValueError", "UnicodeError");
    derive("UnicodeError", "UnicodeDecodeError UnicodeEncodeError UnicodeTranslateError");
    derive(
        "Warning",
        "BytesWarning DeprecationWarning EncodingWarning FutureWarning ImportWarning"
            + " PendingDeprecationWarning ResourceWarning RuntimeWarning SyntaxWarning"
            + " UnicodeWarning UserWarning");
  }

  private ExceptionTypes() {}

  private static void derive(String base, String names) {
    for (String name : names.split(" ", -1)) {
      add(requireNonNull(find(base)), name);
    }
  }

  private static void add(TypeObject base, String name) {
    Set<Trait> traits =
        WITH_FIELDS.contains(name)
            ? Set.of(Trait.SUBCLASSABLE, Trait.EXCEPTION, Trait.HAS_DICT, Trait.OWN_LAYOUT)
            : Set.of(Trait.SUBCLASSABLE);
    BY_NAME.put(
        name,
        new TypeObject(
            Types.TYPE, name, Ancestry.of(base), null, traits, ExceptionMembers::define));
  }

  static TypeObject of(Constant constant) {
    return requireNonNull(find(constant.name()));
  }

  static @Nullable TypeObject find(String name) {
    return BY_NAME.get(name);
  }

  static Collection<TypeObject> all() {
    return BY_NAME.values();
  }
}
