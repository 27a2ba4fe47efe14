package io.hpy4j.internal.javahost;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Gives a Java record its components as attributes that cannot be changed. */
final class JavaRecords {
  private JavaRecords() {}

  static void define(TypeBuilder<Object> builder, Class<?> javaClass) {
    for (RecordComponent component : javaClass.getRecordComponents()) {
      Method accessor = component.getAccessor();
      // If this fails, the first read says why.
      accessor.trySetAccessible();
      builder.getter(component.getName(), record -> read(accessor, record));
    }
  }

  private static @Nullable Object read(Method accessor, Object record) {
    try {
      return Views.unwrap(accessor.invoke(record));
    } catch (InvocationTargetException wrapper) {
      throw new Raised(Errors.toException(Objects.requireNonNull(wrapper.getCause())));
    } catch (IllegalAccessException refusal) {
      Class<?> owner = accessor.getDeclaringClass();
      throw Errors.attributeError(
          "cannot read %s of %s: %s does not open the package to HPy4J"
              .formatted(accessor.getName(), owner.getName(), owner.getModule()));
    }
  }
}
