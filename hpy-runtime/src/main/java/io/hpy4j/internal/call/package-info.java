/** Internal: the lock, entering and leaving C, the calls in progress, and the runtime's phase. */
@NullMarked
package io.hpy4j.internal.call;

import org.jspecify.annotations.NullMarked;
