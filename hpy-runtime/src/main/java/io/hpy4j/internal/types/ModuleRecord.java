package io.hpy4j.internal.types;

import io.hpy4j.HPyBuffer;
import io.hpy4j.internal.call.ExtensionContext;
import io.hpy4j.internal.call.NativeFunction;
import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.host.Docstring;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.host.InstanceData;
import io.hpy4j.internal.host.TypeDefinition;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.Signature;
import io.hpy4j.internal.jni.Slot;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the additions know of one module: its state, and its getter of capsules. Guarded by the
 * runtime's lock.
 *
 * <p>Only the module refers to it, through an attribute, so the two are collected together. The
 * state is the struct of a hidden instance, and gets that instance's fields and destruction.
 */
public final class ModuleRecord implements InstanceData {
  private static final String ATTRIBUTE = "__hpy_module__";

  private final Engine engine;
  private final ExtensionContext context;
  private final Host host;
  private final Object module;
  private final String name;
  private final int stateSize;
  private final Map<Slot, NativeFunction> stateSlots = new EnumMap<>(Slot.class);

  /** Made at its first use, by when the module has given its slots. */
  private @Nullable Object stateOwner;

  private @Nullable NativeFunction capsuleGetter;

  private ModuleRecord(
      Engine engine, ExtensionContext context, Object module, String name, int stateSize) {
    this.engine = engine;
    this.context = context;
    host = engine.host();
    this.module = module;
    this.name = name;
    this.stateSize = stateSize;
  }

  public static ModuleRecord attach(
      Engine engine, ExtensionContext context, Object module, String name, int stateSize) {
    ModuleRecord record = new ModuleRecord(engine, context, module, name, stateSize);
    record.host.setAttribute(module, ATTRIBUTE, record.host.newCapsule(record));
    return record;
  }

  /** Null for a module that has none, or only another's, and for any other object. */
  public static @Nullable ModuleRecord find(Host host, @Nullable Object module) {
    Object holder = host.isModule(module) ? host.findAttribute(module, ATTRIBUTE) : Host.ABSENT;
    return holder != Host.ABSENT
            && host.instanceData(holder) instanceof ModuleRecord record
            && host.isSame(record.module, module)
        ? record
        : null;
  }

  /** The object that holds an owner's fields: for a module with state a hidden one, else itself. */
  public static @Nullable Object holderOfFields(Host host, @Nullable Object owner) {
    ModuleRecord record = host.instanceData(owner) == null ? find(host, owner) : null;
    return record != null && record.hasState() ? record.stateOwner() : owner;
  }

  public boolean hasState() {
    return stateSize > 0;
  }

  /** Either function may be NULL. */
  public void setStateSlots(@Address long traverse, @Address long destroy) {
    if (stateOwner != null) {
      throw host.error(
          Constant.RuntimeError,
          "the state of module '" + name + "' is in use; call HPyModule_SetStateSlots first");
    }
    stateSlots.clear();
    setStateSlot(Slot.HPy_tp_traverse, traverse);
    setStateSlot(Slot.HPy_tp_destroy, destroy);
  }

  private void setStateSlot(Slot slot, @Address long function) {
    if (function != 0) {
      stateSlots.put(
          slot, new NativeFunction(context, slot.signature(), function, name + "." + slot));
    }
  }

  public Object stateOwner() {
    if (stateOwner == null) {
      String typeName = name + ".state";
      NativeType data =
          new NativeType(
              engine, context, NativeType.Origin.NONE, stateSize, 0, -1, stateSlots, List.of());
      Object type =
          host.newType(
              new TypeDefinition(
                  typeName,
                  Docstring.parse(typeName, null),
                  List.of(),
                  Host.ABSENT,
                  /* subclassable= */ false,
                  Map.of(),
                  List.of(),
                  List.of(),
                  data));
      data.belongTo(type);
      stateOwner = Scopes.of(engine).outside(() -> host.allocate(type));
    }
    return stateOwner;
  }

  public @Nullable NativeFunction capsuleGetter() {
    return capsuleGetter;
  }

  /** It is called as the getter of a property is, with the request in place of the closure. */
  public void setCapsuleGetter(ExtensionContext caller, @Address long getter) {
    if (capsuleGetter != null) {
      throw host.error(Constant.RuntimeError, "module '" + name + "' has a capsule getter already");
    }
    capsuleGetter =
        new NativeFunction(caller, Signature.HPyFunc_GETTER, getter, name + "'s capsule getter");
  }

  @Override
  public @Address long structAddress() {
    return 0;
  }

  @Override
  public @Nullable HPyBuffer exportBuffer() {
    return null;
  }

  @Override
  public String toString() {
    return "<native part of module '" + name + "'>";
  }
}
