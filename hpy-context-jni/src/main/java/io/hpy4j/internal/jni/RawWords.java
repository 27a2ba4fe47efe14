package io.hpy4j.internal.jni;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;

/**
 * Reads and writes words of C memory in one instruction each, where the JDK has a way to. A buffer
 * takes about ten, and a call makes dozens of accesses. Safe from any thread.
 *
 * <p>Up to Java 23 the way is {@code sun.misc.Unsafe}, of which later versions warn. Those have
 * {@code java.lang.foreign}. A runtime image with neither gets {@link CMemory}'s buffers.
 */
final class RawWords {
  private static final int FIRST_JAVA_TO_WARN = 24;

  private static final MethodHandle GET_INT;
  private static final MethodHandle GET_LONG;
  private static final MethodHandle PUT_INT;
  private static final MethodHandle PUT_LONG;

  private interface Way {
    /** A handle that takes an address, and a value too if its name starts with "put". */
    MethodHandle find(String name, MethodType type) throws ReflectiveOperationException;
  }

  static {
    MethodHandle[] found;
    try {
      found =
          findAll(
              Runtime.version().feature() < FIRST_JAVA_TO_WARN
                  ? new ThroughUnsafe()
                  : new ThroughSegment());
    } catch (ReflectiveOperationException | RuntimeException absentOrForbidden) {
      try {
        found = findAll(new ThroughBuffers());
      } catch (ReflectiveOperationException e) {
        throw new LinkageError(e.getMessage(), e);
      }
    }
    GET_INT = found[0];
    GET_LONG = found[1];
    PUT_INT = found[2];
    PUT_LONG = found[3];
  }

  private RawWords() {}

  private static MethodHandle[] findAll(Way way) throws ReflectiveOperationException {
    return new MethodHandle[] {
      way.find("getInt", MethodType.methodType(int.class, long.class)),
      way.find("getLong", MethodType.methodType(long.class, long.class)),
      way.find("putInt", MethodType.methodType(void.class, long.class, int.class)),
      way.find("putLong", MethodType.methodType(void.class, long.class, long.class))
    };
  }

  private static final class ThroughUnsafe implements Way {
    @Override
    public MethodHandle find(String name, MethodType type) throws ReflectiveOperationException {
      Class<?> unsafe = Class.forName("sun.misc.Unsafe");
      Field instance = unsafe.getDeclaredField("theUnsafe");
      instance.setAccessible(true);
      return MethodHandles.publicLookup()
          .findVirtual(unsafe, name, type)
          .bindTo(instance.get(null));
    }
  }

  private static final class ThroughSegment implements Way {
    @Override
    public MethodHandle find(String name, MethodType type) throws ReflectiveOperationException {
      Class<?> segment = Class.forName("java.lang.foreign.MemorySegment");
      Object everything =
          segment
              .getMethod("reinterpret", long.class)
              .invoke(segment.getField("NULL").get(null), Long.MAX_VALUE);
      Field layout =
          Class.forName("java.lang.foreign.ValueLayout")
              .getField(name.endsWith("Int") ? "JAVA_INT_UNALIGNED" : "JAVA_LONG_UNALIGNED");
      MethodHandle access =
          MethodHandles.publicLookup()
              .findVirtual(
                  segment,
                  name.startsWith("get") ? "get" : "set",
                  type.insertParameterTypes(0, layout.getType()));
      return MethodHandles.insertArguments(access, 0, everything, layout.get(null));
    }
  }

  private static final class ThroughBuffers implements Way {
    @Override
    public MethodHandle find(String name, MethodType type) throws ReflectiveOperationException {
      return MethodHandles.lookup().findStatic(CMemory.class, name + "InWindow", type);
    }
  }

  private static Error unchecked(Throwable thrown) {
    return thrown instanceof Error error ? error : new LinkageError(thrown.getMessage(), thrown);
  }

  static int getInt(@Address long address) {
    try {
      return (int) GET_INT.invokeExact(address);
    } catch (Throwable thrown) {
      throw unchecked(thrown);
    }
  }

  static void putInt(@Address long address, int value) {
    try {
      PUT_INT.invokeExact(address, value);
    } catch (Throwable thrown) {
      throw unchecked(thrown);
    }
  }

  static long getLong(@Address long address) {
    try {
      return (long) GET_LONG.invokeExact(address);
    } catch (Throwable thrown) {
      throw unchecked(thrown);
    }
  }

  static void putLong(@Address long address, long value) {
    try {
      PUT_LONG.invokeExact(address, value);
    } catch (Throwable thrown) {
      throw unchecked(thrown);
    }
  }
}
