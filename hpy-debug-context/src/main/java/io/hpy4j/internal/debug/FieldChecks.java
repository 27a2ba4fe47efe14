package io.hpy4j.internal.debug;

import io.hpy4j.debug.FindingKind;
import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.Slot;
import io.hpy4j.internal.types.Instance;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The rules for fields and globals. Guarded by the runtime's lock. */
final class FieldChecks {
  /** A traversal costs as much as the owner is large, so each site's stores are only sampled. */
  private static final int ALWAYS_CHECKED_STORES = 64;

  private record Store(Instance owner, long contents, Place at) {}

  private final Engine engine;
  private final Reporter reporter;
  private final StructChecks structs;
  private final Map<Place.Code, long[]> storesOfSite = new HashMap<>();

  /** By the outermost call of each thread: inside it, a struct may be half built. */
  private final Map<DebugCall, List<Store>> unchecked = new HashMap<>();

  FieldChecks(Engine engine, Reporter reporter, StructChecks structs) {
    this.engine = engine;
    this.reporter = reporter;
    this.structs = structs;
  }

  /** Refuses an owner that the field, with these contents, cannot belong to. */
  Instance checkOwner(@Nullable Object owner, long contents, Place at) {
    Instance instance = structs.instanceOf(owner);
    if (instance == null) {
      throw wrongOwner(owner, "an object that is no instance of an HPy type", at);
    }
    if (contents != 0 && !instance.holdsField(contents)) {
      throw wrongOwner(owner, "an object that the field's value was not stored on", at);
    }
    return instance;
  }

  void checkAddress(Instance owner, @Address long field, Place at) {
    Instance actual = owner.struct().contains(field) ? owner : structs.exposedOwnerOf(field);
    if (actual != null && actual != owner) {
      throw wrongOwner(
          owner.owner(),
          "an object other than the '"
              + engine.host().typeNameOf(actual.owner())
              + "' whose struct holds the field",
          at);
    }
  }

  private Refusal wrongOwner(@Nullable Object owner, String what, Place at) {
    return reporter.refuse(
        new Fault(
            FindingKind.FIELD_WRONG_OWNER,
            at.actor() + " was given, as the owner, " + what,
            at,
            owner));
  }

  void stored(Instance owner, long contents, Place at) {
    long count = ++storesOfSite.computeIfAbsent(at.code(), unused -> new long[1])[0];
    if (contents != 0 && (count <= ALWAYS_CHECKED_STORES || Long.bitCount(count) == 1)) {
      DebugCall outermost = at.call();
      while (outermost.outer != null) {
        outermost = outermost.outer;
      }
      unchecked
          .computeIfAbsent(outermost, unused -> new ArrayList<>())
          .add(new Store(owner, contents, at));
    }
  }

  /** Checks, as a call ends, that {@code tp_traverse} visits what was stored during it. */
  void checkTraversals(DebugCall call) {
    List<Store> stores = unchecked.isEmpty() ? null : unchecked.remove(call);
    if (stores == null) {
      return;
    }
    Map<Instance, Set<Long>> unvisited = new HashMap<>();
    for (Store store : stores) {
      Instance owner = store.owner;
      if (unvisited.computeIfAbsent(owner, Instance::unvisitedFields).contains(store.contents)) {
        String type = "'" + engine.host().typeNameOf(owner.owner()) + "'";
        String message =
            owner.type().slot(Slot.HPy_tp_traverse) == null
                ? "a field is stored on " + type + ", which has no HPy_tp_traverse"
                : "the HPy_tp_traverse of "
                    + type
                    + " does not visit the field that is stored here";
        Fault fault = new Fault(FindingKind.FIELD_NOT_TRAVERSED, message, store.at, owner.owner());
        reporter.noteIn(call, fault);
      }
    }
  }

  void checkListed(long global, Place at) {
    if (!engine.globals().isRegistered(global)) {
      reporter.note(
          new Fault(
              FindingKind.GLOBAL_NOT_LISTED,
              at.actor() + " was given an HPyGlobal that HPyModuleDef.globals does not list",
              at));
    }
  }
}
