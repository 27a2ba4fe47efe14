/** Internal: the debug context and its checks. */
@NullMarked
package io.hpy4j.internal.debug;

import org.jspecify.annotations.NullMarked;
