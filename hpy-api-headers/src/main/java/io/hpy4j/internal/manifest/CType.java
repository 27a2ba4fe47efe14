package io.hpy4j.internal.manifest;

import org.jspecify.annotations.Nullable;

/**
 * A C type that the manifest uses, and how it crosses to Java.
 *
 * @param spelling the type as C writes it
 * @param field for a one-word struct such as {@code HPy}, the field that holds the word
 */
record CType(String spelling, Carrier carrier, @Nullable String field) {

  /** The Java primitive that carries a value, and how that goes into a word and comes out. */
  enum Carrier {
    VOID("void", "", ""),
    BOOLEAN("boolean", "%s ? 1 : 0", "%s != 0"),
    INT("int", "%s", "(int) %s"),
    LONG("long", "%s", "%s"),
    DOUBLE("double", "Double.doubleToRawLongBits(%s)", "Double.longBitsToDouble(%s)");

    final String java;
    private final String packing;
    private final String unpacking;

    Carrier(String java, String packing, String unpacking) {
      this.java = java;
      this.packing = packing;
      this.unpacking = unpacking;
    }

    String toWord(String javaExpression) {
      return packing.formatted(javaExpression);
    }

    String fromWord(String javaExpression) {
      return unpacking.formatted(javaExpression);
    }
  }

  static CType parse(String spelling) {
    if (spelling.endsWith("*")) {
      return new CType(spelling, Carrier.LONG, null);
    }
    return switch (spelling) {
      case "HPy", "HPyField", "HPyGlobal", "HPyTracker", "HPyThreadState" ->
          new CType(spelling, Carrier.LONG, "_i");
      case "HPyListBuilder" -> new CType(spelling, Carrier.LONG, "_lst");
      case "HPyTupleBuilder" -> new CType(spelling, Carrier.LONG, "_tup");
      case "int64_t",
          "uint64_t",
          "size_t",
          "HPy_ssize_t",
          "HPy_hash_t",
          "HPyCFunction",
          "HPyFunc_traverseproc",
          "HPyFunc_destroyfunc",
          "HPyFunc_capsulegetter" ->
          new CType(spelling, Carrier.LONG, null);
      case "int",
          "int32_t",
          "uint32_t",
          "HPy_UCS4",
          "HPyFunc_Signature",
          "HPyType_BuiltinShape",
          "_HPyCapsule_key",
          "HPy_SourceKind" ->
          new CType(spelling, Carrier.INT, null);
      case "bool" -> new CType(spelling, Carrier.BOOLEAN, null);
      case "double" -> new CType(spelling, Carrier.DOUBLE, null);
      case "void" -> new CType(spelling, Carrier.VOID, null);
      default ->
          throw new IllegalArgumentException("unknown C type '" + spelling + "': add it to CType");
    };
  }

  boolean isHandle() {
    return spelling.equals("HPy");
  }

  boolean isPointer() {
    return spelling.endsWith("*");
  }

  boolean isVoid() {
    return carrier == Carrier.VOID;
  }

  /** Declares a C name of this type. */
  String declare(String name) {
    return isPointer() ? spelling + name : spelling + " " + name;
  }

  /** The type in a Java signature, marked so that handles and addresses look different. */
  String java() {
    return (isHandle() ? "@Handle " : isPointer() ? "@Address " : "") + carrier.java;
  }

  /** Converts a C expression of this type to a word. */
  String toWord(String expression) {
    if (field != null) {
      return expression + "." + field;
    }
    return carrier == Carrier.DOUBLE
        ? "(int64_t)bits_of(" + expression + ")"
        : "(int64_t)" + expression;
  }

  /** Converts a C number to this type. */
  String fromNumber(String expression) {
    return field != null
        ? "(" + spelling + "){" + expression + "}"
        : "(" + spelling + ")" + expression;
  }
}
