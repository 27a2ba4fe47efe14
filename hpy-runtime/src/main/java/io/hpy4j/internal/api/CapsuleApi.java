package io.hpy4j.internal.api;

import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jni.Abi;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.Crash;
import io.hpy4j.internal.lifetime.Capsule;
import org.jspecify.annotations.Nullable;

/** Capsules, plain and versioned. */
final class CapsuleApi extends ApiFamily {
  // The values of _HPyCapsule_key.
  private static final int POINTER = 0;
  private static final int NAME = 1;
  private static final int CONTEXT = 2;
  private static final int DESTRUCTOR = 3;

  private final CapsuleImporter importer;

  CapsuleApi(Engine engine) {
    super(engine);
    importer = new CapsuleImporter(engine);
  }

  Object HPyCapsule_New(@Address long pointer, @Address long name, @Address long destructor) {
    return create(
        requirePointer(pointer, "HPyCapsule_New"), name, destructor, Capsule.Version.PLAIN);
  }

  private Object create(
      @Address long pointer,
      @Address long name,
      @Address long destructor,
      Capsule.Version version) {
    long function = destructorIn(destructor);
    Crash.Listener onCrash = engine.calls().callingContext().crashListener();
    Capsule capsule = new Capsule(engine.reclaimer(), version);
    Object object = host.newCapsule(capsule);
    capsule.contents().pointer = pointer;
    capsule.contents().name = name;
    capsule.contents().destructor = function;
    capsule.contents().onCrash = onCrash;
    return object;
  }

  boolean HPyCapsule_IsValid(@Nullable Object object, @Address long name) {
    Capsule capsule = Capsule.of(host, object);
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

  Object HPyCapsule_NewVersioned(
      @Address long pointer,
      @Address long name,
      @Address long destructor,
      @Nullable Object module,
      int majorVersion,
      long size) {
    String function = "HPyCapsule_NewVersioned";
    importer.requireNonNegative(majorVersion, size);
    Object owner = module == Host.ABSENT ? Host.ABSENT : expectModule(module, function);
    return create(
        requirePointer(pointer, function),
        name,
        destructor,
        new Capsule.Version(owner, majorVersion, size));
  }

  boolean HPyCapsule_IsValidWithVersion(
      @Nullable Object object,
      @Address long name,
      @Nullable Object module,
      int majorVersion,
      long minSize) {
    importer.requireNonNegative(majorVersion, minSize);
    Capsule capsule = Capsule.of(host, object);
    if (capsule == null || !capsule.isNamed(name)) {
      return false;
    }
    Capsule.Version version = capsule.version();
    return version.major() == majorVersion
        && version.size() >= minSize
        && (module == Host.ABSENT
            || (version.module() != Host.ABSENT && host.isSame(version.module(), module)));
  }

  int HPyCapsule_GetMajorVersion(@Nullable Object capsule) {
    return versionOf(capsule, "HPyCapsule_GetMajorVersion").major();
  }

  long HPyCapsule_GetSize(@Nullable Object capsule) {
    return versionOf(capsule, "HPyCapsule_GetSize").size();
  }

  @Nullable Object HPyCapsule_GetModule(@Nullable Object capsule) {
    return orNone(versionOf(capsule, "HPyCapsule_GetModule").module());
  }

  Object HPyCapsule_GetFromModule(
      @Nullable Object module, String name, int majorVersion, long minSize) {
    return importer.fromModule(
        expectModule(module, "HPyCapsule_GetFromModule"), name, majorVersion, minSize);
  }

  Object HPyCapsule_ImportVersioned(String name, int majorVersion, long minSize) {
    return importer.importCapsule(name, majorVersion, minSize);
  }

  private Capsule.Version versionOf(@Nullable Object object, String function) {
    return importer.expectCapsule(object, function + ": capsule").version();
  }

  private Capsule require(@Nullable Object object, String function) {
    Capsule capsule = Capsule.of(host, object);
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
