/** Internal: the wiring of one runtime's parts. */
@NullMarked
package io.hpy4j.internal.core;

import org.jspecify.annotations.NullMarked;
