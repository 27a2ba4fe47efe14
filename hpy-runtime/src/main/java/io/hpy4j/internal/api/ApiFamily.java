package io.hpy4j.internal.api;

import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.handles.ArgumentReader;
import io.hpy4j.internal.handles.BorrowedText;
import io.hpy4j.internal.handles.HandleTable;
import io.hpy4j.internal.handles.Integers;
import io.hpy4j.internal.handles.PendingError;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.Kind;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What the class of every family works with. */
abstract class ApiFamily {
  final Engine engine;
  final Host host;
  final HandleTable handles;
  final ArgumentReader reader;
  final PendingError error;
  final BorrowedText borrowedText;
  final Integers integers;

  ApiFamily(Engine engine) {
    this.engine = engine;
    host = engine.host();
    handles = engine.handles();
    reader = engine.reader();
    error = engine.error();
    borrowedText = engine.borrowedText();
    integers = new Integers(host);
  }

  /** A built-in type, or any other constant but None. */
  final Object constant(Constant constant) {
    return Objects.requireNonNull(host.constant(constant));
  }

  final @Nullable Object orNone(@Nullable Object object) {
    return object == Host.ABSENT ? host.constant(Constant.None) : object;
  }

  final @Nullable Object call(@Nullable Object callable, @Nullable Object... arguments) {
    return host.call(callable, arguments, Host.NO_KEYWORDS);
  }

  final boolean is(@Nullable Object object, Kind kind) {
    return object != Host.ABSENT && host.servesAs(object, kind);
  }

  final String attributeName(@Nullable Object name) {
    return host.strValue(
        expect(name, Kind.STR, type -> "attribute name must be string, not '" + type + "'"));
  }

  final Object expectModule(@Nullable Object object, String function) {
    if (object == null || !host.isModule(object)) {
      throw host.error(
          Constant.TypeError,
          function + ": module must be a module, not " + host.typeNameOf(object));
    }
    return object;
  }

  final String nameOfModule(Object module) {
    Object name = host.findAttribute(module, "__name__");
    return name != null && is(name, Kind.STR) ? host.strValue(name) : "?";
  }

  /** Raises TypeError unless the object is of the kind. The complaint is given its type's name. */
  final Object expect(@Nullable Object object, Kind kind, Function<String, String> complaint) {
    if (object == null || !is(object, kind)) {
      throw host.error(Constant.TypeError, complaint.apply(host.typeNameOf(object)));
    }
    return object;
  }
}
