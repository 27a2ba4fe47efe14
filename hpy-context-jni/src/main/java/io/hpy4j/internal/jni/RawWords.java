package io.hpy4j.internal.jni;

import java.lang.invoke.LambdaMetafactory;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.util.function.LongToIntFunction;
import java.util.function.LongUnaryOperator;

/**
 * Reads and writes words of C memory in one instruction each, where the JDK has a way to. A buffer
 * takes about ten, and a call makes dozens of accesses. Safe from any thread.
 *
 * <p>Up to Java 23 the way is {@code sun.misc.Unsafe}, of which later versions warn. Those have
 * {@code java.lang.foreign}. A runtime image with neither gets {@link CMemory}'s buffers.
 */
final class RawWords {
  private static final int FIRST_JAVA_TO_WARN = 24;

  static final MethodType INT_LOAD = MethodType.methodType(int.class, long.class);
  static final MethodType LONG_LOAD = MethodType.methodType(long.class, long.class);
  static final MethodType INT_STORE = MethodType.methodType(void.class, long.class, int.class);
  static final MethodType LONG_STORE = MethodType.methodType(void.class, long.class, long.class);

  interface IntStore {
    void put(@Address long address, int value);
  }

  interface LongStore {
    void put(@Address long address, long value);
  }

  private record Way(
      LongToIntFunction getInt, LongUnaryOperator getLong, IntStore putInt, LongStore putLong) {}

  /** The compiler trusts the fields of a record, and so calls each function directly. */
  private static final Way WAY = findWay();

  private RawWords() {}

  private static Way findWay() {
    try {
      return Runtime.version().feature() < FIRST_JAVA_TO_WARN ? throughUnsafe() : throughSegment();
    } catch (Throwable absentOrForbidden) {
      return new Way(
          CMemory::getIntInWindow,
          CMemory::getLongInWindow,
          CMemory::putIntInWindow,
          CMemory::putLongInWindow);
    }
  }

  private static Way throughUnsafe() throws Throwable {
    Field instance = Class.forName("sun.misc.Unsafe").getDeclaredField("theUnsafe");
    instance.setAccessible(true);
    Object unsafe = instance.get(null);
    return new Way(
        reference(unsafe, "getInt", LongToIntFunction.class, "applyAsInt", INT_LOAD),
        reference(unsafe, "getLong", LongUnaryOperator.class, "applyAsLong", LONG_LOAD),
        reference(unsafe, "putInt", IntStore.class, "put", INT_STORE),
        reference(unsafe, "putLong", LongStore.class, "put", LONG_STORE));
  }

  /**
   * What {@code target::name} would be, had javac no warning for it. A method handle would do, but
   * slows the interpreter and the compilers, and so every warm-up.
   */
  private static <T> T reference(
      Object target, String name, Class<T> function, String method, MethodType type)
      throws Throwable {
    MethodHandles.Lookup lookup = MethodHandles.lookup();
    MethodHandle implementation = lookup.findVirtual(target.getClass(), name, type);
    MethodType factory = MethodType.methodType(function, target.getClass());
    return function.cast(
        LambdaMetafactory.metafactory(lookup, method, factory, type, implementation, type)
            .getTarget()
            .invoke(target));
  }

  private static Way throughSegment() throws ReflectiveOperationException {
    SegmentWords words = SegmentWords.overAllMemory();
    return new Way(words::getInt, words::getLong, words::putInt, words::putLong);
  }

  static int getInt(@Address long address) {
    return WAY.getInt.applyAsInt(address);
  }

  static void putInt(@Address long address, int value) {
    WAY.putInt.put(address, value);
  }

  static long getLong(@Address long address) {
    return WAY.getLong.applyAsLong(address);
  }

  static void putLong(@Address long address, long value) {
    WAY.putLong.put(address, value);
  }
}
