package io.hpy4j.internal.types;

import io.hpy4j.internal.call.ExtensionContext;
import io.hpy4j.internal.call.NativeFunction;
import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.handles.ArgumentReader;
import io.hpy4j.internal.host.Docstring;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.host.HostFunction;
import io.hpy4j.internal.host.PropertyDefinition;
import io.hpy4j.internal.host.TypeDefinition;
import io.hpy4j.internal.jni.Abi;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.Slot;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks an {@code HPyType_Spec}, and has the host make the type. */
public final class TypeSpec {
  public static final int LEGACY_SHAPE = -1;
  private static final int LAST_SHAPE = 7;

  /** That of malloc, which suits any data. */
  private static final int DATA_ALIGNMENT = 16;

  /** CPython's way to say where a struct holds its call function. It makes no attribute. */
  private static final String CALL_FUNCTION_MEMBER = "__vectorcalloffset__";

  private final Engine engine;
  private final ExtensionContext context;
  private final Host host;
  private final Abi.HPyType_Spec spec;
  private final String name;
  private final boolean mayExtend;

  /**
   * Reads a spec.
   *
   * @param mayExtend whether a negative basicsize asks for data after the base's. Only an addition
   *     may, since other runtimes would make too small an instance from such a spec.
   */
  public TypeSpec(
      Engine engine, ExtensionContext context, @Address long address, boolean mayExtend) {
    this.mayExtend = mayExtend;
    this.engine = engine;
    this.context = context;
    host = engine.host();
    ArgumentReader reader = engine.reader();
    spec = new Abi.HPyType_Spec(reader.pointer(address, "HPyType_FromSpec: spec"));
    name = reader.text(spec.name(), "HPyType_Spec.name");
  }

  /** The module is {@link Host#ABSENT} if there is none. */
  public Object makeType(@Address long parameterArray, Object module) {
    checkLayout();
    SpecParameters parameters = SpecParameters.read(engine, parameterArray);
    List<NativeType> bases = nativeTypesOf(parameters.bases());
    NativeType.Origin origin = origin(module, NativeType.layoutBaseAmong(bases));
    Definitions definitions =
        new Definitions(
            engine,
            context,
            name.substring(name.lastIndexOf('.') + 1),
            spec.defines(),
            origin.dataOffset());
    Map<Slot, NativeFunction> slots = slotsOf(definitions);
    checkFlags(slots);
    NativeType data = nativeType(definitions, slots, origin, bases);
    Map<Slot, HostFunction> hostSlots = new EnumMap<>(Slot.class);
    slots.forEach(
        (slot, function) -> {
          if (!NativeType.OWN_SLOTS.contains(slot)) {
            hostSlots.put(slot, Slots.adapt(engine, function));
          }
        });
    if (callFunctionOffset(definitions) >= 0) {
      hostSlots.put(Slot.HPy_tp_call, Slots.instanceCall(engine));
    }
    Object type =
        host.newType(
            new TypeDefinition(
                name,
                Docstring.parse(name, engine.reader().textOrNull(spec.doc(), "doc")),
                parameters.bases(),
                parameters.metatype(),
                (spec.flags() & Abi.HPy_TPFLAGS_BASETYPE()) != 0,
                hostSlots,
                definitions.methods(),
                properties(definitions, data),
                data));
    data.belongTo(type);
    return type;
  }

  private void checkLayout() {
    int shape = spec.builtin_shape();
    if (shape == LEGACY_SHAPE || spec.legacy_slots() != 0) {
      throw refusal(
          Constant.TypeError, "uses the legacy shape or legacy slots, which need CPython");
    }
    if (shape < LEGACY_SHAPE || shape > LAST_SHAPE) {
      throw refusal(Constant.ValueError, "has an invalid shape: " + shape);
    }
    if ((spec.basicsize() < 0 && !mayExtend) || spec.itemsize() < 0) {
      throw refusal(Constant.SystemError, "has a negative basicsize or itemsize");
    }
    if (spec.basicsize() < 0 && spec.itemsize() != 0) {
      throw refusal(Constant.SystemError, "has both a negative basicsize and an itemsize");
    }
  }

  private NativeType.Origin origin(Object module, @Nullable NativeType layoutBase) {
    if (spec.basicsize() >= 0) {
      return new NativeType.Origin(spec.address(), module, 0, 0);
    }
    long baseSize = layoutBase == null ? 0 : layoutBase.structSize();
    long offset = (baseSize + DATA_ALIGNMENT - 1) & -DATA_ALIGNMENT;
    if (offset - spec.basicsize() > Integer.MAX_VALUE) {
      throw refusal(Constant.OverflowError, "makes its base's struct too large");
    }
    return new NativeType.Origin(spec.address(), module, (int) offset, -spec.basicsize());
  }

  private Map<Slot, NativeFunction> slotsOf(Definitions definitions) {
    Map<Slot, NativeFunction> slots = new EnumMap<>(Slot.class);
    for (Definitions.SlotDefinition definition : definitions.slots()) {
      if (definition.slot() == Slot.HPy_mod_create || definition.slot() == Slot.HPy_mod_exec) {
        throw refusal(
            Constant.RuntimeError, "has " + definition.slot() + ", which is a slot of modules");
      }
      slots.put(definition.slot(), definition.function());
    }
    return slots;
  }

  private void checkFlags(Map<Slot, NativeFunction> slots) {
    long known =
        Abi.HPy_TPFLAGS_DEFAULT()
            | Abi.HPy_TPFLAGS_BASETYPE()
            | Abi.HPy_TPFLAGS_HAVE_GC()
            | Abi.HPy_TPFLAGS_HAVE_VECTORCALL();
    long unknown = spec.flags() & ~known;
    if (unknown != 0) {
      throw refusal(Constant.ValueError, "has unknown flags: 0x" + Long.toHexString(unknown));
    }
    if ((spec.flags() & Abi.HPy_TPFLAGS_HAVE_GC()) != 0
        && !slots.containsKey(Slot.HPy_tp_traverse)) {
      throw refusal(Constant.ValueError, "has HPy_TPFLAGS_HAVE_GC but no HPy_tp_traverse");
    }
    if (spec.itemsize() != 0 && slots.containsKey(Slot.HPy_tp_call)) {
      throw refusal(
          Constant.TypeError,
          "has an itemsize and HPy_tp_call. Cannot use HPy call protocol with var objects");
    }
  }

  private List<NativeType> nativeTypesOf(List<Object> bases) {
    List<NativeType> nativeBases = new ArrayList<>();
    for (Object base : bases) {
      if (host.typeData(base) instanceof NativeType data) {
        nativeBases.add(data);
      }
    }
    return nativeBases;
  }

  private NativeType nativeType(
      Definitions definitions,
      Map<Slot, NativeFunction> slots,
      NativeType.Origin origin,
      List<NativeType> bases) {
    long callFunctionOffset = callFunctionOffset(definitions);
    if (callFunctionOffset >= 0 && slots.containsKey(Slot.HPy_tp_call)) {
      throw refusal(Constant.TypeError, "has both HPy_tp_call and " + CALL_FUNCTION_MEMBER);
    }
    // A type that does not know its base's size does not know its shape either.
    NativeType unknownBase = origin.dataSize() > 0 ? NativeType.layoutBaseAmong(bases) : null;
    int shape = unknownBase == null ? spec.builtin_shape() : unknownBase.shape();
    int size = origin.dataOffset() + Math.abs(spec.basicsize());
    return new NativeType(engine, context, origin, size, shape, callFunctionOffset, slots, bases);
  }

  private static long callFunctionOffset(Definitions definitions) {
    return definitions.members().stream()
        .filter(member -> member.name().equals(CALL_FUNCTION_MEMBER))
        .mapToLong(Member::offset)
        .findFirst()
        .orElse(-1);
  }

  private List<PropertyDefinition> properties(Definitions definitions, NativeType data) {
    List<PropertyDefinition> properties = new ArrayList<>();
    int start = data.origin().dataOffset();
    for (Member member : definitions.members()) {
      if (!member.liesBetween(start, data.structSize())) {
        throw refusal(
            Constant.SystemError,
            "has the member '"
                + member.name()
                + "' outside its struct of "
                + (data.structSize() - start)
                + " bytes");
      }
      if (!member.name().equals(CALL_FUNCTION_MEMBER)) {
        properties.add(member.toProperty());
      }
    }
    properties.addAll(definitions.getSets());
    return properties;
  }

  private RuntimeException refusal(Constant type, String problem) {
    return host.error(type, "the spec of '" + name + "' " + problem);
  }
}
