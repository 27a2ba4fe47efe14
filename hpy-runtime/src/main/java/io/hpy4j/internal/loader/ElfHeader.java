package io.hpy4j.internal.loader;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Map;

/**
 * Checks a library before {@code dlopen} sees it. The dynamic linker crashes on a truncated file,
 * and reports one for another processor as missing.
 */
final class ElfHeader {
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
  private static final int SEGMENT_ENTRY_SIZE = 56;
  private static final int SEGMENT_OFFSET_AT = 8;
  private static final int SEGMENT_FILE_SIZE_AT = 32;
  private static final int SECTION_ENTRY_SIZE = 64;
  private static final int CLASS_64_BIT = 2;
  private static final int BIG_ENDIAN = 2;
  private static final int TYPE_SHARED_OBJECT = 3;

  private static final Map<Integer, String> MACHINES =
      Map.of(
          3, "x86", 8, "mips", 20, "ppc", 21, "ppc64", 22, "s390", 40, "arm", 62, "x86-64", 183,
          "aarch64", 243, "riscv");

  private ElfHeader() {}

  static void check(Path path) throws LoadFailure, IOException {
    try (FileChannel file = FileChannel.open(path)) {
      if (file.size() == 0) {
        throw new LoadFailure("the file is empty");
      }
      int compared = (int) Math.min(MAGIC.length, file.size());
      if (!read(file, 0, compared).equals(ByteBuffer.wrap(MAGIC, 0, compared))) {
        throw new LoadFailure("it is not an ELF shared library");
      }
      ByteBuffer header = read(file, 0, HEADER_SIZE);
      checkTarget(header);
      checkExtent(file, header);
    }
  }

  private static void checkTarget(ByteBuffer header) throws LoadFailure {
    header.order(
        header.get(BYTE_ORDER_AT) == BIG_ENDIAN ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    int code = Short.toUnsignedInt(header.getShort(MACHINE_AT));
    String built = MACHINES.getOrDefault(code, "machine " + code);
    String running = System.getProperty("os.arch").replace("amd64", "x86-64");
    boolean is64Bit = header.get(CLASS_AT) == CLASS_64_BIT;
    if (!is64Bit || !built.equals(running) || !header.order().equals(ByteOrder.nativeOrder())) {
      throw new LoadFailure(
          "it was built for another architecture, "
              + (is64Bit ? "" : "32-bit ")
              + built
              + ", and this JVM runs on "
              + running);
    }
    if (header.getShort(TYPE_AT) != TYPE_SHARED_OBJECT) {
      throw new LoadFailure("it is an ELF file but not a shared library; link it with -shared");
    }
  }

  private static void checkExtent(FileChannel file, ByteBuffer header)
      throws LoadFailure, IOException {
    int segmentCount = Short.toUnsignedInt(header.getShort(SEGMENT_COUNT_AT));
    ByteBuffer segments =
        read(file, header.getLong(SEGMENTS_AT), segmentCount * SEGMENT_ENTRY_SIZE);
    for (int at = 0; at < segments.limit(); at += SEGMENT_ENTRY_SIZE) {
      requireWithin(
          file,
          segments.getLong(at + SEGMENT_OFFSET_AT),
          segments.getLong(at + SEGMENT_FILE_SIZE_AT));
    }
    requireWithin(
        file,
        header.getLong(SECTIONS_AT),
        Short.toUnsignedLong(header.getShort(SECTION_COUNT_AT)) * SECTION_ENTRY_SIZE);
  }

  private static ByteBuffer read(FileChannel file, long offset, int size)
      throws LoadFailure, IOException {
    requireWithin(file, offset, size);
    ByteBuffer buffer = ByteBuffer.allocate(size).order(ByteOrder.nativeOrder());
    while (buffer.hasRemaining()) {
      if (file.read(buffer, offset + buffer.position()) < 0) {
        throw truncated(file);
      }
    }
    return buffer.flip();
  }

  private static void requireWithin(FileChannel file, long offset, long size)
      throws LoadFailure, IOException {
    if (offset < 0 || size < 0 || size > file.size() - offset) {
      throw truncated(file);
    }
  }

  private static LoadFailure truncated(FileChannel file) throws IOException {
    return new LoadFailure(
        "the file is truncated: its headers describe more than its " + file.size() + " bytes");
  }
}
