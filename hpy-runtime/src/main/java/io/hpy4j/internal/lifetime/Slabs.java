package io.hpy4j.internal.lifetime;

import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.Mirrors;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Hands out the slots of the current {@link Slab}, as C does too. Guarded by the runtime's lock.
 */
public final class Slabs {
  public static final int MAX_SLOT_SIZE = 384;

  private final Mirrors mirrors;
  private final Reclaimer reclaimer;
  private @Nullable Slab current;

  public Slabs(Mirrors mirrors, Reclaimer reclaimer) {
    this.mirrors = mirrors;
    this.reclaimer = reclaimer;
  }

  /** Gives zeroed memory in what is afterwards the {@link #current} slab. */
  public @Address long takeSlot(int size) {
    long slot = mirrors.takeSlot(size);
    if (slot != 0) {
      return slot;
    }
    reclaimer.noteAllocation();
    current = new Slab(reclaimer);
    mirrors.startSlab(current.memory().address(), Slab.SIZE);
    return mirrors.takeSlot(size);
  }

  public Slab current() {
    return Objects.requireNonNull(current);
  }

  /** Lets C make the instances of a type. */
  public void offer(int typeId, int slotSize, int headerSize) {
    mirrors.putSlabType(typeId, slotSize, headerSize);
  }
}
