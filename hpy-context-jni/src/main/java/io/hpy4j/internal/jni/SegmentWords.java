package io.hpy4j.internal.jni;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;

/** {@link RawWords} through {@code java.lang.foreign}, which Java 17 cannot name. */
record SegmentWords(
    MethodHandle intLoad, MethodHandle longLoad, MethodHandle intStore, MethodHandle longStore) {

  static SegmentWords overAllMemory() throws ReflectiveOperationException {
    return new SegmentWords(
        find("get", "JAVA_INT_UNALIGNED", RawWords.INT_LOAD),
        find("get", "JAVA_LONG_UNALIGNED", RawWords.LONG_LOAD),
        find("set", "JAVA_INT_UNALIGNED", RawWords.INT_STORE),
        find("set", "JAVA_LONG_UNALIGNED", RawWords.LONG_STORE));
  }

  private static MethodHandle find(String method, String layoutName, MethodType type)
      throws ReflectiveOperationException {
    Class<?> segment = Class.forName("java.lang.foreign.MemorySegment");
    Object everything =
        segment
            .getMethod("reinterpret", long.class)
            .invoke(segment.getField("NULL").get(null), Long.MAX_VALUE);
    Field layout = Class.forName("java.lang.foreign.ValueLayout").getField(layoutName);
    MethodHandle access =
        MethodHandles.publicLookup()
            .findVirtual(segment, method, type.insertParameterTypes(0, layout.getType()));
    return MethodHandles.insertArguments(access, 0, everything, layout.get(null));
  }

  private static Error unchecked(Throwable thrown) {
    return thrown instanceof Error error ? error : new LinkageError(thrown.getMessage(), thrown);
  }

  int getInt(@Address long address) {
    try {
      return (int) intLoad.invokeExact(address);
    } catch (Throwable thrown) {
      throw unchecked(thrown);
    }
  }

  void putInt(@Address long address, int value) {
    try {
      intStore.invokeExact(address, value);
    } catch (Throwable thrown) {
      throw unchecked(thrown);
    }
  }

  long getLong(@Address long address) {
    try {
      return (long) longLoad.invokeExact(address);
    } catch (Throwable thrown) {
      throw unchecked(thrown);
    }
  }

  void putLong(@Address long address, long value) {
    try {
      longStore.invokeExact(address, value);
    } catch (Throwable thrown) {
      throw unchecked(thrown);
    }
  }
}
