package io.hpy4j.internal.types;

import io.hpy4j.internal.call.ExtensionContext;
import io.hpy4j.internal.call.NativeFunction;
import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.handles.ArgumentReader;
import io.hpy4j.internal.host.Docstring;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.host.HostFunction;
import io.hpy4j.internal.host.MethodDefinition;
import io.hpy4j.internal.host.PropertyDefinition;
import io.hpy4j.internal.jni.Abi;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.Signature;
import io.hpy4j.internal.jni.Slot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What a module or a type lists in {@code defines}, read from C and sorted by kind. */
public final class Definitions {
  public static final int KIND_SLOT = 1;
  public static final int KIND_METHOD = 2;
  public static final int KIND_MEMBER = 3;
  private static final int KIND_GETSET = 4;

  private static final Map<Integer, Slot> SLOTS_BY_VALUE =
      Arrays.stream(Slot.values()).collect(Collectors.toUnmodifiableMap(Slot::value, slot -> slot));

  /** One entry for a slot. A module may have several for the same one. */
  public record SlotDefinition(Slot slot, NativeFunction function) {}

  private final Engine engine;
  private final ExtensionContext context;
  private final ArgumentReader reader;
  private final String owner;
  private final List<SlotDefinition> slots = new ArrayList<>();
  private final List<MethodDefinition> methods = new ArrayList<>();
  private final List<Member> members = new ArrayList<>();
  private final List<PropertyDefinition> getSets = new ArrayList<>();

  /** The owner is the module's or the type's name. Members count from the offset of its data. */
  public Definitions(
      Engine engine,
      ExtensionContext context,
      String owner,
      @Address long defines,
      int dataOffset) {
    this.engine = engine;
    this.context = context;
    this.owner = owner;
    reader = engine.reader();
    for (long address : ArgumentReader.pointers(defines)) {
      Abi.HPyDef definition = new Abi.HPyDef(address);
      switch (definition.kind()) {
        case KIND_SLOT -> slots.add(slot(definition.slot()));
        case KIND_METHOD -> methods.add(method(definition.meth()));
        case KIND_MEMBER -> members.add(new Member(engine, owner, definition.member(), dataOffset));
        case KIND_GETSET -> getSets.add(getSet(definition.getset()));
        default ->
            throw reader.invalid(
                owner, "has a definition of the unknown kind " + definition.kind());
      }
    }
  }

  public List<SlotDefinition> slots() {
    return slots;
  }

  public List<MethodDefinition> methods() {
    return methods;
  }

  List<Member> members() {
    return members;
  }

  List<PropertyDefinition> getSets() {
    return getSets;
  }

  public boolean hasProperties() {
    return !members.isEmpty() || !getSets.isEmpty();
  }

  private NativeFunction function(Signature signature, @Address long address, String name) {
    String qualified = owner + "." + name;
    return new NativeFunction(
        context, signature, reader.pointer(address, qualified + ": impl"), qualified);
  }

  private SlotDefinition slot(Abi.HPySlot definition) {
    Slot slot = SLOTS_BY_VALUE.get(definition.slot());
    if (slot == null) {
      throw engine
          .host()
          .error(
              Constant.RuntimeError, owner + " has the invalid slot number " + definition.slot());
    }
    return new SlotDefinition(slot, function(slot.signature(), definition.impl(), slot.name()));
  }

  private MethodDefinition method(Abi.HPyMeth definition) {
    String name = reader.text(definition.name(), owner + ": a method's name");
    Signature signature =
        Methods.SIGNATURES.stream()
            .filter(candidate -> candidate.value() == definition.signature())
            .findFirst()
            .orElseThrow(() -> unsupportedSignature(name, definition.signature()));
    Docstring docstring = Docstring.parse(name, reader.textOrNull(definition.doc(), "doc"));
    return new MethodDefinition(
        name, docstring, Methods.adapt(function(signature, definition.impl(), name)));
  }

  /** The message is the one that HPy gives, so the details go into its cause. */
  private RuntimeException unsupportedSignature(String name, int signature) {
    Host host = engine.host();
    String details = owner + "." + name + " has the signature " + signature;
    Object error =
        host.toException(host.error(Constant.ValueError, "Unsupported HPyMeth signature"));
    host.setCause(error, host.toException(host.error(Constant.ValueError, details)));
    return host.toThrowable(error);
  }

  private PropertyDefinition getSet(Abi.HPyGetSet definition) {
    String name = reader.text(definition.name(), owner + ": a property's name");
    NativeFunction.Word closure = new NativeFunction.Word(definition.closure());
    HostFunction getter = null;
    if (definition.getter_impl() != 0) {
      NativeFunction get = function(Signature.HPyFunc_GETTER, definition.getter_impl(), name);
      getter = (self, arguments, keywords) -> get.call(self, closure);
    }
    HostFunction setter = null;
    if (definition.setter_impl() != 0) {
      NativeFunction set = function(Signature.HPyFunc_SETTER, definition.setter_impl(), name);
      setter = (self, arguments, keywords) -> set.call(self, Slots.optional(arguments, 0), closure);
    }
    return new PropertyDefinition(
        name, reader.textOrNull(definition.doc(), "doc"), false, getter, setter);
  }
}
