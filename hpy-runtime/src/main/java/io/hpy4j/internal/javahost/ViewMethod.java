package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.host.Host.ABSENT;
import static io.hpy4j.internal.javahost.Errors.attributeError;
import static io.hpy4j.internal.javahost.Errors.typeError;
import static io.hpy4j.internal.javahost.Values.typeNameOf;

import io.hpy4j.HPyOperator;
import io.hpy4j.HPyType;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One abstract method of a typed view. */
final class ViewMethod {
  private static final Pattern WORD_START =
      Pattern.compile("(?<=[a-z0-9])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])");
  private static final Pattern ACCESSOR = Pattern.compile("(get|is|set)([A-Z].*)");
  private static final Pattern FACTORY = Pattern.compile("new([A-Z].*)");

  private final Class<?> view;
  private final Method method;
  private final Type resultType;
  private final String label;
  private final @Nullable HPyOperator operator;
  private final boolean isOnlyMethod;

  /** The attributes that it may stand for, in order. */
  private final List<String> names;

  /** Those that it reads or writes as a getter or a setter; empty if it is neither. */
  private final List<String> propertyNames;

  ViewMethod(Class<?> view, Method method) {
    this.view = view;
    this.method = method;
    this.label = view.getSimpleName() + "." + method.getName() + "()";
    this.resultType = method.getGenericReturnType();
    this.operator = method.getAnnotation(HPyOperator.class);
    this.isOnlyMethod = JavaFunction.abstractMethodOf(view) != null;
    Matcher factory = FACTORY.matcher(method.getName());
    this.names = new ArrayList<>(spellings(method.getName()));
    if (factory.matches()) {
      names.add(factory.group(1));
    }
    Matcher accessor = ACCESSOR.matcher(method.getName());
    boolean isAccessor =
        accessor.matches()
            && method.getParameterCount() == (accessor.group(1).equals("set") ? 1 : 0);
    this.propertyNames = isAccessor ? spellings(decapitalize(accessor.group(2))) : List.of();
    if (operator != null) {
      FromJava.checkOperands(operator.value(), method.getParameterCount(), label);
      if (operator.reflected() && method.getParameterCount() != 1) {
        throw new IllegalArgumentException(label + ": a reflected operator takes one operand");
      }
    }
  }

  private static String decapitalize(String name) {
    boolean isAcronym = name.length() > 1 && Character.isUpperCase(name.charAt(1));
    return isAcronym ? name : Character.toLowerCase(name.charAt(0)) + name.substring(1);
  }

  private static List<String> spellings(String name) {
    String snake = WORD_START.matcher(name).replaceAll("_").toLowerCase(Locale.ROOT);
    return snake.equals(name) ? List.of(name) : List.of(name, snake);
  }

  @Nullable Object invoke(Instance target, @Nullable Object[] arguments) {
    if (method.getDeclaringClass() == Iterable.class) {
      return JavaConversion.toIterator(target, JavaConversion.itemTypeOf(view), label);
    }
    return JavaConversion.convert(
        evaluate(target, spread(arguments)), resultType, "the result of " + label);
  }

  private @Nullable Object[] spread(@Nullable Object[] arguments) {
    if (!method.isVarArgs() || arguments[arguments.length - 1] == null) {
      return arguments;
    }
    List<@Nullable Object> all = new ArrayList<>(Arrays.asList(arguments));
    all.addAll(new ArrayView(all.remove(all.size() - 1)));
    return all.toArray();
  }

  private @Nullable Object evaluate(Instance target, @Nullable Object[] arguments) {
    if (operator != null) {
      return operator.reflected()
          ? FromJava.apply(operator.value(), Views.unwrap(arguments[0]), new Object[] {target})
          : FromJava.apply(operator.value(), target, arguments);
    }
    for (String name : names) {
      Object attribute = AttributeAccess.find(target, name);
      if (attribute != ABSENT) {
        return use(attribute, arguments);
      }
    }
    for (String name : propertyNames) {
      Object attribute = AttributeAccess.find(target, name);
      if (attribute != ABSENT) {
        return arguments.length == 0
            ? use(attribute, arguments)
            : assign(target, name, arguments[0]);
      }
    }
    if (isOnlyMethod && Calls.isCallable(target)) {
      return FromJava.call(target, arguments);
    } else if (!propertyNames.isEmpty() && arguments.length == 1 && target.type.hasDict) {
      return assign(target, propertyNames.get(propertyNames.size() - 1), arguments[0]);
    }
    List<String> tried = new ArrayList<>(names);
    tried.addAll(propertyNames);
    String owner =
        target instanceof ModuleObject module
            ? "module '" + module.name() + "'"
            : "'" + target.type.fullName + "' object";
    throw attributeError(
        owner + " has no attribute '" + String.join("' or '", tried) + "' for " + label);
  }

  /** A method that is declared to give a type wants the type, not a call of it. */
  private @Nullable Object use(@Nullable Object attribute, @Nullable Object[] arguments) {
    boolean isValue =
        !Calls.isCallable(attribute)
            || (resultType == HPyType.class && attribute instanceof TypeObject);
    if (isValue && arguments.length == 0) {
      return attribute;
    } else if (!Calls.isCallable(attribute)) {
      throw typeError(
          label
              + " has arguments, but its attribute is of type '"
              + typeNameOf(attribute)
              + "', which is not callable");
    }
    return FromJava.call(attribute, arguments);
  }

  private static Instance assign(Instance target, String name, @Nullable Object value) {
    AttributeAccess.set(target, name, Views.unwrap(value));
    return target;
  }
}
