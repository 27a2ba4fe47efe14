package io.hpy4j.internal.interpreter;

import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.host.MayWait;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.Kind;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Releases the runtime's lock around the operations that {@linkplain MayWait may wait}, as CPython
 * releases its own while Python code runs or waits.
 *
 * <p>Extensions count on CPython keeping its lock through an operation on a dict or a list, so the
 * lock stays held when the operands have no interpreted code to run.
 */
final class LockRelease implements InvocationHandler {
  private static final Map<Method, int[]> OPERANDS =
      Arrays.stream(Host.class.getMethods())
          .filter(method -> method.isAnnotationPresent(MayWait.class))
          .collect(
              Collectors.toMap(
                  method -> method, method -> method.getAnnotation(MayWait.class).value()));

  private final Engine engine;
  private final Host host;

  private LockRelease(Engine engine) {
    this.engine = engine;
    host = engine.host();
  }

  /** The engine's host, as its API functions are to see it. */
  static Host around(Engine engine) {
    return (Host)
        Proxy.newProxyInstance(
            Host.class.getClassLoader(), new Class<?>[] {Host.class}, new LockRelease(engine));
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, @Nullable Object[] arguments)
      throws Throwable {
    int[] operands = OPERANDS.get(method);
    Engine.Absence absence =
        operands != null && mayWait(operands, arguments) ? engine.stepOut() : null;
    try {
      return method.invoke(host, arguments);
    } catch (InvocationTargetException e) {
      throw Objects.requireNonNull(e.getCause());
    } finally {
      if (absence != null) {
        engine.stepBackIn(absence);
      }
    }
  }

  private boolean mayWait(int[] operands, @Nullable Object[] arguments) {
    for (int position : operands) {
      if (arguments[position] instanceof Object[] array
          ? !Arrays.stream(array).allMatch(this::isInert)
          : !isInert(arguments[position])) {
        return true;
      }
    }
    return operands.length == 0;
  }

  /** Whether its own methods are all built in, or an extension's, and none of them waits. */
  private boolean isInert(@Nullable Object object) {
    if (object == null || object == Host.ABSENT) {
      return true;
    }
    if (host.kindOf(object) == Kind.TYPE) {
      // An extension that raises an error does not expect other threads to run.
      return hasInertInstances(object) || isSubtype(object, Constant.BaseException);
    }
    Object type = host.typeOf(object);
    return hasInertInstances(type)
        || isSubtype(type, Constant.SliceType)
        || (host.isModule(object)
            && !host.contains(host.getAttribute(object, "__dict__"), host.newStr("__getattr__")));
  }

  private boolean hasInertInstances(Object type) {
    int id = host.typeId(type);
    return id != 0 && (id < Kind.FIRST_FREE_TYPE_ID || host.typeData(type) != null);
  }

  private boolean isSubtype(Object type, Constant base) {
    return host.isSubtype(type, Objects.requireNonNull(host.constant(base)));
  }
}
