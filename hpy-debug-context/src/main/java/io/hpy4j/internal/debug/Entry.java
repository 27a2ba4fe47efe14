package io.hpy4j.internal.debug;

import io.hpy4j.internal.host.Host;
import java.lang.ref.WeakReference;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the ledger knows of one handle, builder or tracker, while it is open and for a time after.
 */
final class Entry {
  enum Sort {
    HANDLE("handle"),
    ARGUMENT("argument"),
    LIST_BUILDER("list builder"),
    TUPLE_BUILDER("tuple builder"),
    TRACKER("tracker");

    final String noun;

    Sort(String noun) {
      this.noun = noun;
    }

    boolean isHandle() {
      return this == HANDLE || this == ARGUMENT;
    }

    boolean isBuilder() {
      return this == LIST_BUILDER || this == TUPLE_BUILDER;
    }
  }

  /** Stands for an object that died after its handle closed. */
  record Collected(String typeName) {}

  private record Weak(WeakReference<Object> reference, String typeName) {}

  /** The value that the extension holds. */
  final long id;

  final Sort sort;

  /** The wrapped context's handle or builder. */
  final long inner;

  final Place opened;

  /** Its place in the order of opening. */
  final long serial;

  @Nullable Place closed;
  boolean reportedAsLeak;

  /** The {@code char *} that was borrowed through it. */
  @Nullable BorrowedString string;

  /** The same after the close, for as long as it is watched. */
  @Nullable BorrowedString poisonedString;

  /** How many C frames of its opening Python code is shown. */
  int shownFrames;

  /** Where its object's struct was last asked for. */
  @Nullable Place structExposed;

  /** A builder's {@link BuilderChecks.Progress}, or a tracker's {@link TrackerChecks.Tracked}. */
  @Nullable Object contents;

  private @Nullable Object object;

  Entry(long id, Sort sort, long inner, @Nullable Object object, Place opened, long serial) {
    this.id = id;
    this.sort = sort;
    this.inner = inner;
    this.object = object;
    this.opened = opened;
    this.serial = serial;
  }

  /** Its object, or {@link Collected}, or {@link Host#ABSENT} if it is no handle. */
  @Nullable Object subject() {
    if (object instanceof Weak weak) {
      return Objects.requireNonNullElseGet(
          weak.reference.get(), () -> new Collected(weak.typeName));
    }
    return object;
  }

  /**
   * A closed handle must not keep its object alive, or debug mode would change what is collected.
   */
  void letGo(Host host) {
    Object held = object;
    if (held != null && held != Host.ABSENT && !(held instanceof Number || held instanceof Weak)) {
      boolean small = held instanceof String text && text.length() <= 256;
      object = small ? held : new Weak(new WeakReference<>(held), host.typeNameOf(held));
    }
  }

  /** For one that is open. */
  boolean isUnreportedLeak() {
    return !reportedAsLeak && !opened.call().isActive() && !opened.call().hasCrashed;
  }
}
