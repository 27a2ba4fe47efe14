package io.hpy4j.internal.api;

import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.CMemory;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.Handles;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Context variables, through the host's {@code contextvars} module. */
final class ContextVarApi extends ApiFamily {

  private @Nullable Object variableType;

  ContextVarApi(Engine engine) {
    super(engine);
  }

  @Nullable Object HPyContextVar_New(String name, @Nullable Object defaultValue) {
    return defaultValue == Host.ABSENT
        ? call(variableType(), host.newStr(name))
        : host.call(
            variableType(),
            new Object[] {host.newStr(name), defaultValue},
            new String[] {"default"});
  }

  void HPyContextVar_Get(
      @Nullable Object variable, @Nullable Object defaultValue, @Address long result) {
    CMemory.putLong(reader.pointer(result, "HPyContextVar_Get: result"), Handles.NULL);
    Object get = method(variable, "get");
    try {
      CMemory.putLong(
          result, handles.open(defaultValue == Host.ABSENT ? call(get) : call(get, defaultValue)));
    } catch (RuntimeException e) {
      if (!host.isInstance(host.toException(e), Constant.LookupError)) {
        throw e;
      }
    }
  }

  @Nullable Object HPyContextVar_Set(@Nullable Object variable, @Nullable Object value) {
    return call(method(variable, "set"), value);
  }

  private Object variableType() {
    Object type = variableType;
    if (type == null) {
      type =
          Objects.requireNonNull(host.getAttribute(host.importModule("contextvars"), "ContextVar"));
      variableType = type;
    }
    return type;
  }

  private @Nullable Object method(@Nullable Object variable, String name) {
    if (!host.isSubtype(host.typeOf(variable), variableType())) {
      throw host.error(Constant.TypeError, "an instance of ContextVar was expected");
    }
    return host.getAttribute(variable, name);
  }
}
