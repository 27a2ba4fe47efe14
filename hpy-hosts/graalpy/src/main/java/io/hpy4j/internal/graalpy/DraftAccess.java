package io.hpy4j.internal.graalpy;

import static java.util.Objects.requireNonNull;

import io.hpy4j.internal.host.DirectAccess;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jni.Address;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives the fast table drafts and instances. Python's own containers are not read ahead: an item
 * costs far more to fetch than the request for it does, so each one fetched in vain would be a
 * loss.
 */
final class DraftAccess implements DirectAccess {
  private final Containers containers;

  DraftAccess(Containers containers) {
    this.containers = containers;
  }

  @Override
  public int lengthOf(Object container) {
    return Draft.itemsOf(container) != null || Draft.entriesOf(container) != null
        ? (int) containers.knownLength(container)
        : -1;
  }

  @Override
  public @Nullable Object itemAt(Object sequence, int index) {
    return requireNonNull(Draft.itemsOf(sequence)).get(index);
  }

  @Override
  public @Nullable Object @Nullable [] entriesOf(Object dict) {
    Entries entries = requireNonNull(Draft.entriesOf(dict));
    @Nullable Object[] parts = new Object[2 * entries.values.size()];
    int at = 0;
    for (var entry : entries.values.entrySet()) {
      if (!(entry.getKey() instanceof String)) {
        return null;
      }
      parts[at++] = entries.key(entry.getKey());
      parts[at++] = entry.getValue();
    }
    return parts;
  }

  @Override
  public @Nullable Object lookUp(@Nullable Object container, @Nullable Object key) {
    Entries entries = Draft.entriesOf(container);
    Object plainKey = entries == null ? null : Entries.plainKey(key);
    if (entries != null && plainKey != null) {
      return entries.find(plainKey);
    }
    List<@Nullable Object> items = Draft.itemsOf(container);
    return items != null && key instanceof Long index && index >= 0 && index < items.size()
        ? items.get(index.intValue())
        : UNSURE;
  }

  @Override
  public boolean tryChange(
      @Nullable Object container, @Nullable Object key, @Nullable Object value) {
    Entries entries = Draft.entriesOf(container);
    if (entries == null) {
      return false;
    } else if (entries.wasReadAhead) {
      entries.wasReadAhead = false;
      return false;
    } else if (value != Host.ABSENT) {
      return containers.tryPut(container, key, value);
    }
    Object plainKey = Entries.plainKey(key);
    return plainKey != null && entries.remove(plainKey);
  }

  @Override
  public void noteReadAhead(Object container) {
    Entries entries = Draft.entriesOf(container);
    if (entries != null) {
      entries.wasReadAhead = true;
    }
  }

  @Override
  public boolean sharesStrs() {
    return false;
  }

  @Override
  public Object iterate(Object sequence) {
    return containers.iterate(sequence);
  }

  @Override
  public long positionOf(@Nullable Object iterator) {
    return iterator instanceof SequenceIterator own && own.isUnmade() ? own.nextIndex() : -1;
  }

  @Override
  public void advance(Object iterator, long steps) {
    if (iterator instanceof SequenceIterator own && own.isUnmade()) {
      own.skip(containers, steps);
      return;
    }
    for (long step = 0; step < steps; step++) {
      containers.next(iterator);
    }
  }

  @Override
  public boolean canAdopt(Object type) {
    PythonObject record = (PythonObject) type;
    return record.instanceMaker != null && record.holdsItsInstances;
  }

  @Override
  public Object adopt(Object type, @Address long struct) {
    Draft instance = new Draft.OfInstance((PythonObject) type);
    instance.data = requireNonNull(((PythonObject) type).typeData).adopt(instance, struct);
    return instance;
  }
}
