package io.hpy4j.internal.jni;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Marks a {@code long} that is a C pointer. Zero is {@code NULL}. */
@Target(ElementType.TYPE_USE)
public @interface Address {}
