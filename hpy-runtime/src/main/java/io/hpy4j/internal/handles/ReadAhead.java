package io.hpy4j.internal.handles;

import static io.hpy4j.internal.host.Host.NO_ARGUMENTS;

import io.hpy4j.internal.host.DirectAccess;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.Kind;
import io.hpy4j.internal.jni.Snapshot;
import java.util.ConcurrentModificationException;
import org.jspecify.annotations.Nullable;

/** One walk over a container and what it holds, depth first, that writes a {@link Snapshot}. */
public final class ReadAhead {
  private static final int MAX_DEPTH = 128;
  private static final int MAX_TEXT_LENGTH = 1024;
  private static final int MAX_DICT_LENGTH = 1 << 16;

  /** How many characters cost as much as one object. */
  private static final int CHARACTERS_FOR_ONE = 32;

  /** For the container that was asked about, and the entries of a dict. */
  private static final int ROOT_PLACES = 2;

  /** A guess at the objects in one item, so that a small container takes little room. */
  private static final int USUAL_PARTS = 8;

  private static final int RECENT_KEY_BITS = 6;
  private static final int RECENT_DICTS = 4;

  private final Host host;
  private final DirectAccess access;
  private final HandleTable handles;
  private final Snapshot snapshot;
  private final int budget;
  private final @Nullable Object excluded;
  private int spent;
  private long omitted;

  private @Nullable Keys recent;

  /** What has been written of keys, since many dicts often have the same ones. */
  private static final class Keys {
    /** By hash. */
    final long[] items = new long[1 << RECENT_KEY_BITS];

    // Of a recent dict at each depth.
    final @Nullable Object[][] entries = {NO_ARGUMENTS, NO_ARGUMENTS, NO_ARGUMENTS, NO_ARGUMENTS};
    final long[] nodes = new long[RECENT_DICTS];
    final int[] lengths = new int[RECENT_DICTS];
  }

  public ReadAhead(
      Host host,
      DirectAccess access,
      HandleTable handles,
      Snapshot snapshot,
      int budget,
      @Nullable Object excluded) {
    this.excluded = excluded;
    this.host = host;
    this.access = access;
    this.handles = handles;
    this.snapshot = snapshot;
    this.budget = budget;
  }

  /** Gives the snapshot's address, or {@link Snapshot#DECLINED}. */
  public @Address long take(Object container, long first) {
    ReadObjects read = new ReadObjects();
    long record = handles.openRecord(read);
    long address = Snapshot.DECLINED;
    try {
      if (addRoot(container, first, (int) record)) {
        read.objects = snapshot.objects();
        address = snapshot.finish(spent, (int) Math.min(omitted, Integer.MAX_VALUE));
      }
    } catch (IndexOutOfBoundsException | ConcurrentModificationException changedByAnotherThread) {
      // The plain table shows what it finds, an item at a time.
    } catch (StackOverflowError | OutOfMemoryError plainCallsNeedLess) {
      // As above.
    } finally {
      snapshot.end();
      if (address == Snapshot.DECLINED) {
        handles.close(record);
      }
    }
    return address;
  }

  private boolean addRoot(Object container, long wanted, int record) {
    int kind = host.kindOf(container).code();
    int length = lengthOf(container);
    if (length < 0) {
      return false;
    }
    snapshot.start(record, (int) Math.min(budget, USUAL_PARTS * (long) length) + ROOT_PLACES);
    if (kind == Kind.Codes.DICT) {
      return length <= MAX_DICT_LENGTH && addWhole(container, kind, length, 0) != Snapshot.NO_ITEM;
    }
    int first = (int) Math.min(wanted, length);
    int room = Math.min(length - first, budget);
    long node = snapshot.addContainer(container, kind, length, first, room);
    Object[] copy = access.copyItems(container, first, room);
    int count = 0;
    for (; count < room && spent < budget; count++) {
      spent++;
      Object item = copy != null ? copy[count] : access.itemAt(container, first + count);
      snapshot.setItem(node, count, itemFor(item, 0));
    }
    snapshot.shorten(node, first, count);
    return true;
  }

  private int lengthOf(Object container) {
    access.noteReadAhead(container);
    return container == excluded ? -1 : access.lengthOf(container);
  }

  private long itemFor(@Nullable Object object, int depth) {
    int typeId = host.typeIdOf(object);
    long item;
    if (object == null || typeId < Kind.Codes.STR) {
      item = handles.valueHandle(object, typeId);
    } else if (typeId == Kind.Codes.STR) {
      item = addText(object, host.strValue(object));
    } else {
      item = addNested(object, typeId, depth + 1);
    }
    return item != Snapshot.NO_ITEM || object == null ? item : addOpaque(object);
  }

  /** A container is read whole or not at all. It may overdraw the budget, so that few are cut. */
  private long addNested(Object container, int typeId, int depth) {
    boolean isDict = typeId == Kind.Codes.DICT;
    int length =
        isDict || typeId == Kind.Codes.LIST || typeId == Kind.Codes.TUPLE
            ? lengthOf(container)
            : -1;
    if (length < 0) {
      return Snapshot.NO_ITEM;
    } else if (depth >= MAX_DEPTH || length > 2 * budget - spent) {
      omitted += length;
      return snapshot.addContainer(container, typeId, length, 0, 0);
    }
    return addWhole(container, typeId, length, depth);
  }

  /**
   * This is long on purpose. HotSpot inlines no method of over 325 bytes, and inlining this one's
   * recursion would keep the compiler from all else for a third of a second.
   */
  private long addWhole(Object container, int kind, int length, int depth) {
    if (kind != Kind.Codes.DICT) {
      spent += length;
      long node = snapshot.addContainer(container, kind, length, 0, length);
      for (int i = 0; i < length; i++) {
        snapshot.setItem(node, i, itemFor(access.itemAt(container, i), depth));
      }
      return node;
    }
    @Nullable Object[] entries = access.entriesOf(container);
    if (entries == null) {
      return Snapshot.NO_ITEM;
    } else if (ReadObjects.hasKeyAt(entries, length)) {
      throw new ConcurrentModificationException();
    }
    spent += length;
    long node = snapshot.addContainer(container, kind, length, 0, length);
    snapshot.keepNext(entries);
    Keys keys = recent;
    if (keys == null) {
      keys = new Keys();
      recent = keys;
    }
    // A dict often has the keys of the last one at its depth, which shows without a look at them.
    int level = depth % RECENT_DICTS;
    @Nullable Object[] earlier = keys.entries[level];
    int comparable = Math.min(length, keys.lengths[level]);
    int shared = 0;
    while (shared < comparable && entries[2 * shared] == earlier[2 * shared]) {
      shared++;
    }
    snapshot.copyItems(keys.nodes[level], node, shared);
    if (shared < length) {
      for (int i = shared; i < length; i++) {
        snapshot.setItem(node, i, itemForKey(entries[2 * i], keys.items));
      }
      keys.entries[level] = entries;
      keys.nodes[level] = node;
      keys.lengths[level] = length;
    }
    for (int i = 0; i < length; i++) {
      snapshot.setItem(node, length + i, itemFor(entries[2 * i + 1], depth));
    }
    return node;
  }

  private long itemForKey(@Nullable Object key, long[] items) {
    if (key == null || key == Host.ABSENT) {
      throw new ConcurrentModificationException();
    }
    String text = host.strValue(key);
    int slot = (text.hashCode() * 0x9E3779B9) >>> (Integer.SIZE - RECENT_KEY_BITS);
    if (!snapshot.isText(items[slot], key)) {
      items[slot] = addText(key, text);
    }
    return items[slot] != Snapshot.NO_ITEM ? items[slot] : addOpaque(key);
  }

  private long addText(Object str, String text) {
    int length = text.length();
    if (length >= CHARACTERS_FOR_ONE) {
      // Past the budget only short text is copied, so that a large dict costs what its keys would.
      if (length > MAX_TEXT_LENGTH || spent >= 2 * budget) {
        return Snapshot.NO_ITEM;
      }
      spent += length / CHARACTERS_FOR_ONE;
    }
    return snapshot.addText(str, text);
  }

  private long addOpaque(Object found) {
    Object object = access.objectBehind(found);
    return snapshot.addOpaque(object, handles.summaryHead(object), handles.summaryValue(object));
  }
}
