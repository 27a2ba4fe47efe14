package io.hpy4j.internal.jni;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Marks a {@code long} that is an {@code HPy}. Zero is {@code HPy_NULL}. */
@Target(ElementType.TYPE_USE)
public @interface Handle {}
