package io.hpy4j.internal.types;

import io.hpy4j.internal.call.NativeFunction;
import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.host.DirectAccess;
import io.hpy4j.internal.host.InstanceData;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.Mirrors;
import io.hpy4j.internal.jni.Slot;
import io.hpy4j.internal.jni.Summaries;
import io.hpy4j.internal.lifetime.Slabs;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes the native parts of one type's instances, in slabs where that is possible. */
final class InstanceAllocator {
  /** That of malloc. */
  private static final int ALIGNMENT = 16;

  private final NativeType type;
  private final Engine engine;
  private final @Nullable DirectAccess access;
  private final int mirroredFields;
  private final Scopes scopes;

  InstanceAllocator(NativeType type) {
    this.type = type;
    engine = type.engine();
    scopes = Scopes.of(engine);
    access = engine.host().directAccess();
    mirroredFields =
        access != null && type.traversals().length > 0 && !type.guardsStructs()
            ? Math.min(type.structSize() / Long.BYTES, Mirrors.MAX_FIELDS)
            : 0;
  }

  /** How many summaries of fields precede each struct. */
  int mirroredFields() {
    return mirroredFields;
  }

  private int headerSize() {
    return mirroredFields * Summaries.SIZE;
  }

  InstanceData allocate(Object instance) {
    boolean entered = engine.calls().enterUnlessInside();
    try {
      return scopes.noteMade(allocateLocked(instance));
    } finally {
      engine.calls().leaveIf(entered);
    }
  }

  private Instance allocateLocked(Object instance) {
    Object actualType = engine.host().typeOf(instance);
    boolean isOwn = type.describes(actualType);
    Map<Slot, NativeFunction> slots = isOwn ? type.slots() : type.slotsAlongMro(actualType);
    boolean hasDestructors = type.destructors().length > 0;
    if (hasDestructors || !suitsSlabs(slots)) {
      type.reclaimer().noteAllocation();
    }
    if (!suitsSlabs(slots)) {
      return new Instance(type, slots, instance);
    }
    int slotSize = headerSize() + ((Math.max(type.structSize(), 1) + ALIGNMENT - 1) & -ALIGNMENT);
    // What a destructor frees is out of C's sight, so Java must hear of each such instance at once.
    if (isOwn && !hasDestructors && access != null && access.canAdopt(actualType)) {
      engine.slabs().offer(engine.host().typeId(actualType), slotSize, headerSize());
    }
    return new Instance(type, slots, instance, engine.slabs().takeSlot(slotSize) + headerSize());
  }

  private boolean suitsSlabs(Map<Slot, NativeFunction> slots) {
    return type.structSize() <= Slabs.MAX_SLOT_SIZE - headerSize()
        && !slots.containsKey(Slot.HPy_tp_finalize)
        && !type.guardsStructs();
  }

  InstanceData adopt(Object instance, @Address long struct) {
    return scopes.noteMade(new Instance(type, type.slots(), instance, struct));
  }
}
