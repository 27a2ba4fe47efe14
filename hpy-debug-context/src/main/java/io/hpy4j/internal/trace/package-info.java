/** Internal: the trace context. */
@NullMarked
package io.hpy4j.internal.trace;

import org.jspecify.annotations.NullMarked;
