package io.hpy4j.internal.api;

import io.hpy4j.internal.call.ExtensionContext;
import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.types.Instance;
import io.hpy4j.internal.types.ModuleRecord;
import org.jspecify.annotations.Nullable;

/** The state and the capsule getter of a module. */
final class ModuleApi extends ApiFamily {

  ModuleApi(Engine engine) {
    super(engine);
  }

  @Address
  long HPyModule_GetState(@Nullable Object module) {
    String function = "HPyModule_GetState";
    return Instance.of(engine, withState(module, function).stateOwner(), function + ": module")
        .structAddress();
  }

  void HPyModule_SetStateSlots(
      @Nullable Object module, @Address long traverse, @Address long destroy) {
    withState(module, "HPyModule_SetStateSlots").setStateSlots(traverse, destroy);
  }

  void HPyModule_SetCapsuleGetter(@Nullable Object object, @Address long getter) {
    ExtensionContext caller = engine.calls().callingContext();
    Object module = expectModule(object, "HPyModule_SetCapsuleGetter");
    reader.pointer(getter, "HPyModule_SetCapsuleGetter: getter");
    ModuleRecord record = ModuleRecord.find(engine.host(), module);
    if (record == null) {
      record = ModuleRecord.attach(engine, caller, module, nameOfModule(module), 0);
    }
    record.setCapsuleGetter(caller, getter);
  }

  private ModuleRecord withState(@Nullable Object module, String function) {
    ModuleRecord record = ModuleRecord.find(engine.host(), module);
    if (record == null || !record.hasState()) {
      throw host.error(
          Constant.SystemError,
          "%s: module '%s' has no state; its HPyModuleDef.size must be above 0"
              .formatted(function, nameOfModule(expectModule(module, function))));
    }
    return record;
  }
}
