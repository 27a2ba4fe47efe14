package io.hpy4j.internal.host;

import org.jspecify.annotations.Nullable;

/**
 * A data descriptor of a type: a member of its struct, or a getter and setter. The host checks the
 * type of {@code self}, and words the error when the getter or the setter is missing.
 *
 * @param getter takes no arguments
 * @param setter takes the value, or no arguments to delete
 */
public record PropertyDefinition(
    String name,
    @Nullable String doc,
    boolean isMember,
    @Nullable HostFunction getter,
    @Nullable HostFunction setter) {}
