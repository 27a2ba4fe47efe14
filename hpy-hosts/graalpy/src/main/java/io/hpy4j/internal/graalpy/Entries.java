package io.hpy4j.internal.graalpy;

import io.hpy4j.internal.hashing.KeyedHash;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jni.Kind;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The entries of a dict that is a {@link Draft}. Its keys are exact strs and ints of 64 bits, for
 * which Java's equality will do.
 */
final class Entries {
  /** By plain key: a String or an {@link IntKey}. */
  final Map<Object, @Nullable Object> values = new LinkedHashMap<>();

  /** The records of str keys. C may borrow a key's text, which must last as long as the key. */
  private @Nullable Map<Object, PythonObject> keptKeys;

  /** C may know its contents, and must be told before they change. */
  boolean wasReadAhead;

  /**
   * A map copes with colliding keys by their order, and a Long has none against a String. So an int
   * gets a hash that cannot be foreseen.
   */
  record IntKey(long value) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof IntKey that && value == that.value;
    }

    @Override
    public int hashCode() {
      return KeyedHash.fold(value);
    }
  }

  /** Null if only Python can compare the key. */
  static @Nullable Object plainKey(@Nullable Object key) {
    if (key instanceof PythonObject record) {
      return record.plainText();
    }
    return key instanceof Long integer ? new IntKey(integer) : null;
  }

  /** Gives {@link Host#ABSENT} for a missing key. */
  @Nullable Object find(Object plainKey) {
    return values.getOrDefault(plainKey, Host.ABSENT);
  }

  boolean tryPut(@Nullable Object key, @Nullable Object value) {
    Object plainKey = plainKey(key);
    if (plainKey == null) {
      return false;
    }
    int size = values.size();
    values.put(plainKey, value);
    if (key instanceof PythonObject str && values.size() > size) {
      keep(plainKey, str);
    }
    return true;
  }

  private void keep(Object plainKey, PythonObject str) {
    if (keptKeys == null) {
      keptKeys = new HashMap<>();
    }
    keptKeys.put(plainKey, str);
    if (str instanceof Draft draft && draft.isUnmade()) {
      // A batch writes it as text.
      draft.wasCopied = true;
    }
  }

  /** False if the key is missing. */
  boolean remove(Object plainKey) {
    if (keptKeys != null) {
      keptKeys.remove(plainKey);
    }
    return values.keySet().remove(plainKey);
  }

  /** The record that was kept for a key, or null if any equal one will do. */
  @Nullable PythonObject keptKey(Object plainKey) {
    return keptKeys == null ? null : keptKeys.get(plainKey);
  }

  /** The host's object for a key. */
  Object key(Object plainKey) {
    PythonObject kept = keptKey(plainKey);
    if (kept != null) {
      return kept;
    } else if (plainKey instanceof IntKey integer) {
      return integer.value();
    }
    Draft str = Draft.ofValue(Kind.STR, plainKey);
    keep(plainKey, str);
    return str;
  }

  Object[] keys() {
    return values.keySet().stream().map(this::key).toArray();
  }
}
