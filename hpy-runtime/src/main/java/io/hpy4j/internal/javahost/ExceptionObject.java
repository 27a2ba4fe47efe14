package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.host.Host.ABSENT;

import io.hpy4j.internal.host.Host;
import org.jspecify.annotations.Nullable;

/** An instance of {@code BaseException}. */
final class ExceptionObject extends Instance {
  volatile TupleValue args;

  /** The Java exception that this one stands for. */
  volatile @Nullable Throwable javaCause;

  /** The attributes that CPython keeps outside the {@code __dict__}; null while there are none. */
  private volatile @Nullable Attributes fields;

  ExceptionObject(TypeObject type, TupleValue args) {
    super(type);
    this.args = args;
  }

  /** A field that was never set is None. */
  @Nullable Object field(String name) {
    Attributes known = fields;
    return known == null ? null : known.get(name);
  }

  boolean hasField(String name) {
    Attributes known = fields;
    return known != null && known.containsKey(name);
  }

  /** The value {@link Host#ABSENT} unsets it. */
  synchronized void setField(String name, @Nullable Object value) {
    Attributes known = fields;
    if (known == null) {
      known = new Attributes();
      fields = known;
    }
    if (value == ABSENT) {
      known.remove(name);
    } else {
      known.put(name, value);
    }
  }

  void setCause(@Nullable Object cause) {
    setField("__cause__", cause);
    setField("__suppress_context__", true);
  }

  /** The first argument, or None. */
  @Nullable Object firstArgument() {
    TupleValue known = args;
    return known.isEmpty() ? null : known.get(0);
  }
}
