/** Internal: what the hosts with an interpreter share. */
@NullMarked
package io.hpy4j.internal.interpreter;

import org.jspecify.annotations.NullMarked;
