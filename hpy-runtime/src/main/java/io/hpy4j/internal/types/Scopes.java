package io.hpy4j.internal.types;

import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.jni.Address;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Knows which instances each open scope will destroy. Guarded by the runtime's lock. */
public final class Scopes {
  private final Engine engine;

  /** Those that collect what a thread makes, with the innermost last. No list is empty. */
  private final Map<Thread, List<Scope>> collecting = new HashMap<>();

  private Scopes(Engine engine) {
    this.engine = engine;
  }

  public static Scopes of(Engine engine) {
    return engine.attachment(Scopes.class, Scopes::new);
  }

  /** Opens a scope for what this thread makes from now on. */
  public Scope open() {
    Scope scope = new Scope();
    collecting.computeIfAbsent(scope.thread, unused -> new ArrayList<>()).add(scope);
    return scope;
  }

  /** Opens a scope for these alone. */
  public Scope openFor(List<Instance> instances) {
    Scope scope = new Scope();
    instances.forEach(scope.members::add);
    return scope;
  }

  /** Makes what belongs to a module, and so must outlive the scope in which it was first needed. */
  public <T extends @Nullable Object> T outside(Supplier<T> maker) {
    Scope shield = open();
    try {
      return maker.get();
    } finally {
      shield.stopCollecting();
    }
  }

  /** As {@link #outside}. */
  public void runOutside(Runnable maker) {
    outside(
        () -> {
          maker.run();
          return true;
        });
  }

  Instance noteMade(Instance instance) {
    List<Scope> open = collecting.isEmpty() ? null : collecting.get(Thread.currentThread());
    if (open != null) {
      open.get(open.size() - 1).members.add(instance);
    }
    return instance;
  }

  /** What a global or a module's state holds is needed by later calls, as a cache is. */
  public void noteStoredInModule(@Address long place, @Nullable Object value) {
    if (!collecting.isEmpty()) {
      for (Scope scope : collecting.getOrDefault(Thread.currentThread(), List.of())) {
        scope.storedInModules.put(place, value);
      }
    }
  }

  /** Follows fields and the Java host's containers. */
  private Set<Object> reachableFrom(
      List<@Nullable Object> roots, UnaryOperator<@Nullable Object> unwrap) {
    Set<Object> reached = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Iterable<?>> unseen = new ArrayDeque<>(List.of(roots));
    while (!unseen.isEmpty()) {
      for (Object item : unseen.pop()) {
        Object object = unwrap.apply(item);
        if (object == null || object instanceof String || !reached.add(object)) {
          continue;
        }
        if (engine.host().instanceData(object) instanceof Instance instance) {
          unseen.push(instance.fieldValues().toList());
        }
        if (object instanceof Collection<?> items) {
          unseen.push(items);
        } else if (object instanceof Map<?, ?> entries) {
          unseen.push(entries.keySet());
          unseen.push(entries.values());
        }
      }
    }
    return reached;
  }

  /** One scope. Each of its methods needs the lock. */
  public final class Scope {
    private final Thread thread = Thread.currentThread();
    private final List<@Nullable Object> kept = new ArrayList<>();
    private final Map<Long, @Nullable Object> storedInModules = new HashMap<>();
    private WeakInstances members = new WeakInstances();
    private boolean isClosed;

    private Scope() {}

    /** Spares an object, and all that it holds when the scope closes. */
    public void keep(@Nullable Object object) {
      if (isClosed) {
        throw new IllegalStateException("the scope is closed");
      }
      kept.add(object);
    }

    /**
     * The newest instance ends first.
     *
     * @param unwrap gives the host's object for anything in what was kept
     */
    public void close(UnaryOperator<@Nullable Object> unwrap) {
      if (isClosed) {
        return;
      }
      isClosed = true;
      stopCollecting();
      kept.addAll(storedInModules.values());
      Set<Object> spared = reachableFrom(kept, unwrap);
      List<Instance> doomed = new ArrayList<>(members.living());
      doomed.removeIf(instance -> spared.contains(instance.owner()));
      Collections.reverse(doomed);
      members = new WeakInstances();
      kept.clear();
      storedInModules.clear();
      EarlyDestruction.of(engine).request(doomed);
    }

    private void stopCollecting() {
      List<Scope> open = collecting.get(thread);
      if (open != null && open.remove(this) && open.isEmpty()) {
        collecting.remove(thread);
      }
    }
  }
}
