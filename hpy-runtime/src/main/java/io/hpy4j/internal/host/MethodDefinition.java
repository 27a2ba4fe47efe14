package io.hpy4j.internal.host;

/**
 * A function of a module, or a method of a type.
 *
 * @param function checks its own argument count; the host checks the type of {@code self}
 */
public record MethodDefinition(String name, Docstring docstring, HostFunction function) {}
