package io.hpy4j;

import io.hpy4j.internal.javahost.JavaHost;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A Python object that has no plain Java counterpart: a module, a function, a type, an exception or
 * an instance of an extension's type.
 *
 * <p>Arguments and results are Python values: {@code null}, {@link Boolean}, {@link Long} and
 * {@link BigInteger}, {@link Double}, {@link String}, {@link Bytes}, {@link List}, {@link Tuple},
 * {@link Map}, {@link Slice} and {@code HPyObject}. {@link Keyword} arguments follow the positional
 * ones, and a null array of arguments is one None. A Python error arrives as an {@link
 * HPyException}.
 *
 * <p>{@code equals}, {@code hashCode} and {@code toString} are Python's {@code ==}, {@code hash}
 * and {@code str}, bent to keep Java's contracts: an object equals itself, a comparison that gives
 * anything but a bool or an int counts as false, and unhashable objects share one hash code.
 *
 * <p>Only HPy4J implements this interface, and it may gain methods.
 */
public interface HPyObject extends Iterable<@Nullable Object> {
  /** Makes an object with these attributes, as {@code types.SimpleNamespace} does. */
  static HPyObject namespace(Map<String, ?> attributes) {
    return JavaHost.namespace(attributes);
  }

  HPyType type();

  /** {@code this.name} */
  @Nullable Object get(String name);

  /** {@code this.name = value} */
  void set(String name, @Nullable Object value);

  /** {@code hasattr(this, name)} */
  boolean has(String name);

  /** {@code del this.name} */
  void delete(String name);

  /** {@code this.name(arguments)} */
  @Nullable Object call(String name, @Nullable Object @Nullable ... arguments);

  /** {@code this(arguments)} */
  @Nullable Object invoke(@Nullable Object @Nullable ... arguments);

  /** {@code this[key]} */
  @Nullable Object getItem(@Nullable Object key);

  /** {@code this[key] = value} */
  void setItem(@Nullable Object key, @Nullable Object value);

  /** {@code del this[key]} */
  void deleteItem(@Nullable Object key);

  /** {@code len(this)} */
  long length();

  /** {@code item in this} */
  boolean contains(@Nullable Object item);

  /** {@code bool(this)} */
  boolean isTrue();

  /** {@code repr(this)} */
  String repr();

  /**
   * Applies an operator to this object and, unless it is unary, one more operand. {@link
   * Operator#POWER} may take a modulus too.
   */
  @Nullable Object apply(Operator operator, @Nullable Object @Nullable ... operands);

  /**
   * Opens a view of the object's memory, through the buffer protocol and without copying.
   *
   * @throws HPyException a TypeError if the type has no buffer
   */
  HPyBuffer buffer();

  /**
   * A view of this object through a Java interface.
   *
   * <p>A method calls the Python method of the same name, or of that name in snake case. If the
   * attribute is not callable, a method without parameters reads it; {@code getX}, {@code isX} and
   * {@code setX} reach the attribute {@code x}, and {@code newX} calls the type {@code X}. {@link
   * HPyOperator} binds a method to an operator. A result is converted to the declared type, and to
   * another view if that is an interface.
   *
   * @throws IllegalArgumentException if the class is not an interface, or binds an operator to a
   *     method with the wrong number of parameters
   */
  <T> T as(Class<T> view);
}
