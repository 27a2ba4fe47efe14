package io.hpy4j.internal.elf;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** The names that the entries of another table refer to. */
final class StringTable {
  /** Entries may share a name, but not so often that the names outgrow the tables this much. */
  private static final int MAX_GROWTH = 16;

  private final byte[] names;
  private long bytesLeft;

  StringTable(ByteBuffer names, int sizeOfEntries) {
    this.names = new byte[names.remaining()];
    names.get(this.names);
    bytesLeft = MAX_GROWTH * ((long) sizeOfEntries + this.names.length);
  }

  String at(int start) throws ElfException {
    for (int end = start; end >= 0 && end < names.length && bytesLeft-- > 0; end++) {
      if (names[end] == 0) {
        return new String(names, start, end - start, StandardCharsets.UTF_8);
      }
    }
    throw SymbolTable.damaged();
  }
}
