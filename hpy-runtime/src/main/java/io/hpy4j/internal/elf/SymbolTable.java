package io.hpy4j.internal.elf;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Decodes the entries of one symbol table, with the string table that holds their names. */
final class SymbolTable {
  private static final int ENTRY_SIZE = 24;
  private static final int INFO_AT = 4;
  private static final int SECTION_AT = 6;
  private static final int ADDRESS_AT = 8;
  private static final int SIZE_AT = 16;
  private static final int TYPE_FUNCTION = 2;
  private static final int BINDING_WEAK = 2;
  private static final int BINDING_UNIQUE = 10;

  private final ByteBuffer entries;
  private final StringTable names;

  SymbolTable(ByteBuffer entries, StringTable names) {
    this.entries = entries;
    this.names = names;
  }

  static ElfException damaged() {
    return new ElfException("its symbol table is damaged");
  }

  List<ElfSymbol> read() throws ElfException {
    if (entries.limit() % ENTRY_SIZE != 0) {
      throw damaged();
    }
    List<ElfSymbol> symbols = new ArrayList<>();
    for (int at = 0; at < entries.limit(); at += ENTRY_SIZE) {
      int info = Byte.toUnsignedInt(entries.get(at + INFO_AT));
      symbols.add(
          new ElfSymbol(
              names.at(entries.getInt(at)),
              entries.getLong(at + ADDRESS_AT),
              entries.getLong(at + SIZE_AT),
              /* isFunction= */ (info & 0xF) == TYPE_FUNCTION,
              /* isDefined= */ entries.getShort(at + SECTION_AT) != 0,
              /* isWeak= */ info >> 4 == BINDING_WEAK,
              /* isUnique= */ info >> 4 == BINDING_UNIQUE));
    }
    return symbols;
  }

  /** Makes the named symbols weak, and gives the entries. */
  ByteBuffer weaken(Set<String> weakened) throws ElfException {
    List<ElfSymbol> symbols = read();
    for (int i = 0; i < symbols.size(); i++) {
      if (weakened.contains(symbols.get(i).name())) {
        int at = i * ENTRY_SIZE + INFO_AT;
        entries.put(at, (byte) (BINDING_WEAK << 4 | (entries.get(at) & 0xF)));
      }
    }
    return entries;
  }
}
