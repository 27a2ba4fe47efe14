package io.hpy4j.internal.handles;

import static java.util.Objects.requireNonNull;

import io.hpy4j.internal.handles.HandleTable.Marked;
import io.hpy4j.internal.host.DirectAccess;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.host.MirroredFields;
import io.hpy4j.internal.jni.Journal;
import io.hpy4j.internal.jni.ShortStrings;
import org.jspecify.annotations.Nullable;

/**
 * Carries out the journal's operations on a host. None of them runs user code, and C has checked
 * that their handles were open.
 */
final class JournalReplayer {
  /** Made beforehand, and thrown for each use of what was lost, of which there may be thousands. */
  private static final Marked LOST_FOR_MEMORY =
      Marked.lostThrough(
          new OutOfMemoryError("there was no memory for an object that the extension made"));

  private static final Marked LOST_FOR_STACK =
      Marked.lostThrough(
          new StackOverflowError("there was no stack to make an object for the extension"));

  private final Host host;
  private final HandleTable handles;
  private final Journal journal;
  private final @Nullable DirectAccess access;
  private final ShortStrings shortStrings;

  /** C may clear the error that a replay raises, and so the call must fail with it as well. */
  private @Nullable Marked lostWrite;

  JournalReplayer(Host host, HandleTable handles, Journal journal) {
    this.host = host;
    this.handles = handles;
    this.journal = journal;
    access = host.directAccess();
    shortStrings = new ShortStrings(host::newStr, access != null && access.sharesStrs());
  }

  /** The first failure is thrown once every entry was tried. What it affected cannot be used. */
  void replay(int end) {
    Marked firstLoss = null;
    for (int at = 0; at < end; ) {
      long head = journal.word(at);
      try {
        carryOut(head, at + 1);
      } catch (RuntimeException | Error failure) {
        Marked loss = lossThrough(failure);
        lose(head, at + 1, loss);
        firstLoss = firstLoss != null ? firstLoss : loss;
      }
      at += Journal.sizeOf(head);
    }
    HandleTable.unlessLost(firstLoss);
  }

  private static Marked lossThrough(Throwable failure) {
    try {
      if (failure instanceof StackOverflowError) {
        return LOST_FOR_STACK;
      }
      return failure instanceof OutOfMemoryError ? LOST_FOR_MEMORY : Marked.lostThrough(failure);
    } catch (OutOfMemoryError also) {
      return LOST_FOR_MEMORY;
    }
  }

  /** Needs no memory. A field's owner is whole, and keeps the news for whoever loads the field. */
  private void lose(long head, int at, Marked loss) {
    int index = Journal.indexIn(head);
    int operation = Journal.operationIn(head);
    if (operation == Journal.STORE_FIELD && !handles.isLost(index)) {
      fieldsOf(index).put((int) journal.word(at), loss);
    } else {
      handles.put(index, loss);
    }
    lostWrite = Journal.isWrite(operation) ? loss : lostWrite;
  }

  void reportLostWrite() {
    Marked loss = lostWrite;
    if (loss != null) {
      lostWrite = null;
      HandleTable.unlessLost(loss);
    }
  }

  void forgetLostWrite() {
    lostWrite = null;
  }

  private void carryOut(long head, int at) {
    int index = Journal.indexIn(head);
    switch (Journal.operationIn(head)) {
      case Journal.SET_DICT_ITEM -> host.dictPut(objectAt(index), operand(at), operand(at + 1));
      case Journal.APPEND -> host.listAppend(objectAt(index), operand(at));
      case Journal.SET_LIST_ITEM ->
          host.setItem(objectAt(index), host.newInt(journal.word(at)), operand(at + 1));
      case Journal.STORE_FIELD -> storeField(index, (int) journal.word(at), operand(at + 1));
      case Journal.ADVANCE -> requireNonNull(access).advance(objectAt(index), journal.word(at));
      default -> handles.put(index, make(head, at));
    }
  }

  private void storeField(int owner, int number, @Nullable Object value) {
    host.noteStore(value);
    fieldsOf(owner).put(number, value);
  }

  private @Nullable Object make(long head, int at) {
    int count = Journal.countIn(head);
    return switch (Journal.operationIn(head)) {
      case Journal.NEW_SHORT_ASCII -> shortStrings.get(journal.word(at), journal.word(at + 1));
      case Journal.NEW_LIST -> host.newList(operands(at, count));
      case Journal.NEW_TUPLE -> host.newTuple(operands(at, count));
      case Journal.NEW_DICT -> host.newDict();
      case Journal.NEW_INSTANCE ->
          requireNonNull(access).adopt(objectAt((int) journal.word(at)), journal.word(at + 1));
      case Journal.LOAD_FIELD -> {
        long source = journal.word(at);
        yield fieldsOf(Journal.indexIn(source)).get((int) source);
      }
      default -> makeRare(Journal.operationIn(head), at, count);
    };
  }

  /** Apart from {@link #make}, which is thereby small enough for the compiler to inline. */
  private Object makeRare(int operation, int at, int count) {
    return switch (operation) {
      case Journal.NEW_LATIN1 -> host.newStr(journal.latin1(at, count));
      case Journal.NEW_UTF16 -> host.newStr(journal.utf16(at, count));
      case Journal.NEW_BYTES -> host.newBytes(journal.bytes(at, count));
      case Journal.NEW_INT -> host.newInt(journal.word(at));
      case Journal.NEW_FLOAT -> host.newFloat(Double.longBitsToDouble(journal.word(at)));
      case Journal.NEW_ITERATOR -> requireNonNull(access).iterate(requireNonNull(operand(at)));
      case Journal.LOAD_READ -> recordOf(at).find((int) journal.word(at));
      case Journal.LOAD_KEYS -> host.newList(recordOf(at).keysOf((int) journal.word(at)));
      default -> throw new IllegalStateException("the journal has no operation " + operation);
    };
  }

  private Object objectAt(int index) {
    return handles.objectAt(index);
  }

  private @Nullable Object operand(int at) {
    return handles.find(journal.word(at));
  }

  private @Nullable Object[] operands(int at, int count) {
    if (count == 0) {
      return Host.NO_ARGUMENTS;
    }
    @Nullable Object[] items = new Object[count];
    for (int i = 0; i < count; i++) {
      items[i] = operand(at + i);
    }
    return items;
  }

  private MirroredFields fieldsOf(int owner) {
    return requireNonNull(host.instanceData(objectAt(owner))).mirroredFields();
  }

  private ReadObjects recordOf(int at) {
    return (ReadObjects) objectAt(Journal.indexIn(journal.word(at)));
  }
}
