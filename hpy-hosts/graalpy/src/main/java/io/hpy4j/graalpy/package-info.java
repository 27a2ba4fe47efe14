/** Lets GraalPy import HPy extensions. */
@NullMarked
package io.hpy4j.graalpy;

import org.jspecify.annotations.NullMarked;
