/** Internal: what the runtime needs from an object model. */
@NullMarked
package io.hpy4j.internal.host;

import org.jspecify.annotations.NullMarked;
