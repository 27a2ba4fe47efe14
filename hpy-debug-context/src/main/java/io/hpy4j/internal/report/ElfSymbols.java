package io.hpy4j.internal.report;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The functions that a library's symbol tables name. The loader has checked that it is ELF. */
final class ElfSymbols {
  private static final int SECTIONS_AT = 40;
  private static final int SECTION_COUNT_AT = 60;
  private static final int SECTION_SIZE = 64;
  private static final int SECTION_TYPE_AT = 4;
  private static final int SECTION_OFFSET_AT = 24;
  private static final int SECTION_LENGTH_AT = 32;
  private static final int SECTION_LINK_AT = 40;
  private static final Set<Integer> SYMBOL_TABLE_TYPES = Set.of(2, 11);
  private static final int SYMBOL_SIZE = 24;
  private static final int SYMBOL_INFO_AT = 4;
  private static final int SYMBOL_VALUE_AT = 8;
  private static final int SYMBOL_LENGTH_AT = 16;
  private static final int TYPE_FUNCTION = 2;

  record Symbol(String name, long start, long size) {}

  private final TreeMap<Long, Symbol> byStart = new TreeMap<>();

  /** A file that is gone or damaged just has no symbols. */
  static ElfSymbols read(Path library) {
    ElfSymbols symbols = new ElfSymbols();
    try (FileChannel file = FileChannel.open(library)) {
      symbols.readTables(
          file.map(FileChannel.MapMode.READ_ONLY, 0, file.size()).order(ByteOrder.nativeOrder()));
    } catch (IOException | IndexOutOfBoundsException | IllegalArgumentException e) {
      symbols.byStart.clear();
    }
    return symbols;
  }

  private void readTables(ByteBuffer elf) {
    int sections = (int) elf.getLong(SECTIONS_AT);
    for (int i = 0; i < Short.toUnsignedInt(elf.getShort(SECTION_COUNT_AT)); i++) {
      int section = sections + i * SECTION_SIZE;
      if (SYMBOL_TABLE_TYPES.contains(elf.getInt(section + SECTION_TYPE_AT))) {
        int names =
            (int)
                elf.getLong(
                    sections
                        + elf.getInt(section + SECTION_LINK_AT) * SECTION_SIZE
                        + SECTION_OFFSET_AT);
        int first = (int) elf.getLong(section + SECTION_OFFSET_AT);
        int end = first + (int) elf.getLong(section + SECTION_LENGTH_AT);
        for (int symbol = first; symbol < end; symbol += SYMBOL_SIZE) {
          addIfFunction(elf, symbol, names);
        }
      }
    }
  }

  private void addIfFunction(ByteBuffer elf, int symbol, int names) {
    long size = elf.getLong(symbol + SYMBOL_LENGTH_AT);
    if ((elf.get(symbol + SYMBOL_INFO_AT) & 0xF) == TYPE_FUNCTION && size > 0) {
      int name = names + elf.getInt(symbol);
      int length = 0;
      while (elf.get(name + length) != 0) {
        length++;
      }
      long start = elf.getLong(symbol + SYMBOL_VALUE_AT);
      byStart.put(
          start,
          new Symbol(
              StandardCharsets.UTF_8.decode(elf.slice(name, length)).toString(), start, size));
    }
  }

  @Nullable Symbol containing(long address) {
    Map.Entry<Long, Symbol> before = byStart.floorEntry(address);
    return before != null && address - before.getKey() < before.getValue().size
        ? before.getValue()
        : null;
  }
}
