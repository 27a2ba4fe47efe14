/** Internal: one runtime's handles, errors and lock, and calls into extensions. */
@NullMarked
package io.hpy4j.internal.core;

import org.jspecify.annotations.NullMarked;
