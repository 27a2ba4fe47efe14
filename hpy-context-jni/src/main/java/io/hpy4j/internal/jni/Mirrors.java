package io.hpy4j.internal.jni;

import static io.hpy4j.internal.jni.RuntimeState.GLOBALS_AT;
import static io.hpy4j.internal.jni.RuntimeState.SLAB_END_AT;
import static io.hpy4j.internal.jni.RuntimeState.SLAB_NEXT_AT;
import static io.hpy4j.internal.jni.RuntimeState.SLAB_TYPES_AT;
import static io.hpy4j.internal.jni.RuntimeState.TYPES_AT;

import java.lang.annotation.Native;
import java.nio.ByteBuffer;

/**
 * What Java keeps in C memory so that {@code fast_instances.c} can make instances, and use fields
 * and globals. Its tables are caches with one place for each key. Guarded by the runtime's lock.
 */
public final class Mirrors {
  @Native public static final int GLOBALS = 64;
  @Native public static final int TYPES = 16;

  /** The most fields of an instance that have {@link Summaries} before its struct. */
  public static final int MAX_FIELDS = 8;

  /** Structs are 16 bytes apart, so the lowest bits of an address tell none from another. */
  @Native static final int TAG_SHIFT = 4;

  @Native static final int PINNED_SIZE = 16;
  @Native static final int PINNED_HANDLE_AT = 8;
  @Native static final int SLAB_TYPES = 64;
  @Native static final int SLAB_TYPE_SIZE = 8;
  @Native static final int SLOT_SIZE_AT = 4;
  @Native static final int HEADER_SIZE_AT = 6;

  private final ByteBuffer shared;

  public Mirrors(RuntimeState state) {
    shared = state.memory();
  }

  /** The high half of each field of that struct. */
  public static long fieldTag(@Address long struct) {
    return struct >>> TAG_SHIFT << Integer.SIZE;
  }

  /**
   * Where the summary of a field is, counting from 1. Its head is zero while the number is unused.
   */
  public static @Address long fieldSummary(@Address long struct, int number) {
    return struct - (long) number * Summaries.SIZE;
  }

  public static int placeOfGlobal(long key) {
    return (int) key & (GLOBALS - 1);
  }

  /** The handle must stay open while it is here. A key of 0 goes with {@code HPy_NULL}. */
  public void putGlobal(int place, long key, @Handle long handle) {
    shared.putLong(GLOBALS_AT + place * PINNED_SIZE, key);
    shared.putLong(GLOBALS_AT + place * PINNED_SIZE + PINNED_HANDLE_AT, handle);
  }

  /** As {@link #putGlobal}, for the type that has that id. */
  public void putType(int typeId, @Handle long handle) {
    int at = TYPES_AT + typeId % TYPES * PINNED_SIZE;
    shared.putLong(at, typeId);
    shared.putLong(at + PINNED_HANDLE_AT, handle);
  }

  /** Lets C make instances of a type in slots of the current slab. The header starts the slot. */
  public void putSlabType(int typeId, int slotSize, int headerSize) {
    int at = SLAB_TYPES_AT + typeId % SLAB_TYPES * SLAB_TYPE_SIZE;
    shared.putInt(at, typeId);
    shared.putShort(at + SLOT_SIZE_AT, (short) slotSize);
    shared.putShort(at + HEADER_SIZE_AT, (short) headerSize);
  }

  /** The memory must be zeroed. */
  public void startSlab(@Address long start, int size) {
    shared.putLong(SLAB_NEXT_AT, start);
    shared.putLong(SLAB_END_AT, start + size);
  }

  /** Gives 0 if the current slab has no room. */
  public @Address long takeSlot(int size) {
    long slot = shared.getLong(SLAB_NEXT_AT);
    if (size > shared.getLong(SLAB_END_AT) - slot) {
      return 0;
    }
    shared.putLong(SLAB_NEXT_AT, slot + size);
    return slot;
  }
}
