package io.hpy4j.internal.types;

import io.hpy4j.internal.call.ExtensionContext;
import io.hpy4j.internal.call.NativeFunction;
import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.host.InstanceData;
import io.hpy4j.internal.host.TypeData;
import io.hpy4j.internal.jni.Abi;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.Signature;
import io.hpy4j.internal.jni.Slot;
import io.hpy4j.internal.lifetime.Reclaimer;
import io.hpy4j.internal.lifetime.StructFunction;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The runtime's record of a type that an extension made: its struct, and the slots we call. */
public final class NativeType implements TypeData {
  /** The slots that a host never sees. */
  static final Set<Slot> OWN_SLOTS =
      Set.of(
          Slot.HPy_bf_getbuffer,
          Slot.HPy_bf_releasebuffer,
          Slot.HPy_tp_traverse,
          Slot.HPy_tp_finalize,
          Slot.HPy_tp_destroy);

  /**
   * What a type was made from. Its subtypes inherit none of it.
   *
   * @param module {@link Host#ABSENT} if it has none
   * @param dataOffset where its own data starts if its basicsize is negative, or else 0
   * @param dataSize the size of that data, or else 0
   */
  public record Origin(@Address long spec, Object module, int dataOffset, int dataSize) {
    public static final Origin NONE = new Origin(0, Host.ABSENT, 0, 0);
  }

  private final Origin origin;
  private final ExtensionContext context;
  private final Engine engine;
  private final Reclaimer reclaimer;
  private final int mirroredFields;
  private final int structSize;
  private final int shape;
  private final long callFunctionOffset;
  private final Map<Slot, NativeFunction> ownSlots;
  private final StructFunction[] destructors;
  private final StructFunction[] traversals;
  private final InstanceAllocator allocator;
  private final Map<Long, NativeFunction> callFunctions = new HashMap<>();

  /** Both are set once the host has made the type. */
  private @Nullable Object hostType;

  private Map<Slot, NativeFunction> slots = Map.of();

  /**
   * Combines a type's own struct with those of its bases.
   *
   * @param callFunctionOffset where its struct holds an {@code HPyCallFunction}, or -1
   */
  NativeType(
      Engine engine,
      ExtensionContext context,
      Origin origin,
      int ownSize,
      int shape,
      long callFunctionOffset,
      Map<Slot, NativeFunction> ownSlots,
      List<NativeType> bases) {
    this.origin = origin;
    this.context = context;
    this.engine = engine;
    reclaimer = engine.reclaimer();
    this.shape = shape;
    this.ownSlots = ownSlots;
    structSize = bases.stream().mapToInt(NativeType::structSize).reduce(ownSize, Math::max);
    boolean ownsCall = callFunctionOffset >= 0 || ownSlots.containsKey(Slot.HPy_tp_call);
    this.callFunctionOffset =
        ownsCall
            ? callFunctionOffset
            : bases.stream().mapToLong(base -> base.callFunctionOffset).max().orElse(-1);
    // As in CPython, only the base that gives the struct its layout has a part in it.
    NativeType layoutBase = layoutBaseAmong(bases);
    destructors =
        chain(
            ownSlots.get(Slot.HPy_tp_destroy),
            layoutBase == null ? new StructFunction[0] : layoutBase.destructors);
    // A sweep must miss no field, so it asks every base.
    traversals =
        chain(
            ownSlots.get(Slot.HPy_tp_traverse),
            bases.stream()
                .flatMap(base -> Arrays.stream(base.traversals))
                .distinct()
                .toArray(StructFunction[]::new));
    allocator = new InstanceAllocator(this);
    mirroredFields = allocator.mirroredFields();
  }

  static @Nullable NativeType layoutBaseAmong(List<NativeType> bases) {
    return bases.stream().max(Comparator.comparingInt(NativeType::structSize)).orElse(null);
  }

  /** The type and its bases, in the order in which methods are looked up. */
  public static @Nullable Object[] ancestorsOf(Host host, Object type) {
    return host.items(Objects.requireNonNull(host.getAttribute(type, "__mro__")));
  }

  public Origin origin() {
    return origin;
  }

  void belongTo(Object type) {
    hostType = type;
    slots = slotsAlongMro(type);
  }

  /** Whether this is the type's own record, which the classes that a host derives from it share. */
  public boolean describes(Object type) {
    return engine.host().isSame(hostType, type);
  }

  Map<Slot, NativeFunction> slots() {
    return slots;
  }

  Map<Slot, NativeFunction> slotsAlongMro(Object type) {
    Host host = engine.host();
    Map<Slot, NativeFunction> found = new EnumMap<>(Slot.class);
    for (Object ancestor : ancestorsOf(host, type)) {
      // A class that the host made shares the record of a base, which comes later in the order.
      if (ancestor != null
          && host.typeData(ancestor) instanceof NativeType data
          && data.describes(ancestor)) {
        data.ownSlots.forEach(found::putIfAbsent);
      }
    }
    return found;
  }

  private StructFunction[] chain(@Nullable NativeFunction own, StructFunction[] inherited) {
    return own == null
        ? inherited
        : Stream.concat(
                Stream.of(
                    new StructFunction(
                        own.address(), origin.dataOffset(), own.context().crashListener())),
                Arrays.stream(inherited))
            .toArray(StructFunction[]::new);
  }

  Engine engine() {
    return engine;
  }

  @Override
  public int structSize() {
    return structSize;
  }

  @Override
  public boolean hasInstanceState() {
    return structSize > 0
        || ownSlots.containsKey(Slot.HPy_tp_call)
        || OWN_SLOTS.stream().anyMatch(ownSlots::containsKey);
  }

  /** Its {@code HPyType_BuiltinShape}. */
  public int shape() {
    return shape;
  }

  boolean embedsCallFunction() {
    return callFunctionOffset >= 0;
  }

  @Nullable NativeFunction callFunctionIn(@Address long struct) {
    long embedded =
        callFunctionOffset < 0 ? 0 : new Abi.HPyCallFunction(struct + callFunctionOffset).impl();
    return embedded == 0 ? null : callFunctionAt(embedded, context);
  }

  /** A function learns how it is best called, so each is described once. Needs the lock. */
  public NativeFunction callFunctionAt(@Address long address, ExtensionContext caller) {
    return callFunctions.computeIfAbsent(
        address,
        unused ->
            new NativeFunction(caller, Signature.HPyFunc_KEYWORDS, address, "a call function"));
  }

  /** Its own function for a slot, or a base's. */
  @Override
  public boolean exportsBuffer() {
    return ownSlots.containsKey(Slot.HPy_bf_getbuffer);
  }

  public @Nullable NativeFunction slot(Slot slot) {
    return slots.get(slot);
  }

  boolean guardsStructs() {
    return context.guardsStructs();
  }

  Reclaimer reclaimer() {
    return reclaimer;
  }

  int mirroredFields() {
    return mirroredFields;
  }

  StructFunction[] destructors() {
    return destructors;
  }

  StructFunction[] traversals() {
    return traversals;
  }

  @Override
  public InstanceData allocate(Object instance) {
    return allocator.allocate(instance);
  }

  @Override
  public InstanceData adopt(Object instance, @Address long struct) {
    return allocator.adopt(instance, struct);
  }
}
