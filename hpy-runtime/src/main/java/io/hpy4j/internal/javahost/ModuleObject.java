package io.hpy4j.internal.javahost;

import io.hpy4j.internal.format.Quoting;
import io.hpy4j.internal.host.TypeSlot;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A module. */
final class ModuleObject extends Instance {
  ModuleObject(TypeObject type) {
    super(type);
  }

  static ModuleObject named(String name) {
    ModuleObject module = new ModuleObject(Types.MODULE);
    module.initialize(name, null);
    return module;
  }

  static void define(TypeObject type) {
    TypeBuilder.of(type, ModuleObject.class)
        .allocator()
        .initializer(
            "module(name, doc=)",
            (module, arguments) -> module.initialize(arguments.string(0), arguments.get(1, null)))
        .unary(TypeSlot.REPR, ModuleObject::describe)
        .getter("__dict__", Instance::attributes);
  }

  private void initialize(String name, @Nullable Object doc) {
    attributes().put("__name__", name);
    attributes().put("__doc__", doc);
    for (String unset : List.of("__package__", "__loader__", "__spec__")) {
      attributes().put(unset, null);
    }
  }

  String name() {
    return findOwn("__name__") instanceof String name ? name : "?";
  }

  private String describe() {
    String origin =
        findOwn("__file__") instanceof String file ? " from " + Quoting.ofStr(file) : "";
    return "<module " + Quoting.ofStr(name()) + origin + ">";
  }
}
