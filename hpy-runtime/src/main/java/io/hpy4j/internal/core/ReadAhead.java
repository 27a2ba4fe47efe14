package io.hpy4j.internal.core;

import io.hpy4j.internal.host.DirectAccess;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.host.InstanceData;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.Handles;
import io.hpy4j.internal.jni.Kind;
import io.hpy4j.internal.jni.Snapshot;
import java.util.Arrays;
import java.util.ConcurrentModificationException;
import org.jspecify.annotations.Nullable;

/** One walk over a container and what it holds, depth first, that writes a {@link Snapshot}. */
final class ReadAhead {
  private static final int MAX_DEPTH = 128;
  private static final int MAX_TEXT_LENGTH = 1024;
  private static final int MAX_DICT_LENGTH = 1 << 16;

  /** How many characters cost as much as one object. */
  private static final int CHARACTERS_FOR_ONE = 32;

  private static final int RECENT_KEYS = 64;

  private final Host host;
  private final DirectAccess access;
  private final HandleTable handles;
  private final Snapshot snapshot;
  private final int budget;
  private final @Nullable Object excluded;

  private @Nullable Object[] objects = new Object[16];
  private int objectCount;
  private int spent;

  /** The place and node of keys, by hash, since many dicts often have the same ones. */
  private long @Nullable [] recentKeys;

  ReadAhead(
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
  @Address
  long take(Object container, long first) {
    try {
      if (!addRoot(container, first)) {
        return Snapshot.DECLINED;
      }
    } catch (IndexOutOfBoundsException | ConcurrentModificationException changedByAnotherThread) {
      return Snapshot.DECLINED;
    } catch (StackOverflowError plainCallsNeedLess) {
      return Snapshot.DECLINED;
    }
    long record = handles.openRecord(objects);
    try {
      return snapshot.finish((int) record, spent);
    } catch (OutOfMemoryError e) {
      handles.close(record);
      throw e;
    }
  }

  private boolean addRoot(Object container, long wanted) {
    snapshot.start();
    Kind kind = host.kindOf(container);
    int length = lengthOf(container);
    if (length < 0) {
      return false;
    } else if (kind == Kind.DICT) {
      return length <= MAX_DICT_LENGTH && addDict(container, length, 0) != Snapshot.NO_NODE;
    }
    int first = (int) Math.min(wanted, length);
    int room = Math.min(length - first, budget);
    int node = snapshot.addContainer(keep(container), kind, length, first, room);
    int count = 0;
    for (; count < room && spent < budget; count++) {
      spent++;
      snapshot.setItem(node, count, itemFor(access.itemAt(container, first + count), 0));
    }
    snapshot.setCount(node, count);
    return true;
  }

  private int lengthOf(Object container) {
    return container == excluded ? -1 : access.lengthOf(container);
  }

  private long itemFor(@Nullable Object object, int depth) {
    int typeId = host.typeIdOf(object);
    long handle = handles.valueHandle(object, typeId);
    return handle != Handles.NULL || object == null
        ? handle
        : Snapshot.itemFor(nodeFor(object, typeId, depth));
  }

  private int nodeFor(Object object, int typeId, int depth) {
    int node =
        switch (typeId) {
          case Kind.Codes.STR -> addText(object, host.strValue(object));
          case Kind.Codes.DICT -> addNested(object, Kind.DICT, depth + 1);
          case Kind.Codes.LIST -> addNested(object, Kind.LIST, depth + 1);
          case Kind.Codes.TUPLE -> addNested(object, Kind.TUPLE, depth + 1);
          default -> Snapshot.NO_NODE;
        };
    return node != Snapshot.NO_NODE ? node : addOpaque(object);
  }

  /** A container is read whole or not at all. It may overdraw the budget, so that few are cut. */
  private int addNested(Object container, Kind kind, int depth) {
    int length = lengthOf(container);
    if (length < 0) {
      return Snapshot.NO_NODE;
    }
    boolean whole = depth < MAX_DEPTH && length <= 2 * budget - spent;
    if (whole && kind == Kind.DICT) {
      return addDict(container, length, depth);
    }
    int count = whole ? length : 0;
    spent += count;
    int node = snapshot.addContainer(keep(container), kind, length, 0, count);
    for (int i = 0; i < count; i++) {
      snapshot.setItem(node, i, itemFor(access.itemAt(container, i), depth));
    }
    snapshot.setCount(node, count);
    return node;
  }

  private int addDict(Object dict, int length, int depth) {
    @Nullable Object[] entries = access.entriesOf(dict);
    if (entries == null) {
      return Snapshot.NO_NODE;
    }
    spent += length;
    int node = snapshot.addContainer(keep(dict), Kind.DICT, length, 0, 2 * length);
    for (int i = 0; i < length; i++) {
      Object key = entries[2 * i];
      if (key == null || key == Host.ABSENT) {
        throw new ConcurrentModificationException();
      }
      snapshot.setItem(node, i, Snapshot.itemFor(keyNode(key)));
      snapshot.setItem(node, length + i, itemFor(entries[2 * i + 1], depth));
    }
    snapshot.setCount(node, length);
    return node;
  }

  private int keyNode(Object key) {
    long[] recent = recentKeys == null ? new long[RECENT_KEYS] : recentKeys;
    recentKeys = recent;
    String text = host.strValue(key);
    int slot = (text.hashCode() * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(RECENT_KEYS - 1);
    if (objects[(int) (recent[slot] >>> Integer.SIZE)] == key) {
      return (int) recent[slot];
    }
    int node = addText(key, text);
    node = node != Snapshot.NO_NODE ? node : addOpaque(key);
    recent[slot] = (long) (objectCount - 1) << Integer.SIZE | node;
    return node;
  }

  private int addText(Object str, String text) {
    // Past the budget only short text is copied, so that a large dict costs what its keys would.
    if (text.length() > (spent < 2 * budget ? MAX_TEXT_LENGTH : CHARACTERS_FOR_ONE)) {
      return Snapshot.NO_NODE;
    }
    spent += text.length() / CHARACTERS_FOR_ONE;
    return snapshot.addText(keep(str), text);
  }

  private int addOpaque(Object object) {
    InstanceData data = host.instanceData(object);
    long struct = data == null ? 0 : data.structAddress();
    return snapshot.addOpaque(
        keep(object), handles.summarize(object), HandleTable.flagsFor(data, struct), struct);
  }

  /** Gives the place by which the journal will ask for the object. */
  private int keep(Object object) {
    if (objectCount == objects.length) {
      objects = Arrays.copyOf(objects, 4 * objectCount);
    }
    objects[objectCount] = object;
    return objectCount++;
  }
}
