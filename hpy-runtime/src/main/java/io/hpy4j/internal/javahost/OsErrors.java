package io.hpy4j.internal.javahost;

import static java.util.Objects.requireNonNull;

import io.hpy4j.internal.host.OsErrorNumbers;
import io.hpy4j.internal.host.TypeSlot;
import io.hpy4j.internal.jni.Constant;
import org.jspecify.annotations.Nullable;

/** {@code OSError}, which picks a subclass by its errno. */
final class OsErrors {
  private OsErrors() {}

  static void define(TypeBuilder<ExceptionObject> builder) {
    ExceptionMembers.withFields(
        builder, OsErrors::fill, "errno", "strerror", "filename", "filename2");
    builder.slot(TypeSlot.NEW, OsErrors::create).unary(TypeSlot.STR, OsErrors::str);
  }

  private static boolean hasErrno(int argumentCount) {
    return argumentCount >= 2 && argumentCount <= 5;
  }

  private static Object create(
      @Nullable Object self, @Nullable Object[] arguments, String[] keywords) {
    TypeObject type = (TypeObject) requireNonNull(self);
    if (type.is(ExceptionTypes.of(Constant.OSError))
        && hasErrno(arguments.length)
        && Values.isInt(arguments[0])
        && Values.integer(arguments[0]) instanceof Long errno
        && errno == errno.intValue()) {
      type = ExceptionTypes.of(OsErrorNumbers.subclassFor(errno.intValue()));
    }
    return ExceptionMembers.create(type, arguments, keywords);
  }

  /** The arguments are errno, strerror, filename, Windows's code, and a second filename. */
  private static void fill(ExceptionObject error) {
    TupleValue args = error.args;
    if (!hasErrno(args.size())) {
      return;
    }
    error.setField("errno", args.get(0));
    error.setField("strerror", args.get(1));
    Object third = args.size() > 2 ? args.get(2) : null;
    if (error.type.is(ExceptionTypes.of(Constant.BlockingIOError)) && Conversions.isNumber(third)) {
      error.attributes().put("characters_written", Indices.exact(third, Constant.ValueError));
    } else if (third != null) {
      error.setField("filename", third);
      if (args.size() == 5 && args.get(4) != null) {
        error.setField("filename2", args.get(4));
      }
      error.args = TupleValue.copyOfRange(args.items, 0, 2);
    }
  }

  private static String str(ExceptionObject error) {
    if (!error.hasField("filename") && !(error.hasField("errno") && error.hasField("strerror"))) {
      return ExceptionMembers.str(error);
    }
    String text =
        "[Errno "
            + Conversions.str(error.field("errno"))
            + "] "
            + Conversions.str(error.field("strerror"));
    if (error.hasField("filename")) {
      text += ": " + Conversions.repr(error.field("filename"));
      if (error.hasField("filename2")) {
        text += " -> " + Conversions.repr(error.field("filename2"));
      }
    }
    return text;
  }
}
