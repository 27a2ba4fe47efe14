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
        operands != null && mayWait(method, operands, arguments) ? engine.stepOut() : null;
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

  /** Questions that the host may have to put to its interpreter come last. */
  private boolean mayWait(Method method, int[] operands, @Nullable Object[] arguments) {
    for (int position : operands) {
      Object operand = arguments[position];
      boolean isSafe =
          operand instanceof Object[] array
              ? Arrays.stream(array).allMatch(this::isInert)
              : isInert(operand)
                  || (position == 1 && method.getName().endsWith("Item") && isSlice(operand))
                  || (method.getName().endsWith("Attribute") && isPlainModule(operand));
      if (!isSafe) {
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
      int id = host.typeId(object);
      // An extension that raises an error does not expect other threads to run.
      return isBuiltIn(id)
          || isSubtype(object, Constant.BaseException)
          || (id != 0 && host.typeData(object) != null);
    }
    int id = host.typeIdOf(object);
    return isBuiltIn(id) || (id != 0 && host.instanceData(object) != null);
  }

  private static boolean isBuiltIn(int typeId) {
    return typeId != 0 && typeId < Kind.FIRST_FREE_TYPE_ID;
  }

  private boolean isSlice(@Nullable Object object) {
    return isSubtype(host.typeOf(object), Constant.SliceType);
  }

  private boolean isPlainModule(@Nullable Object object) {
    return host.isModule(object)
        && !host.contains(host.getAttribute(object, "__dict__"), host.newStr("__getattr__"));
  }

  private boolean isSubtype(Object type, Constant base) {
    return host.isSubtype(type, Objects.requireNonNull(host.constant(base)));
  }
}
