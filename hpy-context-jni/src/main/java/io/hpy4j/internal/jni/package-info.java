/** Internal: the Java side of the native library. */
@NullMarked
package io.hpy4j.internal.jni;

import org.jspecify.annotations.NullMarked;
