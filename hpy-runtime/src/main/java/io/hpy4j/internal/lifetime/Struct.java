package io.hpy4j.internal.lifetime;

import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.CMemory;

/** The memory of one instance's struct, or of a slab of them. */
public class Struct extends Remains {
  private static final int GUARD_WORDS = 16;
  private static final long GUARD_PATTERN = 0xFDFDFDFDFDFDFDFDL;
  private static final StructFunction[] NONE = {};

  private StructFunction[] destructors;
  private final int headerSize;
  private final int size;
  private boolean guarded;

  /** Read without the lock by other runtimes, which an instance may be passed to. */
  private volatile @Address long address;

  /**
   * Allocates a zeroed struct.
   *
   * @param headerSize how many bytes of the runtime's own precede it
   * @param guarded whether a pattern follows it, which shows writes past its end
   * @param destructors the {@code tp_destroy} of the type and of each base, in that order
   */
  public Struct(
      Object owner,
      Reclaimer reclaimer,
      int headerSize,
      int size,
      boolean guarded,
      StructFunction[] destructors) {
    super(owner, reclaimer);
    this.headerSize = headerSize;
    this.destructors = destructors;
    this.size = size;
    this.guarded = guarded;
    // There is always room for a tombstone.
    long room = Math.max((long) size + (guarded ? GUARD_WORDS * Long.BYTES : 0), Long.BYTES);
    address = CMemory.allocate(headerSize + room) + headerSize;
    restoreGuard();
  }

  public int size() {
    return size;
  }

  public boolean contains(@Address long pointer) {
    return pointer >= address && pointer < address + size;
  }

  /** Writes the pattern again, and tells whether something had changed it. */
  public final boolean restoreGuard() {
    boolean changed = false;
    for (long word = 0; guarded && address != 0 && word < GUARD_WORDS; word++) {
      long at = address + size + word * Long.BYTES;
      changed |= CMemory.getLong(at) != GUARD_PATTERN;
      CMemory.putLong(at, GUARD_PATTERN);
    }
    return changed;
  }

  /** Zero once destroyed. */
  public final @Address long address() {
    return address;
  }

  @Override
  protected boolean runsDestructors() {
    return destructors.length > 0;
  }

  /** The memory stays until the owner dies, since fields may still have its address. */
  public final void runDestructorsEarly() {
    guarded = false;
    runDestructorsOn(address);
  }

  private void runDestructorsOn(@Address long struct) {
    StructFunction[] functions = destructors;
    destructors = NONE;
    for (StructFunction destructor : functions) {
      destructor.destroy(struct);
    }
  }

  @Override
  protected void destroy() {
    long struct = address;
    address = 0;
    runDestructorsOn(struct);
    CMemory.free(struct - headerSize);
  }
}
