/** Internal: the host whose objects are Jython's own. */
@NullMarked
package io.hpy4j.internal.jython;

import org.jspecify.annotations.NullMarked;
