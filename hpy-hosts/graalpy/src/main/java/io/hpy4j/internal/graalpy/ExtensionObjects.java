package io.hpy4j.internal.graalpy;

import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.host.HostFunction;
import io.hpy4j.internal.host.InstanceData;
import io.hpy4j.internal.host.MethodDefinition;
import io.hpy4j.internal.host.TypeData;
import io.hpy4j.internal.host.TypeDefinition;
import io.hpy4j.internal.host.TypeIds;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.Kind;
import io.hpy4j.internal.jni.Slot;
import java.util.Map;
import java.util.Objects;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/**
 * Makes the functions, types and capsules of extensions, with {@code _hpy4j_functions.py} and
 * {@code _hpy4j_classes.py}.
 */
final class ExtensionObjects {
  private final Host host;
  private final Bridge bridge;
  private final PythonObject capsuleType;

  ExtensionObjects(Host host, Bridge bridge) {
    this.host = host;
    this.bridge = bridge;
    capsuleType = (PythonObject) Objects.requireNonNull(bridge.constant(Constant.CapsuleType));
    bridge.invoke(
        Operation.PREPARE_CAPSULES,
        new Bridge.Opaque(capsuleType),
        bridge.method((self, arguments, keywords) -> String.valueOf(host.instanceData(self))));
  }

  Object newFunction(MethodDefinition definition, @Nullable Object self, String moduleName) {
    PythonObject function =
        bridge.object(
            Operation.NEW_FUNCTION,
            bridge.boundFunction(definition.function(), self),
            definition.function() instanceof HostFunction.Positional
                ? null
                : bridge.methodWithKeywords(definition.function()),
            definition.name(),
            definition.docstring().text(),
            definition.docstring().textSignature(),
            self,
            moduleName);
    if (definition.function() instanceof HostFunction.OfExtension) {
      function.function =
          (arguments, keywords) -> definition.function().call(self, arguments, keywords);
    }
    bridge.invoke(Operation.BIND_FUNCTION, function, new Bridge.Opaque(function));
    return function;
  }

  Object newType(TypeDefinition definition) {
    TypeData data = definition.data();
    int id = TypeIds.next();
    ClassMembers members = new ClassMembers(host, bridge, definition);
    PythonObject type =
        bridge.object(
            Operation.NEW_CLASS,
            definition.name(),
            definition.docstring().text(),
            definition.docstring().textSignature(),
            Draft.tuple(definition.bases().toArray()),
            definition.metatype(),
            members.namespace(),
            definition.subclassable(),
            data.structSize(),
            data.hasInstanceState(),
            id);
    members.setOwner(type);
    type.typeData = data;
    type.typeId = id;
    type.holdsItsInstances = bridge.truth(Operation.HAS_OWN_LAYOUT, type);
    Map<Slot, HostFunction> slots = definition.slots();
    bridge.invoke(
        Operation.ADOPT_CLASS,
        type,
        definition.name(),
        new Bridge.Opaque(type),
        data.structSize(),
        data.hasInstanceState(),
        slots.containsKey(Slot.HPy_sq_item) && !slots.containsKey(Slot.HPy_mp_subscript),
        bridge.callback(wires -> new Bridge.Opaque(bind(data, wires))));
    if (bridge.invoke(Operation.INSTANCE_MAKER, type) instanceof PythonObject maker) {
      type.instanceMaker = maker.value;
    }
    return type;
  }

  /**
   * Takes an instance, its kind, its type, and its record from before its class changed or None.
   */
  private PythonObject bind(TypeData data, Value[] wires) {
    PythonObject instance = new PythonObject(Bridge.kind(wires[1].asInt()), false, wires[0]);
    instance.type = (PythonObject) bridge.fromPython(wires[2]);
    instance.data =
        wires[3].isProxyObject()
            ? wires[3].<PythonObject>asProxyObject().data
            : data.allocate(instance);
    return instance;
  }

  Object allocate(PythonObject type) {
    TypeData data = type.typeData;
    if (type.instanceMaker != null && data != null) {
      Draft instance = new Draft.OfInstance(type);
      instance.data = data.allocate(instance);
      return instance;
    }
    return Objects.requireNonNull(bridge.invoke(Operation.ALLOCATE, type));
  }

  Object newCapsule(InstanceData data) {
    PythonObject capsule = new PythonObject(Kind.OTHER, false, null);
    capsule.type = capsuleType;
    capsule.data = data;
    Object holder = bridge.object(Operation.NEW_CAPSULE, new Bridge.Opaque(capsule));
    capsule.value = bridge.valueOf(holder).getArrayElement(0);
    return capsule;
  }
}
