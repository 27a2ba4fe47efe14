/** Internal: Python's codecs, for every host. They raise their errors through the host. */
@NullMarked
package io.hpy4j.internal.codecs;

import org.jspecify.annotations.NullMarked;
