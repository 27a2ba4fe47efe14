package io.hpy4j.internal.api;

import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.host.PlainExceptions;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.CLibrary;
import io.hpy4j.internal.jni.CMemory;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.Kind;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Raising, matching and reporting errors. */
final class ErrorApi extends ApiFamily {

  /** The {@link PlainExceptions}. */
  private final Set<Object> takesAnyMessage = Collections.newSetFromMap(new IdentityHashMap<>());

  ErrorApi(Engine engine) {
    super(engine);
    PlainExceptions.all().forEach(type -> takesAnyMessage.add(constant(type)));
  }

  void HPy_FatalError(@Address long message) {
    String text =
        message == 0 ? "" : new String(CMemory.getCString(message), StandardCharsets.UTF_8);
    System.err.println("Fatal Python error: " + text);
    CLibrary.abort();
  }

  void HPyErr_SetString(@Nullable Object type, String message) {
    Object text = host.newStr(message);
    if (!trySetLazily(type, text)) {
      engine.state().advanceEpoch();
      HPyErr_SetObject(type, text);
    }
  }

  private boolean trySetLazily(@Nullable Object type, @Nullable Object value) {
    if (type == null
        || host.typeIdOf(orNone(value)) != Kind.Codes.STR
        || !takesAnyMessage.contains(type)) {
      return false;
    }
    error.setLazily(type, value);
    return true;
  }

  void HPyErr_SetObject(@Nullable Object type, @Nullable Object value) {
    if (trySetLazily(type, value)) {
      return;
    }
    error.clear();
    if (type == null || !isExceptionClass(type)) {
      throw host.error(
          Constant.SystemError,
          "exception " + host.repr(type) + " is not a BaseException subclass");
    }
    Object exception = instantiate(type, orNone(value));
    if (exception == null || !host.isInstance(exception, Constant.BaseException)) {
      throw host.error(
          Constant.TypeError,
          "calling "
              + host.repr(type)
              + " should have returned an instance of BaseException, not "
              + host.typeNameOf(exception));
    }
    error.set(exception);
  }

  private @Nullable Object instantiate(Object type, @Nullable Object value) {
    if (host.isSubtype(host.typeOf(value), type)) {
      return value;
    }
    if (value == null || is(value, Kind.NONE)) {
      return call(type);
    }
    return is(value, Kind.TUPLE) ? call(type, host.items(value)) : call(type, value);
  }

  private boolean isExceptionClass(Object object) {
    return is(object, Kind.TYPE) && host.isSubtype(object, constant(Constant.BaseException));
  }

  Object HPyErr_SetFromErrnoWithFilename(@Nullable Object type, @Address long filename, int errno) {
    Object name =
        filename == 0
            ? Host.ABSENT
            : host.newStr(UnicodeApi.decodeFileName(host, CMemory.getCString(filename)));
    HPyErr_SetFromErrnoWithFilenameObjects(type, name, Host.ABSENT, errno);
    return Host.ABSENT;
  }

  void HPyErr_SetFromErrnoWithFilenameObjects(
      @Nullable Object type, @Nullable Object filename1, @Nullable Object filename2, int errno) {
    Object message = host.newStr(errno == 0 ? "Error" : CLibrary.describeError(errno));
    // The fourth argument of OSError is the error number of Windows.
    @Nullable Object[] arguments = {
      host.newInt(errno), message, filename1, host.newInt(0), filename2
    };
    int count = filename1 == Host.ABSENT ? 2 : filename2 == Host.ABSENT ? 3 : 5;
    HPyErr_SetObject(type, host.newTuple(Arrays.copyOf(arguments, count)));
  }

  boolean HPyErr_Occurred() {
    return error.isSet();
  }

  boolean HPyErr_ExceptionMatches(@Nullable Object exc) {
    Object pending = error.type();
    return pending != null && matches(pending, exc);
  }

  private boolean matches(Object type, @Nullable Object candidate) {
    if (candidate == null) {
      return false;
    }
    return is(candidate, Kind.TUPLE)
        ? Arrays.stream(host.items(candidate)).anyMatch(item -> matches(type, item))
        : isExceptionClass(candidate) && host.isSubtype(type, candidate);
  }

  void HPyErr_NoMemory() {
    HPyErr_SetObject(constant(Constant.MemoryError), Host.ABSENT);
  }

  void HPyErr_Clear() {
    error.clear();
  }

  @Nullable Object HPyErr_NewException(String name, @Nullable Object base, @Nullable Object dict) {
    return HPyErr_NewExceptionWithDoc(name, null, base, dict);
  }

  @Nullable Object HPyErr_NewExceptionWithDoc(
      String name, @Nullable String doc, @Nullable Object base, @Nullable Object dict) {
    int dot = name.lastIndexOf('.');
    if (dot < 0) {
      throw reader.invalid("HPyErr_NewException: name", "must be module.class, not '" + name + "'");
    }
    Object namespace =
        dict == Host.ABSENT
            ? host.newDict()
            : reader.ofKind(dict, Kind.DICT, "HPyErr_NewException: dict");
    if (doc != null) {
      host.dictPut(namespace, host.newStr("__doc__"), host.newStr(doc));
    }
    Object moduleKey = host.newStr("__module__");
    if (!host.contains(namespace, moduleKey)) {
      host.dictPut(namespace, moduleKey, host.newStr(name.substring(0, dot)));
    }
    Object bases = base == Host.ABSENT ? constant(Constant.Exception) : base;
    return call(
        constant(Constant.TypeType),
        host.newStr(name.substring(dot + 1)),
        is(bases, Kind.TUPLE) ? bases : host.newTuple(new Object[] {bases}),
        namespace);
  }

  void HPyErr_WarnEx(@Nullable Object category, String message, long stackLevel) {
    Object type = category == Host.ABSENT ? constant(Constant.RuntimeWarning) : category;
    host.warn(
        expect(type, Kind.TYPE, name -> "category must be a Warning subclass, not '" + name + "'"),
        message,
        stackLevel);
  }

  void HPyErr_WriteUnraisable(@Nullable Object obj) {
    Object exception = error.take();
    if (exception != null) {
      host.writeUnraisable(exception, obj);
    }
  }
}
