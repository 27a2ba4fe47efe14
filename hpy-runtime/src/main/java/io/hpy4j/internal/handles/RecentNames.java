package io.hpy4j.internal.handles;

import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.CMemory;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The Strings of C strings that keep coming from the same address, as the names of attributes and
 * keys do. One String serves each time, with its hash known. Guarded by the runtime's lock.
 */
final class RecentNames {
  private static final int PLACE_BITS = 8;
  private static final int LONGEST = 128;

  /** The C string with its NUL, as the aligned words that hold it. No such word spans two pages. */
  private static final class Name {
    final @Address long address;
    final String text;
    final long[] words;
    final long firstMask;
    final long lastMask;

    Name(@Address long address, int size, String text) {
      this.address = address;
      this.text = text;
      long start = address & -Long.BYTES;
      words = new long[(int) (address + size - start) / Long.BYTES + 1];
      Arrays.setAll(words, i -> CMemory.getLong(start + (long) i * Long.BYTES));
      long fromStart = -1L << ((address - start) * Byte.SIZE);
      lastMask = -1L >>> ((Long.BYTES - 1 - (address + size) % Long.BYTES) * Byte.SIZE);
      firstMask = words.length == 1 ? fromStart & lastMask : fromStart;
    }

    /** It stops at the first difference, so it reads no word that is past the string's end. */
    boolean isStillThere() {
      long start = address & -Long.BYTES;
      int last = words.length - 1;
      if (((CMemory.getLong(start) ^ words[0]) & firstMask) != 0) {
        return false;
      }
      for (int i = 1; i < last; i++) {
        if (CMemory.getLong(start + (long) i * Long.BYTES) != words[i]) {
          return false;
        }
      }
      return last == 0
          || ((CMemory.getLong(start + (long) last * Long.BYTES) ^ words[last]) & lastMask) == 0;
    }
  }

  private final @Nullable Name[] names = new Name[1 << PLACE_BITS];

  /** A buffer whose text changes each time is not worth remembering. */
  private final int[] hashesLastSeen = new int[1 << PLACE_BITS];

  private static int placeOf(@Address long address) {
    return (int) ((address * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - PLACE_BITS));
  }

  @Nullable String find(@Address long address) {
    Name name = names[placeOf(address)];
    return name != null && name.address == address && name.isStillThere() ? name.text : null;
  }

  /** For text that was not found, and that has so many bytes. */
  void offer(@Address long address, int size, String text) {
    if (size <= LONGEST) {
      int place = placeOf(address);
      if (hashesLastSeen[place] == text.hashCode()) {
        names[place] = new Name(address, size, text);
      }
      hashesLastSeen[place] = text.hashCode();
    }
  }
}
