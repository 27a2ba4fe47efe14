/** Internal: finds, checks and initializes extensions. */
@NullMarked
package io.hpy4j.internal.loader;

import org.jspecify.annotations.NullMarked;
