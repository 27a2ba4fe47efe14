package io.hpy4j.internal.types;

import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.jni.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Destroys instances that can still be reached, as soon as nothing can be using their memory: no
 * call is in progress, and no buffer shows it. Guarded by the runtime's lock.
 */
final class EarlyDestruction {
  private final Engine engine;
  private final Map<Instance, Integer> openBuffers = new HashMap<>();

  /** Weak, so that the collector can end them if calls keep overlapping. */
  private WeakInstances doomed = new WeakInstances();

  private boolean isScheduled;

  private EarlyDestruction(Engine engine) {
    this.engine = engine;
  }

  static EarlyDestruction of(Engine engine) {
    return engine.attachment(EarlyDestruction.class, EarlyDestruction::new);
  }

  /** They are destroyed in this order, usually as the caller's call ends. */
  void request(List<Instance> instances) {
    instances.forEach(doomed::add);
    schedule();
  }

  void noteBufferOpened(Instance exporter) {
    openBuffers.merge(exporter, 1, Integer::sum);
  }

  void noteBufferClosed(Instance exporter) {
    openBuffers.computeIfPresent(exporter, (unused, count) -> count == 1 ? null : count - 1);
    schedule();
  }

  private void schedule() {
    if (!isScheduled && !doomed.isEmpty()) {
      engine.reclaimer().runWhenAlone(this::destroyDoomed);
      isScheduled = true;
    }
  }

  private void destroyDoomed() {
    isScheduled = false;
    List<Instance> all = doomed.living();
    doomed = new WeakInstances();
    // A view may show the memory of the instance that it holds.
    Set<Instance> shown = new HashSet<>(openBuffers.keySet());
    openBuffers.keySet().forEach(exporter -> exporter.heldInstances().forEach(shown::add));
    List<Instance> ready = new ArrayList<>();
    for (Instance instance : all) {
      if (shown.contains(instance)) {
        doomed.add(instance);
      } else if (engine.host().kindOf(instance.owner()) != Kind.TYPE) {
        ready.add(instance);
      }
    }
    // A finalizer may use any of the others.
    ready.forEach(Instance::finalizeEarly);
    if (!ready.isEmpty()) {
      engine.calls().noteDestruction();
      ready.forEach(Instance::destroyEarly);
    }
  }
}
