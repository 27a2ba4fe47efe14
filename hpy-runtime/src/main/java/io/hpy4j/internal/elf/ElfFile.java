package io.hpy4j.internal.elf;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An ELF file of any processor. Nothing in it is trusted: a bad file raises {@link ElfException},
 * and takes time and memory in proportion to its size.
 */
public final class ElfFile implements Closeable {
  private static final byte[] MAGIC = {0x7F, 'E', 'L', 'F'};
  private static final int HEADER_SIZE = 64;
  private static final int CLASS_AT = 4;
  private static final int BYTE_ORDER_AT = 5;
  private static final int TYPE_AT = 16;
  private static final int MACHINE_AT = 18;
  private static final int SEGMENTS_AT = 32;
  private static final int SECTIONS_AT = 40;
  private static final int SEGMENT_COUNT_AT = 56;
  private static final int SECTION_COUNT_AT = 60;
  private static final int CLASS_64_BIT = 2;
  private static final int BIG_ENDIAN = 2;
  private static final int TYPE_SHARED_OBJECT = 3;

  private static final int SEGMENT_ENTRY_SIZE = 56;
  private static final int SEGMENT_OFFSET_AT = 8;
  private static final int SEGMENT_FILE_SIZE_AT = 32;

  private static final int SECTION_ENTRY_SIZE = 64;
  private static final int SECTION_TYPE_AT = 4;
  private static final int SECTION_FLAGS_AT = 8;
  private static final int SECTION_OFFSET_AT = 24;
  private static final int SECTION_SIZE_AT = 32;
  private static final int SECTION_LINK_AT = 40;
  private static final int PROGRAM_DATA = 1;
  private static final int STATIC_SYMBOLS = 2;
  private static final int DYNAMIC_ENTRIES = 6;
  private static final int DYNAMIC_SYMBOLS = 11;
  private static final int WRITTEN_LOADED_EXECUTED = 7;
  private static final int ONLY_LOADED = 2;

  private static final int DYNAMIC_ENTRY_SIZE = 16;
  private static final int TAG_NEEDED = 1;
  private static final int TAG_RPATH = 15;
  private static final int TAG_RUNPATH = 29;

  private static final int MAX_TABLE_SIZE = 1 << 30;

  private static final Map<Integer, String> MACHINES =
      Map.of(
          3, "x86", 8, "mips", 20, "ppc", 21, "ppc64", 22, "s390", 40, "arm", 62, "x86-64", 183,
          "aarch64", 243, "riscv");

  private final SeekableByteChannel file;
  private final long fileSize;
  private final ByteBuffer header;

  private ElfFile(SeekableByteChannel file) throws IOException {
    this.file = file;
    fileSize = file.size();
    if (fileSize == 0) {
      throw new ElfException("the file is empty");
    }
    int compared = (int) Math.min(MAGIC.length, fileSize);
    if (!read(0, compared).equals(ByteBuffer.wrap(MAGIC, 0, compared))) {
      throw new ElfException("it is not an ELF shared library");
    }
    header = read(0, HEADER_SIZE);
    header.order(
        header.get(BYTE_ORDER_AT) == BIG_ENDIAN ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
  }

  public static ElfFile open(Path path) throws IOException {
    // Opening a pipe would wait for a writer.
    BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
    if (!attributes.isRegularFile()) {
      throw new ElfException(
          attributes.isDirectory() ? "it is a directory" : "it is not a regular file");
    }
    SeekableByteChannel file = Files.newByteChannel(path);
    try {
      return new ElfFile(file);
    } catch (IOException e) {
      file.close();
      throw e;
    }
  }

  /** The dynamic linker reports a file for another processor as missing. */
  public void requireThisProcessor() throws ElfException {
    if (!is64Bit()
        || !machine().equals(runningMachine())
        || !header.order().equals(ByteOrder.nativeOrder())) {
      throw otherArchitecture();
    }
  }

  /** The dynamic linker crashes on a truncated file. */
  public void requireWholeLibrary() throws IOException {
    if (header.getShort(TYPE_AT) != TYPE_SHARED_OBJECT) {
      throw new ElfException("it is an ELF file but not a shared library; link it with -shared");
    }
    ByteBuffer segments = entries(SEGMENTS_AT, SEGMENT_COUNT_AT, SEGMENT_ENTRY_SIZE);
    for (int at = 0; at < segments.limit(); at += SEGMENT_ENTRY_SIZE) {
      requireWithin(
          segments.getLong(at + SEGMENT_OFFSET_AT), segments.getLong(at + SEGMENT_FILE_SIZE_AT));
    }
    sections();
  }

  /** What the library exports and imports. It has none if its section headers were removed. */
  public List<ElfSymbol> dynamicSymbols() throws IOException {
    return symbols(DYNAMIC_SYMBOLS);
  }

  /** The symbols that {@code strip} removes. */
  public List<ElfSymbol> staticSymbols() throws IOException {
    return symbols(STATIC_SYMBOLS);
  }

  public Dependencies dependencies() throws IOException {
    List<String> libraries = new ArrayList<>();
    List<String> folders = new ArrayList<>();
    Table table = table(DYNAMIC_ENTRIES);
    while (table != null && table.entries.remaining() >= DYNAMIC_ENTRY_SIZE) {
      long tag = table.entries.getLong();
      int value = (int) table.entries.getLong();
      if (tag == TAG_NEEDED) {
        libraries.add(table.names.at(value));
      } else if (tag == TAG_RPATH || tag == TAG_RUNPATH) {
        folders.addAll(List.of(table.names.at(value).split(":", -1)));
      }
    }
    return new Dependencies(libraries, folders);
  }

  /** The read-only data, which holds the string literals, with one char for each byte. */
  public String constants() throws IOException {
    StringBuilder constants = new StringBuilder();
    ByteBuffer sections = sections();
    for (int at = 0; at < sections.limit(); at += SECTION_ENTRY_SIZE) {
      if (sections.getInt(at + SECTION_TYPE_AT) == PROGRAM_DATA
          && (sections.getLong(at + SECTION_FLAGS_AT) & WRITTEN_LOADED_EXECUTED) == ONLY_LOADED) {
        constants.append(new String(contents(sections, at).array(), StandardCharsets.ISO_8859_1));
        // Sections that overlap could repeat the file many times.
        requireWithin(0, constants.length());
      }
    }
    return constants.toString();
  }

  /** Makes the named dynamic symbols weak, in a file that has this one's contents. */
  public void weaken(Set<String> names, Path copy) throws IOException {
    Table table = names.isEmpty() ? null : table(DYNAMIC_SYMBOLS);
    if (table != null) {
      ByteBuffer entries = new SymbolTable(table.entries, table.names).weaken(names);
      try (SeekableByteChannel target = Files.newByteChannel(copy, StandardOpenOption.WRITE)) {
        target.position(table.offset);
        while (entries.hasRemaining()) {
          target.write(entries);
        }
      }
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private boolean is64Bit() {
    return header.get(CLASS_AT) == CLASS_64_BIT;
  }

  private String machine() {
    int code = Short.toUnsignedInt(header.getShort(MACHINE_AT));
    return MACHINES.getOrDefault(code, "machine " + code);
  }

  private static String runningMachine() {
    return System.getProperty("os.arch").replace("amd64", "x86-64");
  }

  private ElfException otherArchitecture() {
    return new ElfException(
        "it was built for another architecture, "
            + (is64Bit() ? "" : "32-bit ")
            + machine()
            + ", and this JVM runs on "
            + runningMachine());
  }

  private List<ElfSymbol> symbols(int sectionType) throws IOException {
    Table table = table(sectionType);
    return table == null ? List.of() : new SymbolTable(table.entries, table.names).read();
  }

  /** A section, with the strings that it refers to. */
  private record Table(long offset, ByteBuffer entries, StringTable names) {}

  /** A file has at most one table of each type. */
  private @Nullable Table table(int sectionType) throws IOException {
    ByteBuffer sections = sections();
    for (int at = 0; at < sections.limit(); at += SECTION_ENTRY_SIZE) {
      if (sections.getInt(at + SECTION_TYPE_AT) == sectionType) {
        long namesAt =
            Integer.toUnsignedLong(sections.getInt(at + SECTION_LINK_AT)) * SECTION_ENTRY_SIZE;
        if (namesAt >= sections.limit()) {
          throw SymbolTable.damaged();
        }
        ByteBuffer entries = contents(sections, at);
        return new Table(
            sections.getLong(at + SECTION_OFFSET_AT),
            entries,
            new StringTable(contents(sections, (int) namesAt), entries.limit()));
      }
    }
    return null;
  }

  private ByteBuffer sections() throws IOException {
    return entries(SECTIONS_AT, SECTION_COUNT_AT, SECTION_ENTRY_SIZE);
  }

  private ByteBuffer entries(int offsetAt, int countAt, int entrySize) throws IOException {
    if (!is64Bit()) {
      throw otherArchitecture();
    }
    long count = Short.toUnsignedLong(header.getShort(countAt));
    return read(header.getLong(offsetAt), count * entrySize).order(header.order());
  }

  private ByteBuffer contents(ByteBuffer sections, int at) throws IOException {
    return read(sections.getLong(at + SECTION_OFFSET_AT), sections.getLong(at + SECTION_SIZE_AT))
        .order(header.order());
  }

  private ByteBuffer read(long offset, long size) throws IOException {
    requireWithin(offset, size);
    if (size > MAX_TABLE_SIZE) {
      throw SymbolTable.damaged();
    }
    ByteBuffer buffer = ByteBuffer.allocate((int) size);
    file.position(offset);
    while (buffer.hasRemaining()) {
      if (file.read(buffer) < 0) {
        throw truncated();
      }
    }
    return buffer.flip();
  }

  private void requireWithin(long offset, long size) throws ElfException {
    if (offset < 0 || size < 0 || size > fileSize - offset) {
      throw truncated();
    }
  }

  private ElfException truncated() {
    return new ElfException(
        "the file is truncated: its headers describe more than its " + fileSize + " bytes");
  }
}
