package io.hpy4j.internal.handles;

import io.hpy4j.internal.codecs.Codecs;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.CMemory;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.Handle;
import io.hpy4j.internal.jni.Handles;
import io.hpy4j.internal.jni.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Reads what an extension passes to an API function, and refuses what is not valid. {@code what}
 * names the function and the parameter, for the message.
 */
public final class ArgumentReader {
  /** The most items that a Java array holds. */
  public static final int MAX_SIZE = Integer.MAX_VALUE - 8;

  private final Host host;
  private final HandleTable handles;
  private final PendingError error;
  private final RecentNames names = new RecentNames();

  public ArgumentReader(Host host, HandleTable handles, PendingError error) {
    this.host = host;
    this.handles = handles;
    this.error = error;
  }

  public @Nullable Object object(@Handle long handle, String what) {
    return present(handles.find(handle), handle, what);
  }

  /** As {@link #object}, for a function that keeps no reference to it and shows it to nobody. */
  public @Nullable Object inspect(@Handle long handle, String what) {
    return present(handles.inspect(handle), handle, what);
  }

  public @Nullable Object inspectOrAbsent(@Handle long handle, String what) {
    return handle == Handles.NULL ? Host.ABSENT : inspect(handle, what);
  }

  private @Nullable Object present(@Nullable Object object, @Handle long handle, String what) {
    if (object == Host.ABSENT) {
      throw handle == Handles.NULL ? nullHandle(what) : invalid(what, "is not an open handle");
    }
    return object;
  }

  /** As in CPython, the failure that produced the null handle is the one to report. */
  private RuntimeException nullHandle(String what) {
    Object earlier = error.peek();
    return earlier != null ? host.toThrowable(earlier) : invalid(what, "is HPy_NULL");
  }

  public @Nullable Object objectOrAbsent(@Handle long handle, String what) {
    return handle == Handles.NULL ? Host.ABSENT : object(handle, what);
  }

  /** Reads an array of handles. */
  public @Nullable Object[] objects(@Address long array, long count, String what) {
    if (count == 0) {
      return Host.NO_ARGUMENTS;
    }
    @Nullable Object[] objects = new Object[size(count, what)];
    // Setting up a loop costs the compiled code more than a turn of it.
    objects[0] = object(CMemory.getLong(pointer(array, what)), what);
    for (int i = 1; i < objects.length; i++) {
      objects[i] = object(CMemory.getLong(array + (long) i * Long.BYTES), what);
    }
    return objects;
  }

  public String text(@Address long utf8, String what) {
    String known = names.find(utf8);
    return known != null ? known : decode(utf8, what);
  }

  private String decode(@Address long utf8, String what) {
    byte[] bytes = cString(utf8, what);
    String text = Codecs.decodeUtf8(host, bytes);
    names.offer(utf8, bytes.length, text);
    return text;
  }

  public @Nullable String textOrNull(@Address long utf8, String what) {
    return utf8 == 0 ? null : text(utf8, what);
  }

  public byte[] cString(@Address long address, String what) {
    return CMemory.getCString(pointer(address, what));
  }

  public byte[] bytes(@Address long address, long size, String what) {
    return size == 0 ? new byte[0] : CMemory.getBytes(pointer(address, what), size(size, what));
  }

  /** Reads a NULL-terminated array of pointers, which may itself be NULL. */
  public static List<Long> pointers(@Address long array) {
    List<Long> pointers = new ArrayList<>();
    for (long at = array; at != 0 && CMemory.getLong(at) != 0; at += Long.BYTES) {
      pointers.add(CMemory.getLong(at));
    }
    return pointers;
  }

  public @Address long pointer(@Address long address, String what) {
    if (address == 0) {
      throw invalid(what, "is NULL");
    }
    return address;
  }

  public int size(long size, String what) {
    if (size < 0) {
      throw invalid(what, "has a negative size");
    }
    if (size > MAX_SIZE) {
      throw host.error(Constant.MemoryError, what + " is too large: " + size);
    }
    return (int) size;
  }

  /** An argument that C promised to be of one kind. Anything else is the extension's mistake. */
  public Object ofKind(@Nullable Object object, Kind kind, String what) {
    if (object == Host.ABSENT) {
      throw nullHandle(what);
    }
    if (object == null || !host.servesAs(object, kind)) {
      throw invalid(
          what,
          "must be a " + kind.name().toLowerCase(Locale.ROOT) + ", not " + host.typeNameOf(object));
    }
    return object;
  }

  public RuntimeException invalid(String what, String problem) {
    return host.error(Constant.SystemError, what + " " + problem);
  }
}
