package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.host.Host.ABSENT;

import io.hpy4j.HPyBuffer;
import io.hpy4j.HPyObject;
import io.hpy4j.HPyType;
import io.hpy4j.Operator;
import io.hpy4j.internal.host.Comparison;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.host.InstanceData;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** An object that is not a plain Java value. Its public methods are what Java users call. */
class Instance implements HPyObject {
  final TypeObject type;

  /** Set once, before anything else sees the object. */
  @Nullable InstanceData data;

  private volatile @Nullable Attributes attributes;

  /** The type is null only for {@code type}, which is its own. */
  Instance(@Nullable TypeObject type) {
    this.type = type != null ? type : (TypeObject) this;
  }

  /** The object's {@code __dict__}, made on first use. */
  Attributes attributes() {
    Attributes known = attributes;
    return known != null ? known : makeAttributes();
  }

  private synchronized Attributes makeAttributes() {
    Attributes known = attributes;
    if (known == null) {
      known = new Attributes();
      attributes = known;
    }
    return known;
  }

  /** Looks in the {@code __dict__} without making one, or gives {@link Host#ABSENT}. */
  final @Nullable Object findOwn(String name) {
    Attributes known = attributes;
    return known == null ? ABSENT : known.find(name);
  }

  @Override
  public final HPyType type() {
    return type;
  }

  @Override
  public final @Nullable Object get(String name) {
    return FromJava.get(() -> AttributeAccess.get(this, name));
  }

  @Override
  public final void set(String name, @Nullable Object value) {
    FromJava.run(() -> AttributeAccess.set(this, name, Views.unwrap(value)));
  }

  @Override
  public final boolean has(String name) {
    return FromJava.get(() -> AttributeAccess.find(this, name) != ABSENT);
  }

  @Override
  public final void delete(String name) {
    FromJava.run(() -> AttributeAccess.set(this, name, ABSENT));
  }

  @Override
  public final @Nullable Object call(String name, @Nullable Object @Nullable ... arguments) {
    try {
      return FromJava.call(AttributeAccess.get(this, name), arguments);
    } catch (Raised | StackOverflowError | OutOfMemoryError thrown) {
      throw Errors.forJava(thrown);
    }
  }

  @Override
  public final @Nullable Object invoke(@Nullable Object @Nullable ... arguments) {
    try {
      return FromJava.call(this, arguments);
    } catch (Raised | StackOverflowError | OutOfMemoryError thrown) {
      throw Errors.forJava(thrown);
    }
  }

  @Override
  public final @Nullable Object getItem(@Nullable Object key) {
    return FromJava.get(() -> Containers.getItem(this, Views.unwrap(key)));
  }

  @Override
  public final void setItem(@Nullable Object key, @Nullable Object value) {
    FromJava.run(() -> Containers.setItem(this, Views.unwrap(key), Views.unwrap(value)));
  }

  @Override
  public final void deleteItem(@Nullable Object key) {
    FromJava.run(() -> Containers.setItem(this, Views.unwrap(key), ABSENT));
  }

  @Override
  public final long length() {
    return FromJava.get(() -> Containers.length(this));
  }

  @Override
  public final boolean contains(@Nullable Object item) {
    return FromJava.get(() -> Containers.contains(this, Views.unwrap(item)));
  }

  @Override
  public final boolean isTrue() {
    return FromJava.get(() -> Conversions.isTrue(this));
  }

  @Override
  public final String repr() {
    return FromJava.get(() -> Conversions.repr(this));
  }

  @Override
  public final @Nullable Object apply(Operator operator, @Nullable Object @Nullable ... operands) {
    return FromJava.get(() -> FromJava.apply(operator, this, operands));
  }

  @Override
  public final HPyBuffer buffer() {
    return FromJava.get(() -> Buffers.require(this));
  }

  @Override
  public final <T> T as(Class<T> view) {
    return FromJava.get(() -> Views.of(this, view));
  }

  @Override
  public final Iterator<@Nullable Object> iterator() {
    return FromJava.iterator(this);
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    Object operand = Views.unwrap(other);
    if (operand == null || operand == (Object) this) {
      return operand != null;
    }
    // The == of a symbolic type builds an expression, whose truth says nothing of equality.
    Object result = FromJava.get(() -> Comparisons.compare(Comparison.EQ, this, operand));
    return Values.isInt(result) && Ints.signum(Values.integer(result)) != 0;
  }

  @Override
  public final int hashCode() {
    return Hashes.isHashable(type) ? Long.hashCode(FromJava.get(() -> Hashes.hash(this))) : 0;
  }

  @Override
  public final String toString() {
    return FromJava.get(() -> Conversions.str(this));
  }
}
