/** Internal: turns an extension's definitions into a host's types and functions. */
@NullMarked
package io.hpy4j.internal.types;

import org.jspecify.annotations.NullMarked;
