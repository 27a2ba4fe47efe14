package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.host.Host.NO_ARGUMENTS;
import static java.util.Objects.requireNonNull;

import io.hpy4j.Bytes;
import io.hpy4j.HPyBuffer;
import io.hpy4j.HPyType;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Typed views: proxies that implement a Java interface on a Python object. */
final class Views {
  /** How each method of an interface is carried out. Making this checks the interface. */
  private static final ClassValue<Map<Method, ViewMethod>> METHODS =
      new ClassValue<>() {
        @Override
        protected Map<Method, ViewMethod> computeValue(Class<?> view) {
          Map<Method, ViewMethod> methods = new HashMap<>();
          for (Method method : view.getMethods()) {
            if (Modifier.isAbstract(method.getModifiers())) {
              methods.put(method, new ViewMethod(view, method));
            }
          }
          return methods;
        }
      };

  private record Handler(Instance target, Map<Method, ViewMethod> methods)
      implements InvocationHandler {
    @Override
    public @Nullable Object invoke(Object proxy, Method method, @Nullable Object @Nullable [] given)
        throws Throwable {
      @Nullable Object[] arguments = given == null ? NO_ARGUMENTS : given;
      if (method.isDefault()) {
        return invokeDefault(proxy, method, arguments);
      }
      Class<?> declarer = method.getDeclaringClass();
      if (declarer != Iterable.class && declarer.isInstance(target)) {
        return invokeOnTarget(method, arguments);
      }
      return FromJava.get(() -> requireNonNull(methods.get(method)).invoke(target, arguments));
    }

    /** The methods of Object, and of HPyObject if the view extends it. */
    private @Nullable Object invokeOnTarget(Method method, @Nullable Object[] arguments)
        throws Throwable {
      try {
        return method.invoke(target, arguments);
      } catch (InvocationTargetException wrapper) {
        throw requireNonNull(wrapper.getCause());
      }
    }

    private static @Nullable Object invokeDefault(
        Object proxy, Method method, @Nullable Object[] arguments) throws Throwable {
      Class<?> declarer = method.getDeclaringClass();
      Views.class.getModule().addReads(declarer.getModule());
      if (Modifier.isPublic(declarer.getModifiers())) {
        return InvocationHandler.invokeDefault(proxy, method, arguments);
      }
      // The JDK's own way refuses an interface that this package cannot see.
      return MethodHandles.privateLookupIn(declarer, MethodHandles.lookup())
          .unreflectSpecial(method, declarer)
          .asFixedArity()
          .invokeWithArguments(Calls.prepend(proxy, arguments));
    }
  }

  private Views() {}

  /**
   * Whether a result may become a view of this type. HPy4J's own, and collections, are not faked.
   */
  static boolean canImplement(Class<?> type) {
    return type.isInterface()
        && !Collection.class.isAssignableFrom(type)
        && !Map.class.isAssignableFrom(type)
        && !List.of(Iterator.class, HPyType.class, HPyBuffer.class, Bytes.class).contains(type);
  }

  static <T> T of(Instance target, Class<T> view) {
    if (!view.isInterface()) {
      throw new IllegalArgumentException(
          "a view must be an interface, which " + view.getName() + " is not");
    } else if (view.isInstance(target)) {
      return view.cast(target);
    } else if (!canImplement(view)) {
      return view.cast(requireNonNull(JavaConversion.convert(target, view, "the object")));
    }
    Handler handler = new Handler(target, METHODS.get(view));
    return view.cast(Proxy.newProxyInstance(view.getClassLoader(), new Class<?>[] {view}, handler));
  }

  /** The object behind a view; anything else as it is. */
  static @Nullable Object unwrap(@Nullable Object object) {
    return object instanceof Proxy
            && Proxy.isProxyClass(object.getClass())
            && Proxy.getInvocationHandler(object) instanceof Handler handler
        ? handler.target()
        : object;
  }
}
