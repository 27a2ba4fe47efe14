package io.hpy4j.internal.api;

import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jni.AdditionsTable;
import io.hpy4j.internal.jni.CMemory;
import io.hpy4j.internal.lifetime.Capsule;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** The module that publishes the table of additions, on every host. Guarded by the lock. */
final class AdditionsModule {
  private static final String CAPSULE =
      new String(CMemory.getCString(AdditionsTable.capsuleName()), StandardCharsets.UTF_8);
  private static final String NAME = CAPSULE.substring(0, CAPSULE.indexOf('.'));

  private final Engine engine;
  private @Nullable Object module;

  private AdditionsModule(Engine engine) {
    this.engine = engine;
  }

  /** Imports this module, which no host knows of, or any that the host does. */
  static @Nullable Object importAny(Engine engine, String name) {
    return name.equals(NAME)
        ? engine.attachment(AdditionsModule.class, AdditionsModule::new).module()
        : engine.host().importModule(name);
  }

  private Object module() {
    if (module == null) {
      Host host = engine.host();
      Object made = host.newModule(NAME);
      Capsule capsule =
          new Capsule(
              engine.reclaimer(),
              new Capsule.Version(made, AdditionsTable.majorVersion(), AdditionsTable.size()));
      capsule.contents().pointer = AdditionsTable.address();
      capsule.contents().name = AdditionsTable.capsuleName();
      host.setAttribute(made, CAPSULE.substring(NAME.length() + 1), host.newCapsule(capsule));
      module = made;
    }
    return module;
  }
}
