/** Internal: what the public API and the interpreters use to reach a runtime. */
@NullMarked
package io.hpy4j.internal.embed;

import org.jspecify.annotations.NullMarked;
