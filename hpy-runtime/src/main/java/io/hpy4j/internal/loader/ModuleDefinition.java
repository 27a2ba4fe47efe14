package io.hpy4j.internal.loader;

import io.hpy4j.internal.call.ExtensionContext;
import io.hpy4j.internal.call.NativeFunction;
import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.handles.ArgumentReader;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.host.MethodDefinition;
import io.hpy4j.internal.jni.Abi;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.Signature;
import io.hpy4j.internal.types.Definitions;
import io.hpy4j.internal.types.ModuleRecord;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An {@code HPyModuleDef}, checked, and the two phases that make a module from it. */
final class ModuleDefinition {
  private final Engine engine;
  private final ExtensionContext context;
  private final Host host;
  private final String name;
  private final @Nullable String doc;
  private final int stateSize;
  private final List<MethodDefinition> methods;
  private final List<NativeFunction> creators = new ArrayList<>();
  private final List<NativeFunction> executors = new ArrayList<>();

  ModuleDefinition(Engine engine, ExtensionContext context, String name, @Address long address) {
    this.engine = engine;
    this.context = context;
    host = engine.host();
    this.name = name;
    Abi.HPyModuleDef definition = new Abi.HPyModuleDef(address);
    doc = engine.reader().textOrNull(definition.doc(), "HPyModuleDef.doc");
    Definitions definitions = new Definitions(engine, context, name, definition.defines(), 0);
    methods = definitions.methods();
    // This writes keys into static data, which runtimes with different locks may share.
    synchronized (ModuleDefinition.class) {
      ArgumentReader.pointers(definition.globals()).forEach(engine.globals()::register);
    }
    for (Definitions.SlotDefinition slot : definitions.slots()) {
      switch (slot.slot()) {
        case HPy_mod_create -> creators.add(slot.function());
        case HPy_mod_exec -> executors.add(failingUnlessZero(slot.function()));
        default -> throw refusal("has " + slot.slot() + ", which is a slot of types");
      }
    }
    if (definitions.hasProperties()) {
      throw refusal("has members or properties, which only types can have");
    }
    if (definition.legacy_methods() != 0) {
      throw refusal("has legacy methods, which need CPython");
    }
    if (definition.size() < 0) {
      throw refusal("has a negative size: HPy does not permit HPyModuleDef.size < 0");
    }
    stateSize = engine.reader().size(definition.size(), "HPyModuleDef.size");
    boolean hasContents =
        doc != null
            || !methods.isEmpty()
            || !executors.isEmpty()
            || stateSize != 0
            || definition.globals() != 0;
    if (creators.size() > 1 || (creators.size() == 1 && hasContents)) {
      throw host.error(
          Constant.SystemError,
          "HPyModuleDef defines a HPy_mod_create slot, so module '"
              + name
              + "' can define nothing else");
    }
  }

  /** {@code HPy_mod_exec} shares its signature with {@code nb_bool}, for which 1 is an answer. */
  private static NativeFunction failingUnlessZero(NativeFunction slot) {
    return new NativeFunction(
        slot.context(), slot.signature(), Signature.Returns.ZERO, slot.address(), slot.name());
  }

  /** The first phase. The spec is what {@code HPy_mod_create} receives. */
  @Nullable Object create(Object spec) {
    if (!creators.isEmpty()) {
      Object created = creators.get(0).call(spec);
      if (host.isModule(created)) {
        throw refusal(
            "is invalid: its HPy_mod_create slot returned a builtin module object."
                + " This is currently not supported.");
      }
      return created;
    }
    Object module = host.newModule(name);
    if (doc != null) {
      host.setAttribute(module, "__doc__", host.newStr(doc));
    }
    if (stateSize > 0) {
      ModuleRecord.attach(engine, context, module, name, stateSize);
    }
    for (MethodDefinition method : methods) {
      host.setAttribute(module, method.name(), host.newFunction(method, module, name));
    }
    return module;
  }

  /** The second phase. */
  void execute(@Nullable Object module) {
    for (NativeFunction executor : executors) {
      executor.call(module);
    }
  }

  private RuntimeException refusal(String problem) {
    return host.error(Constant.SystemError, "the definition of module '" + name + "' " + problem);
  }
}
