package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.javahost.Errors.typeError;
import static io.hpy4j.internal.javahost.Values.typeNameOf;

import io.hpy4j.internal.host.TypeSlot;
import io.hpy4j.internal.text.CodePoints;
import io.hpy4j.internal.text.Escapes;
import java.util.List;
import java.util.Locale;

/** The errors of encoding, decoding and translating, which name a range of their input. */
final class UnicodeErrors {
  private static final List<String> FIELDS =
      List.of("encoding", "object", "start", "end", "reason");

  private UnicodeErrors() {}

  static void define(TypeObject type, TypeBuilder<ExceptionObject> builder) {
    String verb = type.name().replace("Unicode", "").replace("Error", "").toLowerCase(Locale.ROOT);
    ExceptionMembers.withFields(builder, error -> fill(error, verb), FIELDS.toArray(new String[0]));
    builder.unary(TypeSlot.STR, error -> error.hasField("object") ? str(error, verb) : "");
  }

  private static void fill(ExceptionObject error, String verb) {
    List<String> names = verb.equals("translate") ? FIELDS.subList(1, FIELDS.size()) : FIELDS;
    TupleValue args = error.args;
    if (args.size() != names.size()) {
      throw typeError(
          "function takes exactly " + names.size() + " arguments (" + args.size() + " given)");
    }
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      Object value = args.get(i);
      if (name.equals("start") || name.equals("end")) {
        value = Indices.size(value);
      } else if (name.equals("object") && verb.equals("decode")) {
        value = TextFlavor.BYTES.make(TextFlavor.BYTES.read(value));
      } else if (!Values.isStr(value)) {
        throw typeError(
            "argument "
                + (i + 1)
                + " must be str, not "
                + (value == null ? "None" : typeNameOf(value)));
      }
      error.setField(name, value);
    }
  }

  private static String str(ExceptionObject error, String verb) {
    boolean isBytes = verb.equals("decode");
    String input = (isBytes ? TextFlavor.BYTES : TextFlavor.STR).read(error.field("object"));
    long start = Indices.size(error.field("start"));
    long end = Indices.size(error.field("end"));
    String culprit = (isBytes ? "bytes" : "characters") + " in position " + start + "-" + (end - 1);
    if (start >= 0 && start < CodePoints.length(input) && end == start + 1) {
      int unit = CodePoints.at(input, (int) start);
      culprit =
          (isBytes ? "byte 0x%02x".formatted(unit) : "character '" + Escapes.of(unit) + "'")
              + " in position "
              + start;
    }
    String codec =
        verb.equals("translate") ? "" : "'" + Conversions.str(error.field("encoding")) + "' codec ";
    return codec + "can't " + verb + " " + culprit + ": " + Conversions.str(error.field("reason"));
  }
}
