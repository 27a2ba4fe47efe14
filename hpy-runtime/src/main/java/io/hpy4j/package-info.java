/** Runs HPy extensions from Java. Start at {@link io.hpy4j.HPyRuntime}. */
@NullMarked
package io.hpy4j;

import org.jspecify.annotations.NullMarked;
