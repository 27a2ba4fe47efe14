/**
 * Internal: what C refers to: handles, the journal, snapshots, borrowed text, globals and the
 * pending error.
 */
@NullMarked
package io.hpy4j.internal.handles;

import org.jspecify.annotations.NullMarked;
