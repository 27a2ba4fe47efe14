/** Lets Jython import HPy extensions. */
@NullMarked
package io.hpy4j.jython;

import org.jspecify.annotations.NullMarked;
