package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.host.Host.ABSENT;
import static io.hpy4j.internal.javahost.Errors.valueError;
import static io.hpy4j.internal.javahost.Singleton.NOT_IMPLEMENTED;

import io.hpy4j.internal.format.Quoting;
import io.hpy4j.internal.host.HostServices;
import io.hpy4j.internal.jni.Constant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The modules that one runtime can import. Any thread may use it. */
final class Modules {
  final ModuleObject builtins = makeBuiltins();

  private final Map<String, Object> byName = new ConcurrentHashMap<>();
  private final HostServices services;

  Modules(HostServices services) {
    this.services = services;
  }

  void register(String name, Map<String, ?> attributes) {
    ModuleObject module = ModuleObject.named(name);
    attributes.forEach((key, value) -> module.attributes().put(key, Views.unwrap(value)));
    byName.put(name, module);
  }

  @Nullable Object load(String name) {
    Object module = byName.get(name);
    if (module != null) {
      return module;
    }
    // Not computeIfAbsent: an extension may import others while it loads.
    module = find(name);
    if (module == ABSENT) {
      ExceptionObject error =
          Errors.make(Constant.ModuleNotFoundError, "No module named " + Quoting.ofStr(name));
      error.setField("name", name);
      throw new Raised(error);
    }
    return module == null
        ? null
        : Objects.requireNonNullElse(byName.putIfAbsent(name, module), module);
  }

  void clear() {
    byName.clear();
  }

  private @Nullable Object find(String name) {
    return switch (name) {
      case "" -> throw valueError("Empty module name");
      case "builtins" -> builtins;
      case "collections" -> {
        ModuleObject module = ModuleObject.named(name);
        module
            .attributes()
            .put(
                "namedtuple", BuiltinFunction.of("namedtuple", NamedTuple::makeType, module, name));
        yield module;
      }
      case "os" -> FileNames.makeModule();
      case "contextvars" -> withTypes(name, List.of(Types.CONTEXT_VARIABLE, Types.CONTEXT_TOKEN));
      default -> services.findExtension(name);
    };
  }

  private static ModuleObject withTypes(String name, List<TypeObject> types) {
    ModuleObject module = ModuleObject.named(name);
    for (TypeObject type : types) {
      module.attributes().put(type.name(), type);
    }
    return module;
  }

  private static ModuleObject makeBuiltins() {
    List<TypeObject> types = new ArrayList<>(ExceptionTypes.all());
    Collections.addAll(
        types, Types.OBJECT, Types.TYPE, Types.BOOL, Types.INT, Types.FLOAT, Types.COMPLEX);
    Collections.addAll(types, Types.STR, Types.BYTES, Types.BYTE_ARRAY, Types.MEMORY_VIEW);
    Collections.addAll(types, Types.LIST, Types.TUPLE, Types.DICT, Types.SLICE, Types.RANGE);
    Collections.addAll(types, Types.SET, Types.FROZEN_SET);
    Collections.addAll(types, Types.CLASS_METHOD, Types.STATIC_METHOD, Types.PROPERTY);
    ModuleObject module = withTypes("builtins", types);
    Attributes names = module.attributes();
    for (Builtins function : Builtins.values()) {
      names.put(
          function.pythonName(),
          BuiltinFunction.of(function.pythonName(), function, module, "builtins"));
    }
    names.put("None", null);
    names.put("True", true);
    names.put("False", false);
    names.put("NotImplemented", NOT_IMPLEMENTED);
    names.put("Ellipsis", Singleton.ELLIPSIS);
    names.put("IOError", names.get("OSError"));
    names.put("EnvironmentError", names.get("OSError"));
    return module;
  }
}
