package io.hpy4j.internal.elf;

/**
 * An entry of a symbol table.
 *
 * @param isDefined false for a symbol that the library takes from elsewhere
 * @param isWeak true if the library also loads when nothing defines the symbol
 * @param isUnique true if the dynamic linker keeps one definition for the whole process
 */
public record ElfSymbol(
    String name,
    long address,
    long size,
    boolean isFunction,
    boolean isDefined,
    boolean isWeak,
    boolean isUnique) {}
