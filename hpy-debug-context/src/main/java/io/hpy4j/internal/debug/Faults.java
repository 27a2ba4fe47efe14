package io.hpy4j.internal.debug;

import io.hpy4j.debug.FindingKind;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Faults, with only a count for each repeat, so that a faulty loop needs no more memory. */
final class Faults {
  private record Key(
      FindingKind kind, Place.Code at, Place.@Nullable Code opened, Place.@Nullable Code closed) {}

  static final class Group {
    final Fault first;
    long count;

    private Group(Fault first) {
      this.first = first;
    }
  }

  private final Map<Key, Group> groups = new LinkedHashMap<>();

  void add(Fault fault) {
    Key key =
        new Key(fault.kind(), fault.at().code(), codeOf(fault.opened()), codeOf(fault.closed()));
    if (fault.kind() != FindingKind.ERROR_PENDING) {
      // Both come from one result that was not checked, and the other says more.
      groups.remove(new Key(FindingKind.ERROR_PENDING, key.at, null, null));
    }
    groups.computeIfAbsent(key, unused -> new Group(fault)).count++;
  }

  private static Place.@Nullable Code codeOf(@Nullable Place place) {
    return place == null ? null : place.code();
  }

  boolean areWarnings() {
    return groups().stream().allMatch(group -> group.first.isWarning());
  }

  Collection<Group> groups() {
    return groups.values();
  }
}
