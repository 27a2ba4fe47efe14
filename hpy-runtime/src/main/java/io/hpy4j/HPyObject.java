package io.hpy4j;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A Python object that has no plain Java counterpart: a module, a function, a type, an exception or
 * an instance of an extension's type.
 *
 * <p>Arguments and results are Python values: {@code null}, {@link Boolean}, {@link Long} and
 * {@link BigInteger}, {@link Double}, {@link String}, {@code Bytes}, {@link List}, {@code Tuple},
 * {@link Map}, {@code Slice} and {@code HPyObject}. {@link Keyword} arguments follow the positional
 * ones. A Python error arrives as an {@link HPyException}. {@code equals}, {@code hashCode} and
 * {@code toString} are Python's {@code ==}, {@code hash} and {@code str}.
 *
 * <p>Only HPy4J implements this interface, and it may gain methods.
 */
public interface HPyObject extends Iterable<@Nullable Object> {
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
  @Nullable Object call(String name, @Nullable Object... arguments);

  /** {@code this(arguments)} */
  @Nullable Object invoke(@Nullable Object... arguments);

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

  /** Applies an operator to this object and, unless it is unary, one more operand. */
  @Nullable Object apply(Operator operator, @Nullable Object... operands);

  /**
   * Opens a view of the object's memory, through the buffer protocol and without copying.
   *
   * @throws HPyException a TypeError if the type has no buffer
   */
  HPyBuffer buffer();

  /** A view of this object through a Java interface. */
  <T> T as(Class<T> view);
}
