/** Internal: GraalPy as a host, through the polyglot API. */
@NullMarked
package io.hpy4j.internal.graalpy;

import org.jspecify.annotations.NullMarked;
