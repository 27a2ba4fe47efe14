package io.hpy4j.internal.manifest;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The parsed manifest. Its file describes the format.
 *
 * @param releases from the oldest to the newest
 * @param members the members of {@code HPyContext}, in table order
 * @param additions the members of {@code HPyAdditions}, in table order
 * @param privateNames patterns for the macros that only serve other macros, and promise nothing
 */
record Manifest(
    Abi abi,
    List<Release> releases,
    List<Member> members,
    List<Function> additions,
    List<Slot> slots,
    List<Declaration> declarations,
    List<String> privateNames) {

  /** The last number is the major version of the additions' capsule. */
  record Abi(int major, int minor, int additions) {}

  record Release(Version version, boolean isDeprecated, String documentation) {}

  sealed interface Member {
    /** Its name in the table. */
    String member();

    Availability availability();
  }

  record Header(CType type, String name, Availability availability, String documentation)
      implements Member {
    @Override
    public String member() {
      return name;
    }
  }

  record Constant(String name, Availability availability, String documentation) implements Member {
    @Override
    public String member() {
      return "h_" + name;
    }
  }

  record Slot(
      String name, int value, String signature, Availability availability, String documentation) {}

  /**
   * What a function returns.
   *
   * @param error the error value as C writes it, or null when a correct call cannot fail
   */
  record Outcome(Result result, @Nullable String error) {
    static final Outcome PLAIN = new Outcome(Result.VALUE, null);
  }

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
    PURE,
    QUIET,
    CREATES,
    STORED,
    ITEMS,
    ERRNO,
    STEADY,
    UNCHECKED,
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
   * A function of either table.
   *
   * @param parameters those after the context
   */
  record Function(
      CType type,
      String name,
      List<Parameter> parameters,
      String family,
      Outcome outcome,
      Set<Flag> flags,
      Availability availability,
      String documentation)
      implements Member {

    private static final Parameter ERRNO =
        new Parameter(CType.parse("int"), "error_number", Set.of());

    boolean is(Flag flag) {
      return flags.contains(flag);
    }

    Result result() {
      return outcome.result();
    }

    @Nullable String error() {
      return outcome.error();
    }

    @Override
    public String member() {
      return name.replaceFirst("^_?HPy_?", "ctx_");
    }

    /** The error value as its carrier holds it, in C and in Java alike. */
    String errorLiteral() {
      return "-1".equals(error()) ? "-1" : "0";
    }

    /** The error value as the word of an answer holds it. */
    long errorWord() {
      long value = Long.parseLong(errorLiteral());
      return type.carrier() == CType.Carrier.DOUBLE
          ? Double.doubleToRawLongBits((double) value)
          : value;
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

    String cArgumentList() {
      return "(ctx" + Output.each(parameters, parameter -> ", " + parameter.name()) + ")";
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

  Version newest() {
    return releases.get(releases.size() - 1).version();
  }

  /** Those of the context, and then the additions. */
  List<Function> functions() {
    return Stream.concat(contextFunctions().stream(), additions.stream()).toList();
  }

  List<Function> contextFunctions() {
    return members.stream().filter(Function.class::isInstance).map(Function.class::cast).toList();
  }
}
