package io.hpy4j.internal.handles;

import io.hpy4j.internal.codecs.Codecs;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.CMemory;
import io.hpy4j.internal.jni.CTexts;
import io.hpy4j.internal.jni.Descriptors;
import io.hpy4j.internal.jni.Handle;
import io.hpy4j.internal.jni.Kind;
import io.hpy4j.internal.jni.RuntimeState;
import io.hpy4j.internal.lifetime.Reclaimer;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Gives the C strings that extensions borrow. Guarded by the runtime's lock.
 *
 * <p>On CPython such a string lives as long as its object, and extensions count on that after they
 * have closed the handle. Following an object's life costs more than copying a short string, so
 * most strings are <i>loans</i>, copies that last until no call is in progress. A string belongs to
 * its object instead wherever a loan could end too soon or cost too much:
 *
 * <ul>
 *   <li>it is long, so that getting it again must not copy it;
 *   <li>its object came from a field or a global, or out of a container that did, so the extension
 *       may keep the pointer;
 *   <li>the function has once both borrowed text and stored an object that may hold text, for the
 *       same reason (C keeps the loans of that first call until the runtime closes);
 *   <li>the calls in progress have used up the memory for loans.
 * </ul>
 */
public final class BorrowedText {
  private static final int LONGEST_LOAN = 1024;

  // What a copy of a str costs, in requests.
  private static final int READS_FOR_A_COPY = 6;
  private static final int CHARACTERS_FOR_A_READ = 32;

  private final Host host;
  private final RuntimeState state;
  private final HandleTable handles;
  private final Reclaimer reclaimer;
  private final Descriptors descriptors;
  private final ObjectTexts ofObjects;
  private final Map<String, Long> names = new HashMap<>();
  private @Handle long handleBeingRead;
  private int charactersRead;

  public BorrowedText(Host host, RuntimeState state, HandleTable handles, Reclaimer reclaimer) {
    this.host = host;
    this.state = state;
    this.handles = handles;
    this.reclaimer = reclaimer;
    descriptors = handles.descriptors();
    ofObjects = new ObjectTexts(reclaimer);
  }

  /** The UTF-8 of a str, or the contents of bytes, given an open handle to it. */
  public @Address long of(@Handle long handle, Object object) {
    if (!handles.isIndex(handle)) {
      return ofObject(object);
    }
    int index = (int) handle;
    long text = descriptors.text(index);
    if (!isStr(object)
        && host.isMutable(object)
        && descriptors.renewMutableText(index)
        && text != 0) {
      CMemory.putBytes(text, host.bytesValue(object));
    }
    if (text != 0) {
      return text;
    }
    if (state.allowsLoans()
        && !descriptors.hasFlag(index, Descriptors.IS_STORED)
        && isShort(object)) {
      text = descriptors.tryLend(index, contentsOf(object));
    }
    if (text == 0) {
      text = ofObject(object);
      descriptors.attach(index, text);
    }
    return text;
  }

  /** As {@link #of}, for a str or for bytes that serve as one, which must then be UTF-8. */
  public @Address long utf8Of(@Handle long handle, Object object) {
    long text = of(handle, object);
    if (!isStr(object) && (isShort(object) || !ofObjects.isKnownUtf8(lifeOf(object)))) {
      host.strValue(object);
      if (!isShort(object)) {
        ofObjects.noteUtf8(lifeOf(object));
      }
    }
    return text;
  }

  private Object lifeOf(Object object) {
    return host.lifeOf(object, reclaimer.period());
  }

  private boolean isStr(Object object) {
    return host.kindOf(object) == Kind.STR;
  }

  private boolean isShort(Object object) {
    if (!isStr(object)) {
      return host.bytesLength(object) <= LONGEST_LOAN;
    }
    String known = host.knownText(object);
    // Reading a str may cost its length, which one that has its C string already must not pay.
    return known != null
        ? known.length() <= LONGEST_LOAN
        : ofObjects.find(lifeOf(object)) == 0 && host.strValue(object).length() <= LONGEST_LOAN;
  }

  private byte[] contentsOf(Object object) {
    return isStr(object) ? Codecs.encodeUtf8(host, host.strValue(object)) : host.bytesValue(object);
  }

  private @Address long ofObject(Object object) {
    Object life = lifeOf(object);
    long text = ofObjects.find(life);
    if (text == 0) {
      text = isStr(object) ? CTexts.tryEncode(host.strValue(object)) : 0;
      text = text != 0 ? text : CTexts.copyOf(contentsOf(object));
      ofObjects.add(life, text);
    } else if (!isStr(object) && host.isMutable(object)) {
      CMemory.putBytes(text, host.bytesValue(object));
    }
    return text;
  }

  /** Once enough have been read one by one to pay for it, C gets all of an ASCII str. */
  public void noteCharacterRead(@Handle long handle, Object str, String text) {
    charactersRead = handle == handleBeingRead ? charactersRead + 1 : 0;
    handleBeingRead = handle;
    if (charactersRead == READS_FOR_A_COPY + text.length() / CHARACTERS_FOR_A_READ) {
      if (handles.typeIdBehind(handle) == Kind.Codes.STR && text.chars().allMatch(c -> c < 0x80)) {
        of(handle, str);
        descriptors.noteLength((int) handle, text.length());
      }
    }
  }

  /** Call it when an extension has stored an object where a later call can find it. */
  public void noteStore(@Nullable Object stored) {
    host.noteStore(stored);
    int kind = stored == Host.ABSENT ? Kind.Codes.OTHER : host.kindOf(stored).code();
    if (kind >= Kind.Codes.STR && kind <= Kind.Codes.DICT) {
      state.countTextStore();
    }
  }

  /** The name of a type, which lasts until the runtime closes. */
  public @Address long ofShortName(String fullName) {
    Long text = names.get(fullName);
    if (text == null) {
      String name = fullName.substring(fullName.lastIndexOf('.') + 1);
      text = CTexts.copyOf(Codecs.encodeUtf8(host, name));
      names.put(fullName, text);
    }
    return text;
  }

  public void free() {
    names.values().forEach(CTexts::free);
    names.clear();
  }
}
