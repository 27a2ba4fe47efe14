package io.hpy4j.internal.javahost;

import java.io.InvalidObjectException;
import java.io.Serial;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * How bytes are serialized, since the JDK has no such value that can be a map's key. Users store
 * these, so the class keeps its name and its package, and the field its name and its type.
 */
final class StoredBytes implements Serializable {
  @Serial private static final long serialVersionUID = 1;

  private final byte @Nullable [] contents;

  StoredBytes(byte[] contents) {
    this.contents = contents;
  }

  /** The stream may share the array with other objects. */
  @Serial
  private Object readResolve() throws InvalidObjectException {
    if (contents == null) {
      throw new InvalidObjectException("the bytes have no contents");
    }
    return new BytesValue(contents.clone());
  }
}
