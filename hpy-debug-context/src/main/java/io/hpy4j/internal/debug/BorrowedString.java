package io.hpy4j.internal.debug;

import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.CMemory;
import java.util.Arrays;

/** The debug context's copy of a string that an extension borrowed. */
final class BorrowedString {
  final @Address long address;

  /** What it should hold, with the final NUL. */
  final byte[] expected;

  final Place borrowed;
  final Entry entry;
  final boolean onGuardedPages;

  /** Whether a misuse of it has been reported, which is done once. */
  boolean reported;

  BorrowedString(
      @Address long address, byte[] expected, Place borrowed, Entry entry, boolean onGuardedPages) {
    this.address = address;
    this.expected = expected;
    this.borrowed = borrowed;
    this.entry = entry;
    this.onGuardedPages = onGuardedPages;
  }

  boolean isIntact() {
    return Arrays.equals(CMemory.getBytes(address, expected.length), expected);
  }
}
