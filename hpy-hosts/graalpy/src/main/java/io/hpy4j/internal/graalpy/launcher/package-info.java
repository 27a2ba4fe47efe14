/** Internal: the {@code hpy4j python} command. */
@NullMarked
package io.hpy4j.internal.graalpy.launcher;

import org.jspecify.annotations.NullMarked;
