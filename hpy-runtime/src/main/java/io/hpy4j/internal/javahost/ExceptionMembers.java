package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.host.Host.ABSENT;
import static io.hpy4j.internal.javahost.Errors.typeError;
import static io.hpy4j.internal.javahost.Values.typeNameOf;
import static io.hpy4j.internal.javahost.Values.typeOf;
import static java.util.Objects.requireNonNull;

import io.hpy4j.internal.host.TypeSlot;
import io.hpy4j.internal.jni.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The slots and attributes of the built-in exceptions. */
final class ExceptionMembers {
  private ExceptionMembers() {}

  static void define(TypeObject type) {
    TypeBuilder<ExceptionObject> builder = TypeBuilder.of(type, ExceptionObject.class);
    switch (type.name()) {
      case "BaseException" -> defineBase(builder);
      case "KeyError" ->
          builder.unary(
              TypeSlot.STR,
              error ->
                  error.args.size() == 1 ? Conversions.repr(error.firstArgument()) : str(error));
      case "StopIteration" ->
          withFields(builder, error -> error.setField("value", error.firstArgument()), "value");
      case "SystemExit" ->
          withFields(
              builder,
              error ->
                  error.setField(
                      "code", error.args.size() > 1 ? error.args : error.firstArgument()),
              "code");
      case "AttributeError" -> withKeywords(type, builder, "name", "obj");
      case "NameError" -> withKeywords(type, builder, "name");
      case "ImportError" -> {
        withKeywords(type, builder, "name", "path");
        builder.getter("msg", error -> error.args.size() == 1 ? error.firstArgument() : null);
      }
      case "SyntaxError" -> defineSyntaxError(builder);
      case "OSError" -> OsErrors.define(builder);
      case "UnicodeEncodeError", "UnicodeDecodeError", "UnicodeTranslateError" ->
          UnicodeErrors.define(type, builder);
      default -> {}
    }
    // Each has an __init__ of its own, so among several bases the first one's runs.
    if (type.ownSlot(TypeSlot.INIT) == null) {
      builder.slot(TypeSlot.INIT, requireNonNull(requireNonNull(type.base).slot(TypeSlot.INIT)));
    }
  }

  private static void defineBase(TypeBuilder<ExceptionObject> builder) {
    withFields(builder, error -> {}, "__traceback__");
    builder
        .slot(
            TypeSlot.NEW,
            (self, arguments, keywords) ->
                create((TypeObject) requireNonNull(self), arguments, keywords))
        .unary(TypeSlot.STR, ExceptionMembers::str)
        .unary(TypeSlot.REPR, ExceptionMembers::repr)
        .property(
            "args",
            error -> error.args,
            (error, args) -> error.args = TupleType.from(undeleted("args", args)))
        .property(
            "__cause__",
            error -> error.field("__cause__"),
            (error, cause) -> error.setCause(linked("cause", cause)))
        .property(
            "__context__",
            error -> error.field("__context__"),
            (error, context) -> error.setField("__context__", linked("context", context)))
        .property(
            "__suppress_context__",
            error -> Conversions.isTrue(error.field("__suppress_context__")),
            (error, value) -> error.setField("__suppress_context__", value))
        .getter("__dict__", Instance::attributes)
        .method("with_traceback(tb, /)", (error, arguments) -> error)
        .procedure("add_note(note, /)", (error, arguments) -> addNote(error, arguments.string(0)));
  }

  static ExceptionObject create(TypeObject type, @Nullable Object[] arguments, String[] keywords) {
    return Allocation.withStruct(
        new ExceptionObject(type, new TupleValue(Calls.positional(arguments, keywords))));
  }

  /**
   * Adds fields, and an {@code __init__} that takes no keywords and fills them from {@code args}.
   */
  static void withFields(
      TypeBuilder<ExceptionObject> builder, Consumer<ExceptionObject> fill, String... names) {
    addFields(builder, names);
    builder.slot(
        TypeSlot.INIT,
        (self, arguments, keywords) -> {
          if (keywords.length > 0) {
            throw typeError(typeNameOf(self) + "() takes no keyword arguments");
          }
          fill.accept(withArguments(self, arguments, keywords));
          return null;
        });
  }

  /** Adds fields, and an {@code __init__} that takes them as keywords. */
  private static void withKeywords(
      TypeObject type, TypeBuilder<ExceptionObject> builder, String... names) {
    addFields(builder, names);
    String signature = type.name() + "(*, " + String.join("=, ", names) + "=)";
    builder.slot(
        TypeSlot.INIT,
        (self, arguments, keywords) -> {
          ExceptionObject error = withArguments(self, arguments, keywords);
          if (keywords.length > 0) {
            Arguments given = Calls.bindKeywords(signature, arguments, keywords);
            for (int i = 0; i < names.length; i++) {
              error.setField(names[i], given.get(i));
            }
          }
          return null;
        });
  }

  private static ExceptionObject withArguments(
      @Nullable Object self, @Nullable Object[] arguments, String[] keywords) {
    ExceptionObject error = (ExceptionObject) requireNonNull(self);
    error.args = new TupleValue(Calls.positional(arguments, keywords));
    return error;
  }

  private static void addFields(TypeBuilder<ExceptionObject> builder, String... names) {
    for (String name : names) {
      builder.property(
          name, error -> error.field(name), (error, value) -> error.setField(name, value));
    }
  }

  private static String repr(ExceptionObject error) {
    TupleValue args = error.args;
    return error.type.name()
        + (args.size() == 1 ? "(" + Conversions.repr(args.get(0)) + ")" : Conversions.repr(args));
  }

  static String str(ExceptionObject error) {
    TupleValue args = error.args;
    return args.isEmpty() ? "" : Conversions.str(args.size() == 1 ? args.get(0) : args);
  }

  private static @Nullable Object undeleted(String name, @Nullable Object value) {
    if (value == ABSENT) {
      throw typeError(name + " may not be deleted");
    }
    return value;
  }

  private static @Nullable Object linked(String role, @Nullable Object value) {
    if (undeleted("__" + role + "__", value) != null && !(value instanceof ExceptionObject)) {
      throw typeError("exception " + role + " must be None or derive from BaseException");
    }
    return value;
  }

  private static void addNote(ExceptionObject error, String note) {
    Object notes = error.attributes().computeIfAbsent("__notes__", name -> new ArrayList<>());
    if (Values.kindOf(notes) != Kind.LIST) {
      throw typeError("Cannot add note: __notes__ is not a list");
    }
    Values.list(notes).add(note);
  }

  private static void defineSyntaxError(TypeBuilder<ExceptionObject> builder) {
    String[] place = {"filename", "lineno", "offset", "text", "end_lineno", "end_offset"};
    addFields(builder, "msg");
    withFields(
        builder,
        error -> {
          error.setField("msg", error.firstArgument());
          if (error.args.size() == 2) {
            List<@Nullable Object> parts = Iteration.toList(error.args.get(1));
            if (parts.size() < 4 || parts.size() > place.length) {
              String bound = parts.size() < 4 ? "at least 4" : "at most 6";
              throw typeError(
                  "function takes " + bound + " arguments (" + parts.size() + " given)");
            }
            for (int i = 0; i < parts.size(); i++) {
              error.setField(place[i], parts.get(i));
            }
          }
        },
        place);
    builder.unary(TypeSlot.STR, ExceptionMembers::describeSyntaxError);
  }

  private static String describeSyntaxError(ExceptionObject error) {
    StringJoiner place = new StringJoiner(", ", " (", ")").setEmptyValue("");
    if (error.field("filename") instanceof String path) {
      place.add(path.substring(path.lastIndexOf('/') + 1));
    }
    if (typeOf(error.field("lineno")).is(Types.INT)) {
      place.add("line " + error.field("lineno"));
    }
    return Conversions.str(error.field("msg")) + place;
  }
}
