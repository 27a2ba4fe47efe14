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
import io.hpy4j.internal.jni.Summaries;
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
  private static final int LARGEST_RENEWED_TABLE = 4096;
  private static final Object CLOSED = new Object();

  /** An object that the journal could not make. */
  private static final Object LOST = new Object();

  private final Host host;
  private final Descriptors descriptors;
  private final Journal journal;
  private final Journal.Target replayer;
  private final @Nullable Object trueValue;
  private @Nullable Object[] objects = {};
  private @Nullable Object standingObject = Host.ABSENT;
  private int standingIndex;
  private int workUntilRenewal;

  HandleTable(Host host, RuntimeState state, Globals globals) {
    this.host = host;
    descriptors = new Descriptors(state);
    journal = new Journal(state);
    replayer = new JournalReplayer(host, this, globals);
    trueValue = host.constant(Constant.True);
    matchCapacity();
    for (Constant constant : Constant.values()) {
      Object object = host.constant(constant);
      fill((int) constant.handle(), object, host.typeIdOf(object));
    }
  }

  /** Carries out what C has left for Java. Runs no user code. */
  void catchUp() {
    matchCapacity();
    if (journal.size() == 0) {
      descriptors.clearFreed(objects, CLOSED);
    } else {
      replay();
    }
  }

  private void replay() {
    keepYoung(journal.size() / Long.BYTES);
    try {
      journal.replay(replayer);
    } finally {
      descriptors.clearFreed(objects, CLOSED);
    }
  }

  /** A store into an old array costs the collector's barrier a fence, and one into a new none. */
  private void keepYoung(int work) {
    workUntilRenewal -= work;
    if (workUntilRenewal < 0 && objects.length <= LARGEST_RENEWED_TABLE) {
      workUntilRenewal = objects.length;
      try {
        objects = objects.clone();
      } catch (OutOfMemoryError onlySlower) {
        // The old array still serves.
      }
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
    int typeId = host.typeIdOf(object);
    long handle = valueHandle(object, typeId);
    return handle != Handles.NULL ? handle : openEntry(object, typeId);
  }

  private int openEntry(@Nullable Object object, int typeId) {
    keepYoung(1);
    int index = acquire();
    fill(index, object, typeId);
    return index;
  }

  /** The one handle of a value that needs no entry, or else {@code HPy_NULL}. C counts on this. */
  @Handle
  long valueHandle(@Nullable Object object, int typeId) {
    if (object == null || typeId == Kind.Codes.NONE) {
      return Constant.None.handle();
    } else if (typeId == Kind.Codes.INT) {
      return host.intValue(object) instanceof Long value && Handles.fits(value)
          ? Handles.ofInt(value)
          : Handles.NULL;
    } else if (typeId == Kind.Codes.FLOAT) {
      double value = host.floatValue(object);
      return Double.isNaN(value) ? Handles.NULL : Handles.ofFloat(value);
    } else if (typeId == Kind.Codes.BOOL) {
      return (host.isSame(object, trueValue) ? Constant.True : Constant.False).handle();
    }
    return Handles.NULL;
  }

  private int acquire() {
    int index = descriptors.acquire();
    matchCapacity();
    return index;
  }

  private void fill(int index, @Nullable Object object, int typeId) {
    Kind kind = host.kindOf(object);
    int ownTypeId = kind == Kind.TYPE && object != null ? host.typeId(object) : 0;
    int flags = 0;
    long value = 0;
    if (object == null || typeId != kind.code()) {
      InstanceData data = host.instanceData(object);
      value = data == null ? 0 : data.structAddress();
      flags = flagsFor(data, value);
    } else if (kind == Kind.TUPLE || kind == Kind.BYTES) {
      value = host.length(object);
      flags = Descriptors.HAS_LENGTH;
    }
    descriptors.describe(index, kind, typeId, ownTypeId, flags, value);
    objects[index] = object;
  }

  static int flagsFor(@Nullable InstanceData data, @Address long struct) {
    if (data == null || struct == 0) {
      return 0;
    }
    return Descriptors.HAS_STRUCT | (data.mirrorsFields() ? Descriptors.HAS_FIELDS : 0);
  }

  /** See {@link Summaries}. {@link Host#ABSENT} gives {@code HPy_NULL}. */
  public long summarize(@Nullable Object object) {
    if (object == Host.ABSENT) {
      return Handles.NULL;
    }
    Kind kind = host.kindOf(object);
    int typeId = host.typeIdOf(object);
    long handle = valueHandle(object, typeId);
    return handle != Handles.NULL || object == null
        ? handle
        : Summaries.of(kind, typeId, kind == Kind.TYPE ? host.typeId(object) : 0);
  }

  /**
   * Gives a handle for {@code self} that stays open after the call, or {@code HPy_NULL}. The module
   * or type last called has one, since it is likely to be called again.
   *
   * @param mayReplace whether no other call is in progress, which could be using the last one
   */
  @Handle
  long standingHandle(@Nullable Object self, boolean mayReplace) {
    if (self == standingObject && objects[standingIndex] == self) {
      return standingIndex;
    }
    return mayReplace && self != Host.ABSENT && isModuleOrType(self) ? stand(self) : Handles.NULL;
  }

  private boolean isModuleOrType(@Nullable Object object) {
    return host.isModule(object) || host.kindOf(object) == Kind.TYPE;
  }

  private int stand(@Nullable Object self) {
    int index = (int) open(self);
    // A faulty extension may have closed it.
    if (index != standingIndex && objects[standingIndex] == standingObject) {
      close(standingIndex);
    }
    standingObject = self;
    standingIndex = index;
    return index;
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
      if (objects[index] != CLOSED) {
        descriptors.release(index, objects, CLOSED);
      }
    }
  }

  /** The C string of an open handle that is no number. It is made once, and lives as long. */
  public @Address long text(@Handle long handle, Supplier<byte[]> contents) {
    long text = descriptors.text((int) handle);
    return text != 0 ? text : descriptors.attachText((int) handle, contents.get());
  }

  /** How many entries are in use, apart from the constants and the standing handle. */
  public long openCount() {
    return Arrays.stream(objects)
            .skip(FIRST_ORDINARY_INDEX)
            .filter(object -> object != CLOSED)
            .count()
        - (objects[standingIndex] == standingObject ? 1 : 0);
  }

  /** For the journal, whose indices C has described already. */
  void put(int index, @Nullable Object object) {
    objects[index] = object;
  }

  void lose(int index) {
    objects[index] = LOST;
  }

  void clear() {
    objects = new Object[0];
    standingObject = Host.ABSENT;
  }
}
