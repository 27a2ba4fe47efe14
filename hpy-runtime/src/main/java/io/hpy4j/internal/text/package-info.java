/**
 * Internal: Python's string algorithms on Java strings, for every host. They count in code points,
 * and know nothing of Python's objects. Bytes are worked on as Latin-1 strings.
 */
@NullMarked
package io.hpy4j.internal.text;

import org.jspecify.annotations.NullMarked;
