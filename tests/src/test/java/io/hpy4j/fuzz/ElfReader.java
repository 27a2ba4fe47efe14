package io.hpy4j.fuzz;

import io.hpy4j.internal.elf.ElfException;
import io.hpy4j.internal.elf.ElfFile;
import io.hpy4j.internal.porting.Linkage;
import io.hpy4j.testing.SmallLibrary;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The ELF reader reads a file, or refuses it with its own exception. Nothing is loaded. */
final class ElfReader implements Parser {
  private final Path file = Files.createTempFile("fuzz", ".so");

  ElfReader() throws IOException {}

  @Override
  public List<byte[]> seeds() {
    return List.of(SmallLibrary.of(ByteOrder.LITTLE_ENDIAN, "\0HPyInit_a\0PyList_Append\0", 1, 11));
  }

  @Override
  public boolean check(byte[] input) throws IOException {
    try (ElfFile elf = ElfFile.open(Files.write(file, input))) {
      elf.requireWholeLibrary();
      elf.staticSymbols();
      elf.dependencies();
      Linkage linkage = Linkage.of(file, elf);
      if (linkage.needsPorting() && linkage.shortAdvice().lines().count() != 1) {
        throw new AssertionError("the advice is not one line: " + linkage.shortAdvice());
      }
      return true;
    } catch (ElfException refused) {
      return false;
    }
  }

  @Override
  public void close() throws IOException {
    Files.delete(file);
  }
}
