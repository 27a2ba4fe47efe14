package io.hpy4j.internal.core;

import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.host.InstanceData;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.CMemory;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.Descriptors;
import io.hpy4j.internal.jni.Handle;
import io.hpy4j.internal.jni.Handles;
import io.hpy4j.internal.jni.Journal;
import io.hpy4j.internal.jni.Kind;
import io.hpy4j.internal.jni.RuntimeState;
import io.hpy4j.internal.jni.Summaries;
import io.hpy4j.internal.jni.Utf8Writer;
import io.hpy4j.internal.text.Codecs;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Maps handles to a host's objects. Guarded by the runtime's lock.
 *
 * <p>C opens and closes handles too, so {@link #catchUp} must come first whenever C has run.
 */
public final class HandleTable {
  private static final int FIRST_ORDINARY_INDEX = Constant.values().length + 1;
  private static final long NONE = Constant.None.handle();
  private static final long TRUE = Constant.True.handle();
  private static final long FALSE = Constant.False.handle();
  private static final int LARGEST_RENEWED_TABLE = 4096;

  /** An object that the journal could not make. */
  static final Object LOST = new Object();

  /** Made beforehand, and thrown for each use of what was lost, of which there may be thousands. */
  @SuppressWarnings("StaticAssignmentOfThrowable") // It only ever becomes a MemoryError.
  private static final OutOfMemoryError NO_MEMORY =
      new OutOfMemoryError("there was no memory for an object that the extension made");

  private final Host host;
  private final Descriptors descriptors;
  private final Journal journal;
  private final JournalReplayer replayer;
  private final @Nullable Object trueValue;

  /**
   * Null at a closed index, which the collector's barrier stores for free; and perhaps at None's.
   */
  @Nullable Object[] objects;

  private int workUntilRenewal;

  HandleTable(Host host, RuntimeState state) {
    this.host = host;
    descriptors = new Descriptors(state);
    journal = new Journal(state);
    replayer = new JournalReplayer(host, this, journal);
    trueValue = host.constant(Constant.True);
    objects = new Object[descriptors.capacity()];
    for (Constant constant : Constant.values()) {
      Object object = host.constant(constant);
      fill((int) constant.handle(), 1, object, host.typeIdOf(object));
    }
  }

  /** Carries out what C has left for Java. Runs no user code. */
  void catchUp() {
    try {
      replay();
    } finally {
      forgetClosed();
    }
  }

  /** The first half of {@link #catchUp}. What C has closed can still be found after it. */
  void replay() {
    int words = journal.take();
    if (words != 0) {
      keepYoung(words);
      replayer.replay(words);
    }
  }

  void forgetClosed() {
    descriptors.clearFreed(objects);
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

  /** Only this grows the table, so C never has an index for which Java lacked the memory. */
  void ensureFreeIndex() {
    if (!descriptors.hasFreeIndex()) {
      @Nullable Object[] larger = Arrays.copyOf(objects, descriptors.nextCapacity());
      descriptors.grow();
      objects = larger;
    }
  }

  /** Opens a handle, which the caller owns. {@link Host#ABSENT} gives {@code HPy_NULL}. */
  public @Handle long open(@Nullable Object object) {
    return open(object, 1);
  }

  /** Opens a handle that no extension can close, until {@link #unpin}. */
  @Handle
  long pin(@Nullable Object object) {
    return open(object, Descriptors.PINNED);
  }

  /** It stays open if an extension has duplicated it. */
  void unpin(@Handle long handle) {
    if (isOrdinaryIndex(handle)) {
      descriptors.unpin((int) handle);
      close(handle);
    }
  }

  private @Handle long open(@Nullable Object object, int references) {
    if (object == Host.ABSENT) {
      return Handles.NULL;
    }
    int typeId = host.typeIdOf(object);
    long handle = valueHandle(object, typeId);
    if (handle != Handles.NULL) {
      return handle;
    }
    int index = acquire();
    fill(index, references, object, typeId);
    return index;
  }

  /** The one handle of a value that needs no entry, or else {@code HPy_NULL}. C counts on this. */
  @Handle
  long valueHandle(@Nullable Object object, int typeId) {
    if (object == null || typeId == Kind.Codes.NONE) {
      return NONE;
    } else if (typeId == Kind.Codes.INT) {
      return host.intValue(object) instanceof Long value && Handles.fits(value)
          ? Handles.ofInt(value, host.formOf(object))
          : Handles.NULL;
    } else if (typeId == Kind.Codes.FLOAT) {
      double value = host.floatValue(object);
      return Double.isNaN(value) ? Handles.NULL : Handles.ofFloat(value, host.formOf(object));
    } else if (typeId == Kind.Codes.BOOL) {
      return host.isSame(object, trueValue) ? TRUE : FALSE;
    }
    return Handles.NULL;
  }

  /** Takes a free index. It counts as closed until it is {@linkplain #fill filled}. */
  int acquire() {
    ensureFreeIndex();
    return descriptors.acquire();
  }

  void fill(int index, int references, @Nullable Object object, int typeId) {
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
    descriptors.describe(index, references, kind, typeId, ownTypeId, flags, value);
    keepYoung(1);
    objects[index] = object;
  }

  /** As {@link #fill}, for an exact str whose ASCII text is at that place of the frame. */
  void fillWithFramedStr(int index, @Nullable Object str, int place, int length) {
    descriptors.describe(
        index,
        Descriptors.PINNED,
        Kind.STR,
        Kind.Codes.STR,
        place + 1,
        Descriptors.HAS_LENGTH,
        length);
    keepYoung(1);
    objects[index] = str;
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

  boolean isPinned(int index) {
    return descriptors.references(index) > Descriptors.PINNED / 2;
  }

  /** Opens a handle to a record of the runtime's own, such as a builder. */
  public long openRecord(Object record) {
    int index = acquire();
    descriptors.describe(index, 1, Kind.OTHER, 0, 0, 0, 0);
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

  private boolean isOrdinaryIndex(@Handle long handle) {
    return handle >= FIRST_ORDINARY_INDEX && handle < objects.length;
  }

  /** The object of a handle, or {@link Host#ABSENT} if the handle is null or not open. */
  public @Nullable Object find(@Handle long handle) {
    if (isIndex(handle)) {
      Object object = unlessLost(objects[(int) handle]);
      return object == null && handle != NONE ? Host.ABSENT : object;
    } else if (Handles.holdsInt(handle)) {
      return host.intInForm(Handles.intIn(handle), Handles.formOfInt(handle));
    }
    return Handles.holdsFloat(handle)
        ? host.floatInForm(Handles.floatIn(handle), Handles.formOfFloat(handle))
        : findRead(handle);
  }

  /** The object at an index that is open, and is not None's. */
  Object objectAt(int index) {
    return Objects.requireNonNull(unlessLost(objects[index]));
  }

  /** For what comes from a field, where the journal may have had to put a stand-in. */
  public static @Nullable Object unlessLost(@Nullable Object object) {
    if (object == LOST) {
      throw NO_MEMORY;
    }
    return object;
  }

  private Object findRead(@Handle long handle) {
    ReadObjects read = recordWith(handle);
    return read == null ? Host.ABSENT : read.find(Handles.placeOf(handle));
  }

  private @Nullable ReadObjects recordWith(@Handle long handle) {
    return Handles.isReadStr(handle) ? record(Handles.recordOf(handle), ReadObjects.class) : null;
  }

  /** Ignores a handle that is null, a number, a constant or not open. */
  public void close(@Handle long handle) {
    if (isOrdinaryIndex(handle)) {
      if (descriptors.references((int) handle) != 0) {
        descriptors.release((int) handle, objects);
      }
    } else if (recordWith(handle) != null) {
      descriptors.release(Handles.recordOf(handle), objects);
    }
  }

  /** The C string of an open index. It is made once, and lives as long. */
  public @Address long text(@Handle long handle, Supplier<byte[]> contents) {
    int index = Math.toIntExact(handle);
    long text = descriptors.text(index);
    if (text == 0) {
      byte[] bytes = contents.get();
      text = descriptors.attachText(index, bytes.length);
      CMemory.putBytes(text, bytes);
    }
    return text;
  }

  /** As {@link #text}, for contents that can change while a pinned handle stays open. */
  public @Address long currentText(@Handle long handle, byte[] contents) {
    int index = Math.toIntExact(handle);
    long text = descriptors.text(index);
    if (text != 0
        && !Arrays.equals(CMemory.getBytes(text, (int) Descriptors.textSize(text)), contents)) {
      descriptors.detachText(index);
    }
    return text(handle, () -> contents);
  }

  /** As {@link #text}, for the UTF-8 of a str. */
  public @Address long utf8(@Handle long handle, String str) {
    int index = Math.toIntExact(handle);
    if (descriptors.text(index) == 0 && Utf8Writer.suits(str)) {
      descriptors.attachUtf8(index, str);
    }
    return text(handle, () -> Codecs.encodeUtf8(host, str));
  }

  /** How many entries are in use, apart from those that the runtime itself keeps. */
  public long openCount() {
    return IntStream.range(FIRST_ORDINARY_INDEX, objects.length)
        .filter(index -> objects[index] != null && !isPinned(index))
        .count();
  }

  boolean isLost(int index) {
    return objects[index] == LOST;
  }

  void lose(int index) {
    objects[index] = LOST;
  }

  void clear() {
    objects = new Object[0];
  }
}
