package io.hpy4j.internal.manifest;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The parsed manifest. Its file describes the format.
 *
 * @param members the members of {@code HPyContext}, in table order
 */
record Manifest(List<Member> members, List<Slot> slots) {

  sealed interface Member {}

  record Header(CType type, String name, String documentation) implements Member {}

  record Constant(String name, String since, String documentation) implements Member {}

  record Slot(String name, int value, String signature, String since, String documentation) {}

  enum Result {
    NEW,
    BORROWED,
    PREDICATE,
    STATUS,
    VALUE
  }

  enum Flag {
    FAST,
    INERT,
    ERRNO,
    STEADY,
    UNLOCKED,
    RETURNS_NULL,
    NO_STUB
  }

  enum Mark {
    NULLABLE,
    HANDLE,
    CLOSES,
    TYPE,
    TEXT
  }

  record Parameter(CType type, String name, Set<Mark> marks) {
    boolean is(Mark mark) {
      return marks.contains(mark);
    }
  }

  /**
   * A function of the table.
   *
   * @param parameters those after the context
   * @param error the error value as C writes it, or null when a correct call cannot fail
   */
  record Function(
      CType type,
      String name,
      List<Parameter> parameters,
      String family,
      Result result,
      @Nullable String error,
      Set<Flag> flags,
      String since,
      String documentation)
      implements Member {

    private static final Parameter ERRNO =
        new Parameter(CType.parse("int"), "error_number", Set.of());

    boolean is(Flag flag) {
      return flags.contains(flag);
    }

    /** The name of its pointer in the table. */
    String member() {
      return name.replaceFirst("^_?HPy_?", "ctx_");
    }

    /** The error value as its carrier holds it, in C and in Java alike. */
    String errorLiteral() {
      return "-1".equals(error) ? "-1" : "0";
    }

    /** What the Java method receives. */
    List<Parameter> javaParameters() {
      return is(Flag.ERRNO)
          ? Stream.concat(parameters.stream(), Stream.of(ERRNO)).toList()
          : parameters;
    }

    String cParameterList() {
      return parameters.stream()
          .map(parameter -> ", " + parameter.type().declare(parameter.name()))
          .collect(Collectors.joining("", "(HPyContext *ctx", ")"));
    }

    String javaDeclaration() {
      return javaParameters().stream()
          .map(parameter -> parameter.type().java() + " " + parameter.name())
          .collect(Collectors.joining(", ", type.java() + " " + name + "(", ")"));
    }

    String javaArgumentList() {
      return javaParameters().stream()
          .map(Parameter::name)
          .collect(Collectors.joining(", ", "(", ")"));
    }
  }

  List<Constant> constants() {
    return members.stream().filter(Constant.class::isInstance).map(Constant.class::cast).toList();
  }

  List<Function> functions() {
    return members.stream().filter(Function.class::isInstance).map(Function.class::cast).toList();
  }
}
