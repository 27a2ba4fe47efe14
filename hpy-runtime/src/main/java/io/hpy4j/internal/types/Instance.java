package io.hpy4j.internal.types;

import io.hpy4j.HPyBuffer;
import io.hpy4j.internal.call.NativeFunction;
import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.handles.HandleTable;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.host.InstanceData;
import io.hpy4j.internal.host.MirroredFields;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.CMemory;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.Crossing;
import io.hpy4j.internal.jni.Slot;
import io.hpy4j.internal.jni.Summaries;
import io.hpy4j.internal.lifetime.FieldTable;
import io.hpy4j.internal.lifetime.Reclaimer;
import io.hpy4j.internal.lifetime.Slab;
import io.hpy4j.internal.lifetime.Struct;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The native part of an instance: its struct and the values of its fields. */
public final class Instance implements InstanceData {
  private static final int DESTROYED = -1;

  private final NativeType type;
  private final Object owner;

  /** Those of the owner's class, which may have more bases than {@link #type}. */
  private final Map<Slot, NativeFunction> slots;

  /** Its own memory, or that of its slab. */
  private final Struct struct;

  private final int offset;

  /** Held so that the slab outlives this instance. */
  private final @Nullable Slab slab;

  /** Made at once if C can store into it, since the journal must not fail to. */
  private @Nullable FieldTable fields;

  private @Nullable NativeFunction callFunction;

  /** Its number in its slab, if it has destructors there; or {@link #DESTROYED}. */
  private int tenant;

  /** The version in which no field held a destroyed instance. */
  private int usableVersion;

  /** Its destructors have run though it can still be reached. Its struct is a tombstone. */
  private boolean isDestroyedEarly;

  /** Only this instance holds it, so that the two die together. */
  private final @Nullable Runnable finalizationGuard;

  /** An instance whose struct is in the current slab. */
  Instance(NativeType type, Map<Slot, NativeFunction> slots, Object owner, @Address long address) {
    this.slots = slots;
    this.type = type;
    this.owner = owner;
    slab = type.engine().slabs().current();
    struct = slab.memory();
    offset = (int) (address - struct.address());
    finalizationGuard = null;
    if (type.destructors().length > 0) {
      tenant = slab.destroyOnDeath(this, address, type.destructors());
    }
    fields = type.mirroredFields() > 0 ? new FieldTable(address, type.mirroredFields()) : null;
  }

  Instance(NativeType type, Map<Slot, NativeFunction> slots, Object owner) {
    this.slots = slots;
    this.type = type;
    this.owner = owner;
    slab = null;
    offset = 0;
    Reclaimer reclaimer = type.reclaimer();
    struct =
        new Struct(
            this,
            reclaimer,
            type.mirroredFields() * Summaries.SIZE,
            type.structSize(),
            type.guardsStructs(),
            type.destructors());
    reclaimer.track(struct);
    fields =
        type.mirroredFields() > 0 ? new FieldTable(struct.address(), type.mirroredFields()) : null;
    NativeFunction finalizer = slot(Slot.HPy_tp_finalize);
    finalizationGuard =
        finalizer == null
            ? null
            : reclaimer.finalizeOnDeath(() -> callUnraisably(finalizer, Host.ABSENT));
  }

  /** The native part of an object that an extension passed as an instance of one of its types. */
  public static Instance of(Engine engine, @Nullable Object object, String what) {
    Host host = engine.host();
    if (!(host.instanceData(object) instanceof Instance instance)) {
      throw engine
          .reader()
          .invalid(what, "must be an instance of an HPy type, not " + host.typeNameOf(object));
    }
    if (instance.structAddress() == 0) {
      throw engine.reader().invalid(what, "belongs to a runtime that is closed");
    }
    if (instance.isDestroyedEarly) {
      throw instance.refusal("has been destroyed");
    }
    return instance;
  }

  /** The address of some of the struct, for an API function that the manifest calls unchecked. */
  public static @Address long addressOrAbandon(
      Engine engine, @Nullable Object object, int offset, String what) {
    if (engine.host().instanceData(object) instanceof Instance instance
        && instance.isDestroyedEarly
        && instance.belongsTo(engine.reclaimer())) {
      engine.error().setThrown(instance.refusal("has been destroyed"));
      return Crossing.ABANDON;
    }
    return of(engine, object, what).structAddress() + offset;
  }

  private RuntimeException refusal(String reason) {
    Host host = type.engine().host();
    return host.error(
        Constant.ReferenceError, "this '" + host.typeNameOf(owner) + "' object " + reason);
  }

  /** A holder is refused because it may have kept a pointer to what the other has freed. */
  @Override
  public void requireUsable(int version) {
    if (isDestroyedEarly) {
      throw refusal("has been destroyed");
    } else if (fields != null && usableVersion != version) {
      Instance dead = heldInstances().filter(held -> held.isDestroyedEarly).findAny().orElse(null);
      if (dead != null) {
        String name = type.engine().host().typeNameOf(dead.owner);
        throw refusal("holds a '" + name + "' object that has been destroyed");
      }
      usableVersion = version;
    }
  }

  Stream<Object> fieldValues() {
    return fields == null ? Stream.empty() : fields.values();
  }

  Stream<Instance> heldInstances() {
    return fieldValues()
        .map(type.engine().host()::instanceData)
        .filter(Instance.class::isInstance)
        .map(Instance.class::cast);
  }

  void finalizeEarly() {
    if (finalizationGuard != null) {
      finalizationGuard.run();
    }
  }

  /** No call may be in progress that could have its struct. */
  void destroyEarly() {
    if (isDestroyedEarly || structAddress() == 0) {
      return;
    }
    isDestroyedEarly = true;
    if (slab == null) {
      struct.runDestructorsEarly();
    } else if (type.destructors().length > 0) {
      slab.destroyNow(tenant);
    }
    type.engine().state().placeTombstone(structAddress());
  }

  public NativeType type() {
    return type;
  }

  @Nullable NativeFunction slot(Slot slot) {
    return slots.get(slot);
  }

  public Struct struct() {
    return struct;
  }

  public Object owner() {
    return owner;
  }

  @Override
  public @Address long structAddress() {
    long start = struct.address();
    return start == 0 || tenant == DESTROYED ? 0 : start + offset;
  }

  @Override
  public boolean belongsTo(Object reclaimer) {
    return type.reclaimer() == reclaimer && tenant != DESTROYED;
  }

  /** A finalizer needs the object, and a class that the host has derived may have one. */
  @Override
  @SuppressWarnings("ReferenceEquality") // Such a class has a map of its own.
  public boolean isWorthDestroying() {
    return (slab == null || type.destructors().length > 0)
        && finalizationGuard == null
        && slots == type.slots();
  }

  @Override
  public void destroyUnseen() {
    int number = tenant;
    tenant = DESTROYED;
    if (slab != null) {
      slab.destroyNow(number);
    } else {
      type.reclaimer().destroyNow(struct);
    }
  }

  @Override
  public int mirroredFieldCount() {
    return type.mirroredFields();
  }

  @Override
  public MirroredFields mirroredFields() {
    return fields();
  }

  private FieldTable fields() {
    if (fields == null) {
      fields = new FieldTable(structAddress(), /* mirrored= */ 0);
    }
    return fields;
  }

  /** Calls a slot that has no way to fail. */
  void callUnraisably(NativeFunction slot, Object argument) {
    Host host = type.engine().host();
    try {
      slot.call(owner, argument);
    } catch (RuntimeException e) {
      host.writeUnraisable(host.toException(e), owner);
    }
  }

  /** {@link Host#ABSENT} empties the field. */
  public void storeField(@Address long field, @Nullable Object value) {
    FieldTable table = fields();
    HandleTable handles = type.engine().handles();
    boolean isSummarized = value != Host.ABSENT && type.mirroredFields() > 0;
    long head = isSummarized ? handles.summaryHead(value) : 0;
    long rest = isSummarized ? handles.summaryValue(value) : 0;
    CMemory.putLong(field, table.store(CMemory.getLong(field), value, head, rest));
    if (table.requestsSweep() && type.traversals().length > 0) {
      type.reclaimer().sweepWhenIdle(structAddress(), sweepOf(new WeakReference<>(this)));
    }
  }

  /** The wait may last a whole long call, so it must not keep the instance alive. */
  private static Runnable sweepOf(WeakReference<Instance> reference) {
    return () -> {
      Instance instance = reference.get();
      if (instance != null
          && instance.fields != null
          && instance.structAddress() != 0
          && !instance.isDestroyedEarly) {
        instance.fields.sweep(instance.type.traversals());
      }
    };
  }

  /** Gives {@link Host#ABSENT} for an empty field. */
  public @Nullable Object loadField(long contents) {
    if (contents == 0) {
      return Host.ABSENT;
    }
    if (fields == null || !holdsField(contents)) {
      Host host = type.engine().host();
      throw host.error(
          Constant.SystemError,
          "this HPyField was not stored on this "
              + host.typeNameOf(owner)
              + " object, or its tp_traverse does not visit it");
    }
    return HandleTable.unlessLost(fields.get((int) contents));
  }

  public boolean holdsField(long contents) {
    return fields != null && fields.holds(contents);
  }

  /** The contents of the fields that were stored here and that {@code tp_traverse} misses. */
  public Set<Long> unvisitedFields() {
    return fields == null ? Set.of() : fields.unvisited(type.traversals());
  }

  public boolean isCallable() {
    return type.embedsCallFunction() || slots.containsKey(Slot.HPy_tp_call);
  }

  public void setCallFunction(NativeFunction function) {
    callFunction = function;
  }

  /** The function that a call of this instance runs: its own, its struct's, or its type's. */
  NativeFunction callFunction() {
    NativeFunction function =
        callFunction != null ? callFunction : type.callFunctionIn(structAddress());
    if (function == null) {
      function = slot(Slot.HPy_tp_call);
    }
    if (function == null) {
      Host host = type.engine().host();
      throw host.error(
          Constant.TypeError, "'" + host.typeNameOf(owner) + "' object has no call function");
    }
    return function;
  }

  @Override
  public @Nullable HPyBuffer exportBuffer() {
    NativeFunction getBuffer = slot(Slot.HPy_bf_getbuffer);
    return getBuffer == null ? null : ExportedBuffer.open(this, getBuffer);
  }
}
