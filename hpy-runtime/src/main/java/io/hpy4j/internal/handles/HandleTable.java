package io.hpy4j.internal.handles;

import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.host.InstanceData;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.Descriptors;
import io.hpy4j.internal.jni.Handle;
import io.hpy4j.internal.jni.Handles;
import io.hpy4j.internal.jni.Journal;
import io.hpy4j.internal.jni.Kind;
import io.hpy4j.internal.jni.RuntimeState;
import io.hpy4j.internal.jni.Summaries;
import io.hpy4j.internal.lifetime.Reclaimer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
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

  /** What stands at an index in place of an object that needs more than to be given. */
  static final class Marked {
    /** Null if the journal could not make or change the object. */
    private final @Nullable Object fresh;

    private final @Nullable Throwable loss;

    private Marked(@Nullable Object fresh, @Nullable Throwable loss) {
      this.fresh = fresh;
      this.loss = loss;
    }

    static Marked lostThrough(Throwable cause) {
      return new Marked(null, cause);
    }

    private Object object() {
      if (fresh != null) {
        return fresh;
      } else if (loss instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) Objects.requireNonNull(loss);
    }
  }

  private final Host host;
  private final RuntimeState state;
  private final Reclaimer reclaimer;
  private final Descriptors descriptors;
  private final Journal journal;
  private final JournalReplayer replayer;
  private final @Nullable Object trueValue;

  /**
   * Null at a closed index, which the collector's barrier stores for free; and perhaps at None's.
   */
  private @Nullable Object[] objects;

  private int workUntilRenewal;
  private boolean showsText;

  public HandleTable(Host host, RuntimeState state, Reclaimer reclaimer) {
    this.host = host;
    this.state = state;
    this.reclaimer = reclaimer;
    descriptors = new Descriptors(state);
    journal = new Journal(state);
    replayer = new JournalReplayer(host, this, journal);
    trueValue = host.constant(Constant.True);
    objects = new Object[descriptors.capacity()];
    for (Constant constant : Constant.values()) {
      Object object = host.constant(constant);
      fill((int) constant.handle(), 1, 0, object, host.typeIdOf(object));
    }
  }

  Descriptors descriptors() {
    return descriptors;
  }

  /** Whether C has left anything for Java. */
  public boolean hasNews() {
    return state.hasNews();
  }

  /** From now on C is shown the characters of short strs, which only the fast table uses. */
  public void startShowingText() {
    showsText = true;
  }

  /** Carries out what C has left for Java. Runs no user code. */
  public void catchUp() {
    if (state.hasNews()) {
      catchUpAndFind(Handles.NULL);
    }
  }

  /** As {@link #catchUp}, and gives the object of a handle that C may have closed since. */
  public @Nullable Object catchUpAndFind(@Handle long handle) {
    try {
      int words = journal.take();
      if (words != 0) {
        keepYoung(words);
        replayer.replay(words);
      }
      return find(handle);
    } finally {
      descriptors.clearFreed(objects);
    }
  }

  /** Throws, once, what has kept the journal from making a change that C was told had been made. */
  public void reportLostWrite() {
    replayer.reportLostWrite();
  }

  public void forgetLostWrite() {
    replayer.forgetLostWrite();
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
  public void ensureFreeIndex() {
    if (!descriptors.hasFreeIndex()) {
      @Nullable Object[] larger = Arrays.copyOf(objects, descriptors.nextCapacity());
      descriptors.grow();
      objects = larger;
    }
  }

  /** Opens a handle, which the caller owns. {@link Host#ABSENT} gives {@code HPy_NULL}. */
  public @Handle long open(@Nullable Object object) {
    return open(object, 1, 0);
  }

  /** As {@link #open}, for what a field or a global holds. */
  public @Handle long openStored(@Nullable Object object) {
    return open(object, 1, Descriptors.IS_STORED);
  }

  /** As {@link #open}. What comes out of a stored container counts as stored. */
  public @Handle long openItem(@Nullable Object item, @Handle long container) {
    return open(item, 1, isStored(container) ? Descriptors.IS_STORED : 0);
  }

  /** So does what goes into one. */
  public void noteInsertion(@Handle long container, @Handle long part) {
    if (isStored(container)) {
      state.countTextStore();
      host.noteInsertion(inspect(container), inspect(part));
    }
  }

  /** Lets C take an iterator's steps again, if it began them. */
  public void notePosition(@Handle long iterator, long position) {
    if (isOrdinaryIndex(iterator)) {
      descriptors.notePosition((int) iterator, position);
    }
  }

  private boolean isStored(@Handle long handle) {
    return isIndex(handle) && descriptors.hasFlag((int) handle, Descriptors.IS_STORED);
  }

  /** As {@link #open}, for an instance or a capsule that nothing else refers to yet. */
  public @Handle long openFresh(Object object) {
    InstanceData data = host.instanceData(object);
    if (data == null || !data.isWorthDestroying()) {
      return open(object);
    }
    Marked marked = new Marked(object, null);
    long handle = open(object, 1, Descriptors.IS_FRESH);
    objects[(int) handle] = marked;
    return handle;
  }

  /** The object of the last handle to it, if nothing but {@link #inspect} has seen it; or null. */
  public @Nullable Object unseenBehind(@Handle long handle) {
    return isIndex(handle)
            && objects[(int) handle] instanceof Marked marked
            && descriptors.references((int) handle) == 1
        ? marked.fresh
        : null;
  }

  /** Opens a handle that no extension can close, until {@link #unpin}. */
  public @Handle long pin(@Nullable Object object) {
    return open(object, Descriptors.PINNED, 0);
  }

  /** As {@link #pin}, for what a global holds. */
  @Handle
  long pinStored(@Nullable Object object) {
    return open(object, Descriptors.PINNED, Descriptors.IS_STORED);
  }

  /** It stays open if an extension has duplicated it. */
  public void unpin(@Handle long handle) {
    if (isOrdinaryIndex(handle)) {
      descriptors.unpin((int) handle);
      close(handle);
    }
  }

  private @Handle long open(@Nullable Object object, int references, int flags) {
    if (object == Host.ABSENT) {
      return Handles.NULL;
    }
    int typeId = host.typeIdOf(object);
    long handle = valueHandle(object, typeId);
    if (handle != Handles.NULL) {
      return handle;
    }
    int index = acquire();
    fill(index, references, flags, object, typeId);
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
  private int acquire() {
    ensureFreeIndex();
    return descriptors.acquire();
  }

  private void fill(int index, int references, int flags, @Nullable Object object, int typeId) {
    if (typeId == Kind.Codes.STR && object != null) {
      describeStr(index, references, flags, showsText ? host.knownText(object) : null);
    } else {
      describe(index, references, flags, object, typeId);
    }
    keepYoung(1);
    objects[index] = object;
  }

  private void describeStr(int index, int references, int flags, @Nullable String text) {
    boolean isShort = text != null && descriptors.trySetShortText(index, text);
    descriptors.describe(
        index,
        references,
        Kind.STR,
        0,
        isShort ? flags | Descriptors.HAS_LENGTH | Descriptors.HAS_SHORT_TEXT : flags,
        Kind.Codes.STR,
        0,
        text == null ? 0 : text.length());
  }

  private void describe(int index, int references, int flags, @Nullable Object object, int typeId) {
    Kind kind = host.kindOf(object);
    InstanceData data = ownDataOf(object);
    descriptors.describe(
        index,
        references,
        kind,
        data == null ? 0 : data.mirroredFieldCount(),
        flags | flagsOf(data, typeId),
        typeId,
        ownTypeIdOf(object, kind),
        valueOf(object, data, typeId));
  }

  /** Null unless the object has a struct that lasts as long as this runtime. */
  private @Nullable InstanceData ownDataOf(@Nullable Object object) {
    InstanceData data = host.instanceData(object);
    return data != null && data.belongsTo(reclaimer) ? data : null;
  }

  private static boolean hasFixedLength(int typeId) {
    return typeId == Kind.Codes.TUPLE || typeId == Kind.Codes.BYTES;
  }

  private static int flagsOf(@Nullable InstanceData data, int typeId) {
    return data != null
        ? Descriptors.HAS_STRUCT
        : hasFixedLength(typeId) ? Descriptors.HAS_LENGTH : 0;
  }

  private long valueOf(@Nullable Object object, @Nullable InstanceData data, int typeId) {
    return data != null ? data.structAddress() : hasFixedLength(typeId) ? host.length(object) : 0;
  }

  private int ownTypeIdOf(@Nullable Object object, Kind kind) {
    return kind == Kind.TYPE && object != null ? host.typeId(object) : 0;
  }

  /** The first word of an object's {@linkplain Summaries summary}. */
  public long summaryHead(@Nullable Object object) {
    int typeId = host.typeIdOf(object);
    long handle = valueHandle(object, typeId);
    if (handle != Handles.NULL) {
      return handle;
    }
    Kind kind = host.kindOf(object);
    InstanceData data = ownDataOf(object);
    return Summaries.head(
        kind,
        data == null ? 0 : data.mirroredFieldCount(),
        flagsOf(data, typeId),
        typeId,
        ownTypeIdOf(object, kind));
  }

  /** The second word. */
  public long summaryValue(@Nullable Object object) {
    return valueOf(object, ownDataOf(object), host.typeIdOf(object));
  }

  private boolean isPinned(int index) {
    return descriptors.references(index) > Descriptors.PINNED / 2;
  }

  /** Opens a handle to a record of the runtime's own, such as a builder. */
  public long openRecord(Object record) {
    int index = acquire();
    descriptors.describe(index, 1, Kind.OTHER, 0, 0, 0, 0, 0);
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

  boolean isIndex(@Handle long handle) {
    return handle >= 0 && handle < objects.length;
  }

  private boolean isOrdinaryIndex(@Handle long handle) {
    return handle >= FIRST_ORDINARY_INDEX && handle < objects.length;
  }

  /** The object of a handle, or {@link Host#ABSENT} if the handle is null or not open. */
  public @Nullable Object find(@Handle long handle) {
    if (isIndex(handle)) {
      Object object = objects[(int) handle];
      if (object instanceof Marked marked) {
        return reveal((int) handle, marked);
      }
      return object == null && handle != NONE ? Host.ABSENT : object;
    } else if (Handles.holdsInt(handle)) {
      return host.intInForm(Handles.intIn(handle), Handles.formOfInt(handle));
    }
    return Handles.holdsFloat(handle)
        ? host.floatInForm(Handles.floatIn(handle), Handles.formOfFloat(handle))
        : findRead(handle);
  }

  private Object reveal(int index, Marked marked) {
    Object object = marked.object();
    objects[index] = object;
    return object;
  }

  /**
   * As {@link #find}, for a caller that keeps no reference to the object, and shows it to nobody.
   */
  public @Nullable Object inspect(@Handle long handle) {
    return isIndex(handle) && objects[(int) handle] instanceof Marked marked
        ? marked.object()
        : find(handle);
  }

  /** As {@link #inspect}, for an index that is open and is not None's. */
  Object objectAt(int index) {
    return Objects.requireNonNull(unlessLost(objects[index]));
  }

  /** For what comes from a field, where the journal may have had to put a stand-in. */
  public static @Nullable Object unlessLost(@Nullable Object object) {
    return object instanceof Marked marked ? marked.object() : object;
  }

  /** The id of the type of a handle's object, or None's for what has no entry of its own. */
  public int typeIdBehind(@Handle long handle) {
    return isOrdinaryIndex(handle) ? descriptors.typeId((int) handle) : Kind.Codes.NONE;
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

  /** How many entries are in use, apart from those that the runtime itself keeps. */
  public long openCount() {
    return IntStream.range(FIRST_ORDINARY_INDEX, objects.length)
        .filter(index -> objects[index] != null && !isPinned(index))
        .count();
  }

  /** What the handles refer to. For another thread this is reliable while the holder is blocked. */
  public List<Object> objects() {
    return Arrays.stream(objects).filter(Objects::nonNull).toList();
  }

  boolean isLost(int index) {
    return objects[index] instanceof Marked marked && marked.fresh == null;
  }

  /** For an index that C has opened and described. */
  void put(int index, @Nullable Object object) {
    objects[index] = object;
  }

  public void clear() {
    objects = new Object[0];
  }
}
