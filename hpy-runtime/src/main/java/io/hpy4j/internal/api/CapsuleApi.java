package io.hpy4j.internal.api;

import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jni.Abi;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.lifetime.Capsule;
import org.jspecify.annotations.Nullable;

/** Capsules. */
final class CapsuleApi extends ApiFamily {
  // The values of _HPyCapsule_key.
  private static final int POINTER = 0;
  private static final int NAME = 1;
  private static final int CONTEXT = 2;
  private static final int DESTRUCTOR = 3;

  CapsuleApi(Engine engine) {
    super(engine);
  }

  Object HPyCapsule_New(@Address long pointer, @Address long name, @Address long destructor) {
    requirePointer(pointer, "HPyCapsule_New");
    long function = destructorIn(destructor);
    Capsule capsule = new Capsule(engine.reclaimer());
    Object object = host.newCapsule(capsule);
    capsule.contents().pointer = pointer;
    capsule.contents().name = name;
    capsule.contents().destructor = function;
    return object;
  }

  boolean HPyCapsule_IsValid(@Nullable Object object, @Address long name) {
    Capsule capsule = find(object);
    return capsule != null && capsule.isNamed(name);
  }

  @Address
  long HPyCapsule_Get(@Nullable Object object, int key, @Address long name) {
    Capsule capsule = require(object, "HPyCapsule_Get");
    return switch (key) {
      case POINTER -> {
        if (!capsule.isNamed(name)) {
          throw host.error(Constant.ValueError, "HPyCapsule_GetPointer called with incorrect name");
        }
        yield capsule.contents().pointer;
      }
      case NAME -> capsule.contents().name;
      case CONTEXT -> capsule.contents().context;
      default -> throw host.error(Constant.ValueError, "HPyCapsule_Get cannot read key " + key);
    };
  }

  void HPyCapsule_Set(@Nullable Object object, int key, @Address long value) {
    Capsule.Contents contents = require(object, "HPyCapsule_Set").contents();
    switch (key) {
      case POINTER -> contents.pointer = requirePointer(value, "HPyCapsule_SetPointer");
      case NAME -> contents.name = value;
      case CONTEXT -> contents.context = value;
      case DESTRUCTOR -> contents.destructor = destructorIn(value);
      default -> throw host.error(Constant.ValueError, "HPyCapsule_Set cannot write key " + key);
    }
  }

  private @Nullable Capsule find(@Nullable Object object) {
    return object != Host.ABSENT
            && host.instanceData(object) instanceof Capsule capsule
            && capsule.contents().pointer != 0
        ? capsule
        : null;
  }

  private Capsule require(@Nullable Object object, String function) {
    Capsule capsule = find(object);
    if (capsule == null) {
      throw host.error(Constant.ValueError, function + " called with invalid capsule object");
    }
    return capsule;
  }

  private @Address long requirePointer(@Address long pointer, String function) {
    if (pointer == 0) {
      throw host.error(Constant.ValueError, function + " called with null pointer");
    }
    return pointer;
  }

  private @Address long destructorIn(@Address long destructor) {
    long function = destructor == 0 ? 0 : new Abi.HPyCapsule_Destructor(destructor).impl();
    if (destructor != 0 && function == 0) {
      throw host.error(Constant.ValueError, "Invalid HPyCapsule destructor: its impl is NULL");
    }
    return function;
  }
}
