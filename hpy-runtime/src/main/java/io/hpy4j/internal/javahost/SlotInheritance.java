package io.hpy4j.internal.javahost;

import io.hpy4j.internal.host.HostFunction;
import io.hpy4j.internal.host.TypeSlot;
import java.util.EnumMap;
import org.jspecify.annotations.Nullable;

/** Works out which function a type has for each slot. */
final class SlotInheritance {
  private SlotInheritance() {}

  static EnumMap<TypeSlot, HostFunction> resolve(TypeObject type) {
    EnumMap<TypeSlot, HostFunction> slots = new EnumMap<>(TypeSlot.class);
    for (TypeSlot slot : TypeSlot.ALL) {
      HostFunction own = type.ownSlot(slot);
      HostFunction function = own != null ? own : inherited(type, slot);
      if (function != null) {
        slots.put(slot, function);
      }
    }
    return slots;
  }

  private static @Nullable HostFunction inherited(TypeObject type, TypeSlot slot) {
    HostFunction nearest = null;
    for (int i = 0; nearest == null && i < type.mro.length; i++) {
      if (isHiddenBy(type.mro[i], slot)) {
        return null;
      }
      nearest = type.mro[i].ownSlot(slot);
    }
    TypeObject base = type.base;
    if (slot != TypeSlot.NEW || base == null || nearest instanceof DunderSlot) {
      return nearest;
    }
    // Only the layout base knows how to make an instance, and object cannot make a built-in one.
    return type.isHeap || base.base != null ? base.slot(slot) : null;
  }

  /** A dunder method such as {@code __add__} fills the number slot and clears the sequence slot. */
  private static boolean isHiddenBy(TypeObject type, TypeSlot slot) {
    TypeSlot twin =
        switch (slot) {
          case CONCAT -> TypeSlot.ADD;
          case REPEAT -> TypeSlot.MULTIPLY;
          case IN_PLACE_CONCAT -> TypeSlot.IN_PLACE_ADD;
          case IN_PLACE_REPEAT -> TypeSlot.IN_PLACE_MULTIPLY;
          default -> null;
        };
    return twin != null
        && type.ownSlot(twin) instanceof DunderSlot
        && type.draft().containsKey(slot.dunders.get(0));
  }
}
