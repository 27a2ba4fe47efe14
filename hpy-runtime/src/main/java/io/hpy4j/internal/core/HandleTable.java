package io.hpy4j.internal.core;

import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.host.InstanceData;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.Descriptors;
import io.hpy4j.internal.jni.Handle;
import io.hpy4j.internal.jni.Handles;
import io.hpy4j.internal.jni.Journal;
import io.hpy4j.internal.jni.Kind;
import io.hpy4j.internal.jni.RuntimeState;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Maps handles to a host's objects. Guarded by the runtime's lock.
 *
 * <p>C opens and closes handles too, so {@link #catchUp} must come first whenever C has run.
 */
public final class HandleTable {
  private static final int FIRST_ORDINARY_INDEX = Constant.values().length + 1;
  private static final Object CLOSED = new Object();

  /** An object that the journal could not make. */
  private static final Object LOST = new Object();

  private final Host host;
  private final Descriptors descriptors;
  private final Journal journal;
  private final Journal.Target replayer;
  private final @Nullable Object trueValue;
  private @Nullable Object[] objects = {};

  HandleTable(Host host, RuntimeState state) {
    this.host = host;
    descriptors = new Descriptors(state);
    journal = new Journal(state);
    replayer = new JournalReplayer(host, this);
    trueValue = host.constant(Constant.True);
    matchCapacity();
    for (Constant constant : Constant.values()) {
      Object object = host.constant(constant);
      fill((int) constant.handle(), object, host.kindOf(object));
    }
  }

  /** Carries out what C has left for Java. Runs no user code. */
  void catchUp() {
    matchCapacity();
    try {
      if (!journal.isEmpty()) {
        journal.replay(replayer);
      }
    } finally {
      descriptors.clearFreed(objects, CLOSED);
    }
  }

  private void matchCapacity() {
    int capacity = descriptors.refreshCapacity();
    int known = objects.length;
    if (known != capacity) {
      objects = Arrays.copyOf(objects, capacity);
      Arrays.fill(objects, known, capacity, CLOSED);
    }
  }

  /** Opens a handle, which the caller owns. {@link Host#ABSENT} gives {@code HPy_NULL}. */
  public @Handle long open(@Nullable Object object) {
    if (object == Host.ABSENT) {
      return Handles.NULL;
    }
    Kind kind = host.kindOf(object);
    long handle = valueHandle(object, kind);
    if (handle == Handles.NULL) {
      int index = acquire();
      fill(index, object, kind);
      handle = index;
    }
    return handle;
  }

  /** The one handle of a value that needs no entry, or else {@code HPy_NULL}. C counts on this. */
  private @Handle long valueHandle(@Nullable Object object, Kind kind) {
    if (kind == Kind.NONE || object == null) {
      return Constant.None.handle();
    }
    if (kind == Kind.BOOL) {
      return (host.isSame(object, trueValue) ? Constant.True : Constant.False).handle();
    }
    if (kind == Kind.INT
        && isExact(object, kind)
        && host.intValue(object) instanceof Long value
        && Handles.fits(value)) {
      return Handles.ofInt(value);
    }
    if (kind == Kind.FLOAT && isExact(object, kind)) {
      double value = host.floatValue(object);
      return Double.isNaN(value) ? Handles.NULL : Handles.ofFloat(value);
    }
    return Handles.NULL;
  }

  private boolean isExact(Object object, Kind kind) {
    return host.typeIdOf(object) == kind.code();
  }

  private int acquire() {
    int index = descriptors.acquire();
    matchCapacity();
    return index;
  }

  private void fill(int index, @Nullable Object object, Kind kind) {
    int typeId = host.typeIdOf(object);
    int ownTypeId = kind == Kind.TYPE && object != null ? host.typeId(object) : 0;
    int flags = 0;
    long value = 0;
    if (object == null || typeId != kind.code()) {
      InstanceData data = host.instanceData(object);
      value = data == null ? 0 : data.structAddress();
      flags = value == 0 ? 0 : Descriptors.HAS_STRUCT;
    } else if (kind == Kind.TUPLE || kind == Kind.BYTES) {
      value = host.length(object);
      flags = Descriptors.HAS_LENGTH;
    }
    descriptors.describe(index, kind, typeId, ownTypeId, flags, value);
    objects[index] = object;
  }

  /** Opens a handle to a record of the runtime's own, such as a builder. */
  public long openRecord(Object record) {
    int index = acquire();
    descriptors.describe(index, Kind.OTHER, 0, 0, 0, 0);
    objects[index] = record;
    return index;
  }

  /**
   * The record behind a handle from {@link #openRecord}, or null if there is none of that class.
   */
  public <T> @Nullable T record(long handle, Class<T> type) {
    return isIndex(handle) && type.isInstance(objects[(int) handle])
        ? type.cast(objects[(int) handle])
        : null;
  }

  private boolean isIndex(@Handle long handle) {
    return handle >= 0 && handle < objects.length;
  }

  /** The object of a handle, or {@link Host#ABSENT} if the handle is null or not open. */
  public @Nullable Object find(@Handle long handle) {
    if (isIndex(handle)) {
      Object object = objects[(int) handle];
      if (object == LOST) {
        throw new OutOfMemoryError("there was no memory for an object that the extension made");
      }
      return object == CLOSED ? Host.ABSENT : object;
    }
    if (Handles.holdsInt(handle)) {
      return host.newInt(Handles.intIn(handle));
    }
    return Handles.holdsFloat(handle) ? host.newFloat(Handles.floatIn(handle)) : Host.ABSENT;
  }

  /** Ignores a handle that is null, a number, a constant or not open. */
  public void close(@Handle long handle) {
    if (handle >= FIRST_ORDINARY_INDEX && handle < objects.length) {
      int index = (int) handle;
      if (objects[index] != CLOSED && descriptors.release(index)) {
        objects[index] = CLOSED;
      }
    }
  }

  /** The C string of an open handle that is no number. It is made once, and lives as long. */
  public @Address long text(@Handle long handle, Supplier<byte[]> contents) {
    long text = descriptors.text((int) handle);
    return text != 0 ? text : descriptors.attachText((int) handle, contents.get());
  }

  /** How many entries are in use, apart from the constants. */
  public long openCount() {
    return Arrays.stream(objects)
        .skip(FIRST_ORDINARY_INDEX)
        .filter(object -> object != CLOSED)
        .count();
  }

  /** For the journal, whose indices C has described already. */
  void put(int index, Object object) {
    objects[index] = object;
  }

  void lose(int index) {
    objects[index] = LOST;
  }

  void clear() {
    objects = new Object[0];
  }
}
