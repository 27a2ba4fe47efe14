package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.javahost.Errors.typeError;
import static java.util.Objects.requireNonNull;

import io.hpy4j.HPyFunction;
import io.hpy4j.internal.host.HostFunction;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** Calls the instances of a class that implements a functional interface. */
final class JavaFunction implements HostFunction {
  private static final Set<Class<?>> FUNCTIONAL =
      Set.of(HPyFunction.class, Runnable.class, Callable.class, Comparator.class);

  private final Method method;
  private final Class<?>[] parameterTypes;

  private JavaFunction(Method method) {
    this.method = method;
    this.parameterTypes = method.getParameterTypes();
  }

  /** Gives null unless the class is a lambda's, or implements one of the usual function types. */
  static @Nullable JavaFunction of(Class<?> javaClass) {
    if (Iterable.class.isAssignableFrom(javaClass)) {
      return null;
    }
    Class<?> functional =
        javaClass.isSynthetic() && javaClass.getInterfaces().length > 0
            ? javaClass.getInterfaces()[0]
            : findUsual(javaClass);
    Method method = functional == null ? null : abstractMethodOf(functional);
    return method != null && method.trySetAccessible() ? new JavaFunction(method) : null;
  }

  private static @Nullable Class<?> findUsual(@Nullable Class<?> type) {
    if (type == null
        || FUNCTIONAL.contains(type)
        || type.getPackageName().equals("java.util.function")) {
      return type;
    }
    for (Class<?> implemented : type.getInterfaces()) {
      Class<?> found = findUsual(implemented);
      if (found != null) {
        return found;
      }
    }
    return findUsual(type.getSuperclass());
  }

  /** Gives null unless there is exactly one. */
  static @Nullable Method abstractMethodOf(Class<?> functional) {
    List<Method> methods =
        Arrays.stream(functional.getMethods())
            .filter(method -> Modifier.isAbstract(method.getModifiers()) && !isOfObject(method))
            .toList();
    return methods.stream().map(Method::getName).distinct().count() == 1 ? methods.get(0) : null;
  }

  private static boolean isOfObject(Method method) {
    return Arrays.stream(Object.class.getMethods())
        .anyMatch(
            inherited ->
                inherited.getName().equals(method.getName())
                    && Arrays.equals(inherited.getParameterTypes(), method.getParameterTypes()));
  }

  @Override
  public @Nullable Object call(
      @Nullable Object self, @Nullable Object[] arguments, String[] keywords) {
    @Nullable Object[] converted =
        self instanceof HPyFunction && method.getDeclaringClass() == HPyFunction.class
            ? new Object[] {
              new TupleValue(Calls.positional(arguments, keywords)),
              Calls.keywordMap(arguments, keywords)
            }
            : convert(arguments, keywords);
    try {
      return Views.unwrap(method.invoke(self, converted));
    } catch (InvocationTargetException wrapper) {
      Throwable thrown = requireNonNull(wrapper.getCause());
      if (thrown instanceof InterruptedException) {
        Thread.currentThread().interrupt();
      }
      throw new Raised(Errors.toException(thrown));
    } catch (IllegalAccessException impossible) {
      throw new LinkageError(method + " was made accessible", impossible);
    }
  }

  private @Nullable Object[] convert(@Nullable Object[] arguments, String[] keywords) {
    if (keywords.length > 0) {
      throw typeError(describe() + " takes no keyword arguments, as only an HPyFunction does");
    } else if (arguments.length != parameterTypes.length) {
      throw typeError(
          describe()
              + " takes "
              + Parameters.count(parameterTypes.length, "argument")
              + " ("
              + arguments.length
              + " given)");
    }
    @Nullable Object[] converted = new Object[arguments.length];
    for (int i = 0; i < converted.length; i++) {
      converted[i] =
          parameterTypes[i] == Object.class
              ? arguments[i]
              : JavaConversion.convert(
                  arguments[i], parameterTypes[i], "argument " + (i + 1) + " of " + describe());
    }
    return converted;
  }

  private String describe() {
    return "a Java " + method.getDeclaringClass().getSimpleName();
  }
}
